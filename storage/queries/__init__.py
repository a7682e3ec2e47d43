"""Queries that serve one feature and declare no table."""
