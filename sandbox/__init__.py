"""A stand-in for the Telegram Bot API, and the chat page of the demo."""
