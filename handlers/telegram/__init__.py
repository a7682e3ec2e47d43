"""The Bot API: calling it within its limits, reading its updates, and building its messages."""
