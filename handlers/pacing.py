"""Staying inside Telegram's limits on sending. Removals and bans are not paced."""

import asyncio
import time
from collections import deque

from cachetools import TTLCache

# (messages, seconds), each with a margin for requests that arrive closer together than they left.
_PER_CHAT = (1, 1.05)
_PER_GROUP = (19, 61.0)
_OVERALL = (28, 1.05)


class Pacer:
    def __init__(self, is_enabled: bool = True) -> None:
        self._is_enabled = is_enabled
        self._overall: deque[float] = deque(maxlen=_OVERALL[0])
        self._by_chat: TTLCache[int, deque[float]] = TTLCache(100_000, _PER_GROUP[1])

    async def wait(self, chat_id: int) -> bool:
        """Until the chat may be sent to. True if that took any time."""
        has_waited = False
        while self._is_enabled and (delay := self._delay(chat_id)) > 0:
            await asyncio.sleep(delay)
            has_waited = True
        return has_waited

    async def take_turn(self, chat_id: int) -> None:
        await self.wait(chat_id)
        sent = self._by_chat.get(chat_id) or deque(maxlen=_PER_GROUP[0])
        for times in (sent, self._overall):
            times.append(time.monotonic())
        self._by_chat[chat_id] = sent

    def _delay(self, chat_id: int) -> float:
        sent = self._by_chat.get(chat_id) or deque()
        limits = [
            (self._overall, _OVERALL),
            (sent, _PER_CHAT),
            *([(sent, _PER_GROUP)] if chat_id < 0 else []),
        ]
        free_at = [times[-count] + seconds for times, (count, seconds) in limits if len(times) >= count]
        return max(free_at, default=0) - time.monotonic()
