"""Erasing data, on time and on request."""
