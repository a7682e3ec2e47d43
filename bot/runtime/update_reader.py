"""Reading and grading stored updates on threads of their own, a batch ahead of their handling."""

import asyncio
import logging
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress

from handlers.telegram.updates import Update, read_update
from moderation.learning.grader import Grader
from storage.queues.inbox import Arrival

log = logging.getLogger(__name__)

# The model's encoder runs without the interpreter's lock; the rest of the work would gain nothing from more.
_THREADS = 2
# `None` stands for an update that could not be read.
Batch = Sequence[tuple[Arrival, Update | None]]


class Reader:
    def __init__(self, grader: Grader) -> None:
        self._grader = grader
        self._threads = ThreadPoolExecutor(_THREADS, thread_name_prefix="grader")
        self._ahead: dict[Arrival, Future[Update | None]] = {}

    async def read(self, arrivals: Sequence[Arrival], size: int) -> Batch:
        """The `size` whose turn comes first. Work on the others goes on, for the next call."""
        now, later = _split_by_turn(arrivals, size)
        started = {arrival: self._start(arrival) for arrival in (*now, *later)}
        for overtaken in self._ahead.values():
            overtaken.cancel()
        self._ahead = {arrival: started[arrival] for arrival in later}
        # From the back, so that the event loop is woken once or twice, and not for each.
        for arrival in reversed(now):
            if not started[arrival].done():
                await asyncio.wrap_future(started[arrival])
        return [(arrival, started[arrival].result()) for arrival in now]

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)

    def _start(self, arrival: Arrival) -> Future[Update | None]:
        if arrival in self._ahead:
            return self._ahead.pop(arrival)
        return self._threads.submit(self._read, arrival)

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


def _split_by_turn(arrivals: Sequence[Arrival], size: int) -> tuple[list[Arrival], list[Arrival]]:
    """Every chat's first update goes before any chat's second. Both parts keep the order of arrival."""
    seen: Counter[int] = Counter()
    turns = {}
    for arrival in arrivals:
        seen[arrival.chat_id] += 1
        turns[arrival] = seen[arrival.chat_id]
    chosen = set(sorted(arrivals, key=turns.__getitem__)[:size])
    return [a for a in arrivals if a in chosen], [a for a in arrivals if a not in chosen]
