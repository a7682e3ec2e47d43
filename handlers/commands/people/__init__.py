"""Profiles, relationships, trust and privacy."""
