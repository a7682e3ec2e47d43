"""Which commands Telegram offers to whom, most wanted first. `/help` has the rest."""

from collections.abc import Sequence

from handlers.registry import COMMANDS
from storage.engine.base import Json

MEMBERS_IN_GROUP = ("report", "rules", "help", "privacy")
ADMINS_IN_GROUP = (
    "ban", "mute", "warn", "del", "spam", "unban", "unmute", "why", "lockdown", "rule", "settings", "help",
)  # fmt: skip
ANYONE_IN_PRIVATE = ("help", "why", "appeal", "wall", "walls", "language", "privacy", "forgetme")
ADMINS_IN_PRIVATE = (
    "review", "rule", "setup", "settings", "bans", "stats", "group", "wall", "language", "help",
)  # fmt: skip


def menu_entries(names: Sequence[str]) -> list[Json]:
    """As `setMyCommands` takes them, in the language being spoken."""
    described = ((name, str(COMMANDS[name].help)) for name in names)
    return [{"command": name, "description": text[:1].upper() + text[1:]} for name, text in described]
