"""Tuning and shrinking the encoder. Needs the `tuning` extra (PyTorch)."""
