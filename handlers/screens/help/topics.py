"""Which section of `/help` each command is in."""

from handlers.registry import COMMANDS, Handler, Right, Topic
from handlers.screens.help.menus import (
    ADMINS_IN_GROUP,
    ADMINS_IN_PRIVATE,
    ANYONE_IN_PRIVATE,
    MEMBERS_IN_GROUP,
)

# By the folder under `handlers/commands`.
_FOR_ADMINS: dict[str, Topic] = {
    "rules": "rules",
    "sanctions": "sanctions",
    "people": "sanctions",
    "review": "review",
    "stats": "review",
}
_FOR_ANYONE: dict[str, Topic] = {"review": "reports", "people": "you", "personal_walls": "walls"}
_MOST_WANTED = (*ADMINS_IN_GROUP, *ADMINS_IN_PRIVATE, *MEMBERS_IN_GROUP, *ANYONE_IN_PRIVATE)


def topic_of(handler: Handler) -> Topic:
    if handler.topic is not None:
        return handler.topic
    folder = handler.handle.__module__.split(".")[2]
    if handler.right is Right.ANYONE:
        return _FOR_ANYONE.get(folder, "basics")
    return _FOR_ADMINS.get(folder, "settings")


def commands_in(topic: Topic) -> list[Handler]:
    """Those of the menus first, then module by module, which keeps related ones together."""
    return sorted((handler for handler in COMMANDS.values() if topic_of(handler) == topic), key=_place)


def _place(handler: Handler) -> tuple[int, str]:
    rank = _MOST_WANTED.index(handler.name) if handler.name in _MOST_WANTED else len(_MOST_WANTED)
    return rank, handler.handle.__module__
