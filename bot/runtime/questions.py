"""Putting handlers' questions to Telegram. The chat that asked waits meanwhile."""

import asyncio
import logging
import time
from functools import partial
from typing import Any

from cachetools import LRUCache

from handlers.routing.update_context import BUSY, Question
from handlers.telegram.api import BotApi, TryLaterError
from handlers.telegram.retry import keep_trying

log = logging.getLogger(__name__)

_PATIENCE_SECONDS = 3
# After a failure that names no period.
_REST_SECONDS = 10


class Asker:
    def __init__(self, api: BotApi) -> None:
        self._api = api
        self._busy_until: LRUCache[Question, float] = LRUCache(10_000)

    async def answer(self, question: Question) -> Any:
        if question.is_needed:
            return await keep_trying("ask Telegram about a chat", partial(question.put_to, self._api))
        if time.monotonic() < self._busy_until.get(question, 0):
            return BUSY
        try:
            async with asyncio.timeout(_PATIENCE_SECONDS):
                return await question.put_to(self._api)
        except (TryLaterError, TimeoutError) as failure:
            rest = getattr(failure, "retry_after", None) or _REST_SECONDS
            self._busy_until[question] = time.monotonic() + rest
            reason = str(failure) or "it took too long"
            log.warning("Going by what is known, as %s got no answer: %s", question.method, reason)
            return BUSY
