"""Backing up, checking, erasing and merging."""
