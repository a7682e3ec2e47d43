"""What commands do in Telegram beyond answering."""
