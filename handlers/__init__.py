"""Telegram in and out: reading updates, commands, menus, wording and carrying out effects."""
