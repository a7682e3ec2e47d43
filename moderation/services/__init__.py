"""Facts from outside the bot: lists of spammers, and a second opinion."""
