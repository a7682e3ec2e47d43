"""Choosing whose updates are next, from a number of chats that does not grow with the backlog."""

from collections.abc import Collection, Iterable
from heapq import nsmallest

from sqlalchemy import Connection

from moderation.core.turns import Usage
from storage.queues.inbox_turns import waiting_chats

_CHATS = 64
_NEWS = 16


class ChatWindow:
    """While few chats wait, it shows them all. With more, each look moves on, in a circle."""

    def __init__(self, usage: Usage) -> None:
        self._usage = usage
        self._after: int | None = None
        self._news: list[int] = []

    @property
    def shows_all(self) -> bool:
        return self._after is None

    def note_news(self, chats: Iterable[int]) -> None:
        """Of the chats that have just posted, the quietest need not wait for the window to come round."""
        if not self.shows_all:
            self._news = nsmallest(_NEWS, dict.fromkeys([*self._news, *chats]), key=self._usage.rank)

    def look(self, connection: Connection, except_chats: Collection[int]) -> list[int]:
        """First the chat that has lately had the least time; of equals, the one that has waited longest."""
        size = _CHATS + len(except_chats)
        places = waiting_chats(connection, self._after, size)
        self._after = next(reversed(places)) if len(places) == size else None
        news, self._news = self._news, []
        chats = dict.fromkeys([*sorted(places, key=places.__getitem__), *news])
        return sorted((chat for chat in chats if chat not in except_chats), key=self._usage.rank)
