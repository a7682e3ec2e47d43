"""Texts, pictures and databases for benchmarks to work on."""
