"""Looking at judged messages, reporting them and correcting the outcome."""
