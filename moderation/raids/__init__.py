"""Raids: locking a group down, and deciding on many posts at once."""
