"""Working beside any number of other workers on one PostgreSQL database."""

import asyncio
import random
from collections import Counter
from collections.abc import AsyncIterator, Callable, Collection, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, suppress
from functools import partial
from typing import TypeVar

from bot.runtime import metrics
from bot.runtime.coordination import Coordinator
from handlers.telegram.pacing import LATEST, Pacer, delay_for
from handlers.telegram.retry import keep_trying
from moderation.core.unit_of_work import TransactionRunner, UnitOfWork
from storage.engine.database import OUTAGES, SILENCE_SECONDS
from storage.engine.failures import is_duplicate, lost_race
from storage.engine.locks import AdvisoryLocks
from storage.queues.inbox import Arrival, arrivals_of, lock_waiting, waiting_chats
from storage.queues.outbox import Lane

T = TypeVar("T")

_UPDATES = "updates"
_RACE_TRIES = 20
# PostgreSQL's table of locks is small, and the lanes that are left give other workers something to do.
_MOST_LANES_OF_A_NAME = 200


class RetryingTransactionRunner(TransactionRunner):
    async def run(self, work: Callable[[UnitOfWork], T], chat_id: int | None = None) -> T:
        """A transaction that lost a race runs again, and then sees what the winner wrote."""
        tries = 0
        while True:
            try:
                return await super().run(work, chat_id)
            except Exception as error:
                tries += 1
                if not lost_race(error) or (is_duplicate(error) and tries >= _RACE_TRIES):
                    raise
            metrics.RACES.inc()
            await asyncio.sleep(random.uniform(0, 0.01 * min(tries, _RACE_TRIES)))


class ClusterCoordinator(Coordinator):
    poll_seconds = 0.2
    # The next batch may go to another worker.
    reads_ahead = False

    def __init__(self, transactions: TransactionRunner) -> None:
        super().__init__(transactions)
        self._locks = AdvisoryLocks(transactions.database.engine, SILENCE_SECONDS)
        self._thread = ThreadPoolExecutor(1, thread_name_prefix="locks")
        self._lanes: set[Lane] = set()

    def pacer(self, is_enabled: bool) -> Pacer:
        return _ClusterPacer(is_enabled, self)

    @asynccontextmanager
    async def arrivals(self, limit: int, except_chats: Collection[int]) -> AsyncIterator[list[Arrival]]:
        waiting = await self.transactions.run(lambda uow: waiting_chats(uow.session, except_chats))
        # Chats take turns by the time that they have had, so a raid on one does not hold up the rest.
        queue = sorted(waiting, key=self.transactions.thread.usage.rank)
        taken: list[Lane] = []
        try:
            # Only as many chats as fill a batch: the others are left for other workers.
            while queue and (room := limit - sum(waiting[lane.chat_id] for lane in taken)) > 0:
                wanted = []
                while queue and room > 0:
                    wanted.append(Lane(queue.pop(0), _UPDATES))
                    room -= waiting[wanted[-1].chat_id]
                taken += await self.lock(wanted)
            chats = [lane.chat_id for lane in taken]
            yield (
                await self.transactions.run(lambda uow: arrivals_of(uow.session, chats, limit))
                if chats
                else []
            )
        finally:
            await self.release(taken)

    def are_unhandled(self, uow: UnitOfWork, arrivals: Sequence[Arrival]) -> bool:
        return lock_waiting(uow.session, [arrival.update_id for arrival in arrivals]) == len(arrivals)

    async def lock(self, lanes: Sequence[Lane]) -> Sequence[Lane]:
        counts, wanted = Counter(lane.name for lane in self._lanes), []
        for lane in random.sample(lanes, len(lanes)):
            counts[lane.name] += 1
            if counts[lane.name] <= _MOST_LANES_OF_A_NAME:
                wanted.append(lane)
        taken = await self._on_thread(partial(self._locks.take, wanted)) if wanted else []
        self._lanes.update(taken)
        return taken

    def holds(self, lane: Lane) -> bool:
        return self._locks.holds(lane)

    async def release(self, lanes: Sequence[Lane]) -> None:
        self._lanes.difference_update(lanes)
        # A connection that has failed holds no locks.
        with suppress(*OUTAGES):
            if lanes:
                await self._on_thread(partial(self._locks.release, lanes))

    async def keep_locks(self) -> None:
        while True:
            await keep_trying("reach the database", partial(self._on_thread, self._locks.keep_alive))
            await asyncio.sleep(SILENCE_SECONDS / 10)

    async def wait_to_send(self, chat_id: int, is_sending: bool) -> float:
        ask = partial(self._locks.wait_to_send, chat_id, partial(delay_for, chat_id), LATEST, is_sending)
        return await self._on_thread(ask)

    def close(self) -> None:
        self._thread.shutdown()
        self._locks.close()
        super().close()

    async def _on_thread(self, work: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._thread, work)


class _ClusterPacer(Pacer):
    """Telegram's limits are the bot's, however many workers it has."""

    def __init__(self, is_enabled: bool, coordinator: ClusterCoordinator) -> None:
        super().__init__(is_enabled)
        self._coordinator = coordinator

    async def _delay(self, chat_id: int, is_sending: bool) -> float:
        return await self._coordinator.wait_to_send(chat_id, is_sending)
