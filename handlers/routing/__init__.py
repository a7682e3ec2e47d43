"""Taking an update to its handler, and checking who asks and about whom."""
