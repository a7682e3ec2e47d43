"""Reading and grading stored updates at the classifier, each chat in its turn, ahead of their handling."""

import asyncio
import logging
from collections.abc import Collection, Iterable, Sequence
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from typing import Any

from handlers.telegram.retry import wait_for_event
from handlers.telegram.updates import Update, read_update
from moderation.core.turns import TurnThreads
from moderation.learning.grader import Grader
from storage.queues.inbox import Arrival

log = logging.getLogger(__name__)

# How long updates that are ready wait for those that are not. With a backlog, fuller batches pay for it.
_LINGER_SECONDS, _LINGER_IN_BACKLOG_SECONDS = 0.025, 0.06
_BACKLOG = 8
# `None` stands for an update that could not be read.
Batch = Sequence[tuple[Arrival, Update | None]]


class Reader:
    def __init__(self, grader: Grader, threads: TurnThreads) -> None:
        self._grader, self._threads = grader, threads
        self._started: dict[Arrival, Future[Update | None]] = {}

    def start(self, arrivals: Sequence[Arrival], paused_chats: Collection[int]) -> None:
        """Work on any other update is dropped, unless its chat is only paused."""
        started = {arrival: self._started.get(arrival) or self._submit(arrival) for arrival in arrivals}
        for arrival, future in self._started.items():
            if arrival in started or arrival.chat_id in paused_chats:
                started[arrival] = future
            else:
                future.cancel()
        self._started = started

    async def ready(
        self, arrivals: Sequence[Arrival], size: int, news: asyncio.Event, seconds: float
    ) -> Batch:
        """Each chat's first updates, as far as they are read. Empty if `news` or `seconds` come first."""
        if not self._ready(arrivals):
            fronts = {arrival.chat_id: self._started[arrival] for arrival in reversed(arrivals)}
            await _wait_for_one(fronts.values(), news, seconds)
        ready = self._ready(arrivals)
        unread = [self._started[arrival] for arrival in arrivals if not self._started[arrival].done()]
        if unread and 0 < len(ready) < size:
            linger = _LINGER_IN_BACKLOG_SECONDS if len(unread) >= _BACKLOG else _LINGER_SECONDS
            # For the last, so that the event loop is woken once and not for each.
            await asyncio.wait([asyncio.wrap_future(unread[: size - len(ready)][-1])], timeout=linger)
            ready = self._ready(arrivals)
        return ready

    def _ready(self, arrivals: Sequence[Arrival]) -> Batch:
        ready, behind = [], set()
        for arrival in arrivals:
            if arrival.chat_id not in behind and self._started[arrival].done():
                ready.append((arrival, self._started[arrival].result()))
            else:
                behind.add(arrival.chat_id)
        return ready

    def _submit(self, arrival: Arrival) -> Future[Update | None]:
        return self._threads.submit(arrival.chat_id, partial(self._read, arrival))

    def _read(self, arrival: Arrival) -> Update | None:
        try:
            update = read_update(arrival.payload)
        except Exception:
            log.exception("Update %s could not be read and was set aside.", arrival.update_id)
            return None
        # A text that fails here fails again in its own handler, and is set aside there.
        with suppress(Exception):
            if text := update.text_to_grade:
                self._grader.prepare([text])
        return update


async def _wait_for_one(
    futures: Iterable[Future[Update | None]], news: asyncio.Event, seconds: float
) -> None:
    waiting = asyncio.ensure_future(wait_for_event(news, seconds))
    try:
        either: list[asyncio.Future[Any]] = [waiting, *map(asyncio.wrap_future, futures)]
        await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
    finally:
        waiting.cancel()
