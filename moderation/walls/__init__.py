"""A wall, its rules and its options."""
