"""Dealing with what Telegram would not do, and telling the admins of it."""
