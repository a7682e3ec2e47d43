"""Staying inside Telegram's limits on sending. Removals and bans are not paced."""

import asyncio
import time
from collections import deque
from collections.abc import Sequence

from cachetools import TTLCache

# (messages, seconds), each with a margin for requests that arrive closer together than they left.
_PER_CHAT = (1, 1.05)
_PER_GROUP = (19, 61.0)
_OVERALL = (28, 1.25)
# No limit looks further back than this many messages.
LATEST = _OVERALL[0]


def delay_for(chat_id: int, overall: Sequence[float], in_chat: Sequence[float], now: float) -> float:
    """Seconds until the chat may be sent to, from the times of earlier sends, oldest first."""
    limits = [(overall, _OVERALL), (in_chat, _PER_CHAT), *([(in_chat, _PER_GROUP)] if chat_id < 0 else [])]
    free_at = [times[-count] + seconds for times, (count, seconds) in limits if len(times) >= count]
    return max(free_at, default=now) - now


class Pacer:
    def __init__(self, is_enabled: bool = True) -> None:
        self._is_enabled = is_enabled
        self._overall: deque[float] = deque(maxlen=LATEST)
        self._by_chat: TTLCache[int, deque[float]] = TTLCache(100_000, _PER_GROUP[1])

    async def wait(self, chat_id: int, *, is_sending: bool = False) -> bool:
        """Until the chat may be sent to. True if that took any time."""
        has_waited = False
        while self._is_enabled and (delay := await self._delay(chat_id, is_sending)) > 0:
            await asyncio.sleep(delay)
            has_waited = True
        return has_waited

    async def wait_to_send(self, chat_id: int) -> None:
        await self.wait(chat_id, is_sending=True)

    async def _delay(self, chat_id: int, is_sending: bool) -> float:
        now, sent = time.monotonic(), self._by_chat.get(chat_id) or deque(maxlen=LATEST)
        # Only those about to send queue for the overall limit, or each free turn would wake every chat.
        delay = delay_for(chat_id, self._overall if is_sending else (), sent, now)
        if is_sending and delay <= 0:
            sent.append(now)
            self._overall.append(now)
            self._by_chat[chat_id] = sent
        return delay
