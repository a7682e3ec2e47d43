"""The arithmetic of trust, paths, reports and thresholds."""
