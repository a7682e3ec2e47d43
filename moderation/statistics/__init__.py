"""Counts for `/stats` and for a replay's report."""
