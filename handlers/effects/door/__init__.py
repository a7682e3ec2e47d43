"""What the bot does to people who join, ask to, or react."""
