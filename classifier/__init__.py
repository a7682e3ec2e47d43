"""Texts and pictures in; grades and fingerprints out."""
