"""Warnings, mutes and bans, from being imposed to expiring."""
