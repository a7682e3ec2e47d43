"""Carrying out stored effects, one module a kind."""
