"""What the bot says about who comes in."""
