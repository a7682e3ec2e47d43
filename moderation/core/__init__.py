"""What every feature builds on: the transaction, the post, effects and scheduled jobs."""
