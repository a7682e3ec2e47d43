"""Command line, settings, start-up and the loops that keep the bot running."""
