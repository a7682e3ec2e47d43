"""Judging an exported history."""
