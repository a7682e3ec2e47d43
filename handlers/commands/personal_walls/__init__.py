"""Keeping, reading and writing on a personal wall."""
