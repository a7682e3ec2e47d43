"""Reading the JSON that Telegram Desktop exports, without ever holding it in memory."""
