"""Handling stored updates: in order within a chat, and between chats by the time that each has had."""

import asyncio
import logging
import time
from collections.abc import Sequence
from functools import partial

from cachetools import TTLCache

from bot.runtime import metrics
from bot.runtime.coordination import Coordinator
from bot.runtime.questions import Asker
from bot.runtime.update_batch import BatchHandler, Outcome, Progress
from bot.runtime.update_reader import Batch, Reader
from handlers.routing.update_context import Question
from handlers.telegram.api import BotApi, Identity
from handlers.telegram.retry import keep_trying, wait_for_event
from storage.queues.inbox import Arrival

log = logging.getLogger(__name__)

_BATCH = 32
# Chats that have lately had less time than this count as quiet.
_LITTLE_SECONDS = 0.1
# How often a batch that waits for its turn checks whether a quieter chat is waiting behind it.
_TURN_SECONDS = 0.05
_GATHER_SECONDS, _LULL_SECONDS = 0.06, 0.008


class InboxWorker:
    def __init__(self, coordinator: Coordinator, api: BotApi, me: Identity, *, gathers: bool = False) -> None:
        self._gathers, self._newly_stored = gathers, 0
        self._coordinator, self._transactions, self._me = coordinator, coordinator.transactions, me
        self._reader = Reader(self._transactions.grader, self._transactions.grading)
        self._asker = Asker(api)
        self._has_work = asyncio.Event()
        self._paused_chats: set[int] = set()
        # Those that have had updates to handle since the inbox was last looked at.
        self._chats_in_view: set[int] = set()
        self._unfinished: list[Arrival] = []
        self._slow_chats: TTLCache[int, bool] = TTLCache(10_000, 5)
        # By update. They expire, since another worker may be the one to finish it.
        self._progress: TTLCache[int, Progress] = TTLCache(100_000, 600)
        self._races: TTLCache[int, int] = TTLCache(1000, 600)

    async def store(self, arrivals: Sequence[Arrival]) -> None:
        await self._coordinator.store(arrivals)
        self._coordinator.window.note_news(arrival.chat_id for arrival in arrivals)
        self._chats_in_view.update(arrival.chat_id for arrival in arrivals)
        self._newly_stored += len(arrivals)
        self._has_work.set()

    async def _let_updates_gather(self) -> None:
        """A webhook brings a chat's backlog one update at a time, and a transaction for each is slow."""
        seen, until = 0, time.monotonic() + _GATHER_SECONDS
        while seen < self._newly_stored < _BATCH and time.monotonic() < until:
            seen = self._newly_stored
            await asyncio.sleep(_LULL_SECONDS)

    async def run(self) -> None:
        async with asyncio.TaskGroup() as pauses:
            while True:
                if self._gathers:
                    await self._let_updates_gather()
                self._newly_stored = 0
                self._has_work.clear()
                if not await keep_trying("handle updates", partial(self._step, pauses)):
                    await wait_for_event(self._has_work, self._coordinator.poll_seconds)

    async def _step(self, pauses: asyncio.TaskGroup) -> bool:
        """Whether more may be waiting."""
        coordinator, paused = self._coordinator, set(self._paused_chats)
        look_ahead = 2 * _BATCH if coordinator.reads_ahead else _BATCH
        self._chats_in_view.clear()
        # After a failure, only the inbox knows what is still to be done.
        unfinished, self._unfinished = self._unfinished, []
        in_hand = await coordinator.arrivals(look_ahead, paused, unfinished)
        left = arrivals = [arrival for arrival in in_hand if arrival.chat_id not in paused]
        self._reader.start(arrivals, paused)
        self._chats_in_view.update(arrival.chat_id for arrival in arrivals)
        # Where each look at the inbox is a round trip to a server, it stays longer with what it has.
        until = time.monotonic() + (0 if coordinator.reads_ahead else coordinator.poll_seconds)
        while left:
            ready = await self._reader.ready(left, _BATCH, self._has_work, coordinator.poll_seconds)
            if not ready:
                break
            outcome = await self._handle(self._in_turn(ready), pauses)
            done = {*outcome.handled, *outcome.set_aside}
            if not done and not outcome.waiting:
                # The batch gave way, or was no longer this worker's.
                return True
            left = [arrival for arrival in left if arrival.update_id not in done]
            if outcome.waiting or time.monotonic() >= until:
                break
        self._unfinished = left + [arrival for arrival in in_hand if arrival.chat_id in paused]
        # Another worker may have stored more for these chats, and found them taken.
        return bool(left) or len(arrivals) >= (_BATCH if coordinator.reads_ahead else 1)

    def _in_turn(self, ready: Batch) -> Batch:
        """Quiet chats come first, in the order of arrival."""
        usage = self._transactions.thread.usage
        had = {chat: max(usage.seconds(chat), _LITTLE_SECONDS) for chat in {a.chat_id for a, _ in ready}}
        return sorted(ready, key=lambda entry: had[entry[0].chat_id])[:_BATCH]

    async def _handle(self, batch: Batch, pauses: asyncio.TaskGroup) -> Outcome:
        progress = {a.update_id: self._progress.get(a.update_id) or Progress() for a, _ in batch}
        handler = BatchHandler(
            self._coordinator, self._me, batch, progress, self._races, set(self._slow_chats)
        )
        outcome = await self._run_in_turn(handler)
        metrics.HANDLED.inc(len(outcome.handled))
        metrics.SET_ASIDE.inc(len(outcome.set_aside))
        for update_id in (*outcome.handled, *outcome.set_aside):
            self._progress.pop(update_id, None)
        for arrival, question in outcome.waiting.values():
            self._paused_chats.add(arrival.chat_id)
            pauses.create_task(self._prepare(arrival, question, progress[arrival.update_id]))
        return outcome

    async def _run_in_turn(self, handler: BatchHandler) -> Outcome:
        """There is one batch at a time, so one that is far back in the queue gives way to quieter chats."""
        usage = self._transactions.thread.usage
        chat_id = min({arrival.chat_id for arrival, _ in handler.batch}, key=usage.rank)
        running = asyncio.ensure_future(self._transactions.run(handler.handle, chat_id))
        try:
            while not (await asyncio.wait([running], timeout=_TURN_SECONDS))[0]:
                is_behind = any(usage.rank(other) < usage.rank(chat_id) for other in self._chats_in_view)
                if is_behind and usage.seconds(chat_id) > _LITTLE_SECONDS and handler.withdraw():
                    return Outcome()
            return running.result()
        finally:
            running.cancel()

    async def _prepare(self, arrival: Arrival, question: Question | None, progress: Progress) -> None:
        """Gets what the update waits for, while other chats go on."""
        if question is None:
            await progress.slow_work.catch_up(self._transactions.slow_thread, arrival.chat_id)
            self._slow_chats[arrival.chat_id] = True
        else:
            try:
                progress.answers[question] = await self._asker.answer(question)
            except Exception:
                log.exception("The question %s of update %s failed.", question.method, arrival.update_id)
                progress.answers[question] = None
        self._progress[arrival.update_id] = progress
        self._paused_chats.discard(arrival.chat_id)
        self._chats_in_view.add(arrival.chat_id)
        self._has_work.set()
