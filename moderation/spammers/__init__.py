"""What gives a spammer away besides their words: copies, their name and their bio."""
