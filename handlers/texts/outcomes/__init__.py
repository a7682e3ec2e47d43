"""What admins are told when Telegram did not do what was asked."""
