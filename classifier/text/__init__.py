"""Normalising text, and its words, properties and fingerprints."""
