"""Building models: from a user's labelled files, or the shipped one from the public data."""
