"""Wording of the commands that other moderation bots have too, and of how commands are typed."""
