"""What the stand-in knows: people, chats, messages, files and waiting updates."""
