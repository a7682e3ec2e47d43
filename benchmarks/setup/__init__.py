"""Measurements of /setup."""
