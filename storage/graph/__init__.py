"""The social graph's tables and searches."""
