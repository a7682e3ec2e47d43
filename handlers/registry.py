"""A command is one function, declared with its help line and the right that it needs."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal

from handlers.request import Request
from translation.phrases import Words

Handle = Callable[[Request], None]
Place = Literal["anywhere", "group", "private"]
# Sections of `/help`. The first four are for admins.
Topic = Literal["rules", "sanctions", "review", "settings", "reports", "you", "walls", "basics"]


class Right(Enum):
    ANYONE = auto()
    ADMIN = auto()
    DELETE = auto()
    RESTRICT = auto()


@dataclass(frozen=True)
class Handler:
    name: str
    handle: Handle
    right: Right
    help: Words = ""
    usage: Words = ""
    place: Place = "anywhere"
    topic: Topic | None = None


COMMANDS: dict[str, Handler] = {}
BUTTONS: dict[str, Handler] = {}
DEEP_LINKS: dict[str, Handler] = {}
ANSWERS: dict[str, Handler] = {}


def command(
    name: str,
    help: Words,
    right: Right = Right.ANYONE,
    *,
    usage: Words = "",
    place: Place = "anywhere",
    topic: Topic | None = None,
) -> Callable[[Handle], Handle]:
    """A "private" command sent in a group gets a button that runs it in private chat.

    Without a `topic`, `/help` files it by its folder and its right (`screens/help/topics.py`).
    """
    return _registrar(COMMANDS, name, right, help, usage, place, topic)


# For the three below: unless anyone may use it, the first argument is a wall's id, and the person's right
# on that wall is checked with Telegram at each use.


def button(name: str, right: Right = Right.ANYONE) -> Callable[[Handle], Handle]:
    """Handles `sending.press(label, name, ...)`."""
    return _registrar(BUTTONS, name, right)


def deep_link(name: str, right: Right = Right.ANYONE) -> Callable[[Handle], Handle]:
    """Handles `Identity.link(name, ...)`."""
    return _registrar(DEEP_LINKS, name, right)


def answer(name: str, right: Right = Right.ANYONE) -> Callable[[Handle], Handle]:
    """Handles the message that follows `Request.expect(name, ...)`. After a mistake it is expected again."""
    return _registrar(ANSWERS, name, right)


def _registrar(
    table: dict[str, Handler],
    name: str,
    right: Right,
    help: Words = "",
    usage: Words = "",
    place: Place = "anywhere",
    topic: Topic | None = None,
) -> Callable[[Handle], Handle]:
    def register(handle: Handle) -> Handle:
        if name in table:
            raise ValueError(f"Two handlers are called {name}.")
        table[name] = Handler(name, handle, right, help, usage, place, topic)
        return handle

    return register
