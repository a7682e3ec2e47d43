"""Working beside any number of other workers on one PostgreSQL database."""

import asyncio
import random
from collections.abc import Callable, Collection, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from itertools import accumulate
from typing import TypeVar

from bot.runtime import metrics
from bot.runtime.coordination import Coordinator
from handlers.telegram.pacing import LATEST, Pacer, delay_for
from handlers.telegram.retry import keep_trying
from moderation.core.turns import Account
from moderation.core.unit_of_work import TransactionRunner, UnitOfWork
from storage.engine.database import OUTAGES, SILENCE_SECONDS
from storage.engine.failures import is_duplicate, lost_race
from storage.engine.locks import AdvisoryLocks
from storage.queues.inbox import Arrival, lock_waiting, store_arrivals
from storage.queues.inbox_turns import arrivals_of, queue_lengths
from storage.queues.outbox import Lane
from storage.queues.sends import book_send, booking_alone, latest_sends

T = TypeVar("T")

_UPDATES = "updates"
_RACE_TRIES = 20
# The chats in the window share this many updates, which bounds both the counting and a round of turns.
_UPDATES_A_ROUND = 256
# While a worker has some left, it takes only this many more: enough that quiet chats do not wait for them.
_UPDATES_MEANWHILE = 8
_MOST_PAUSED_KEPT = 100


class RetryingTransactionRunner(TransactionRunner):
    async def run(self, work: Callable[[UnitOfWork], T], account: Account = None) -> T:
        """A transaction that lost a race runs again, and then sees what the winner wrote."""
        tries = 0
        while True:
            try:
                return await super().run(work, account)
            except Exception as error:
                tries += 1
                if not lost_race(error) or (is_duplicate(error) and tries >= _RACE_TRIES):
                    raise
            metrics.RACES.inc()
            await asyncio.sleep(random.uniform(0, 0.01 * min(tries, _RACE_TRIES)))


class ClusterCoordinator(Coordinator):
    poll_seconds = 0.2
    # A chat's next updates may go to another worker.
    reads_ahead = False
    # PostgreSQL's table of locks is small, and the lanes that are left give other workers something to do.
    most_lanes = 200

    def __init__(self, transactions: TransactionRunner) -> None:
        super().__init__(transactions)
        self._locks = AdvisoryLocks(transactions.database.engine, SILENCE_SECONDS)
        self._thread = ThreadPoolExecutor(1, thread_name_prefix="locks")
        self._chats: list[Lane] = []

    def pacer(self, is_enabled: bool) -> Pacer:
        return _ClusterPacer(is_enabled, self)

    async def store(self, arrivals: Sequence[Arrival]) -> None:
        """Not behind this worker's batch: until it is done, the broker gives no worker anything."""

        def store() -> None:
            with self._locks.connected() as connection:
                store_arrivals(connection, arrivals, self.transactions.clock())

        await self._on_thread(store)

    async def arrivals(
        self, limit: int, paused: Collection[int], unfinished: Sequence[Arrival]
    ) -> list[Arrival]:
        """A worker finishes the updates that it took, or the next one would grade them again."""

        def exchange() -> list[Arrival]:
            kept = [a for a in unfinished if self.holds(Lane(a.chat_id, _UPDATES))]
            active = [arrival for arrival in kept if arrival.chat_id not in paused]
            kept = kept if len(paused) <= _MOST_PAUSED_KEPT else active
            had, self._chats = self._chats, list({Lane(arrival.chat_id, _UPDATES) for arrival in kept})
            self._locks.release(list(set(had).difference(self._chats)))
            if not active:
                return kept + self._take_chats(limit, paused)
            # Not the chats that it has just freed: a worker that is behind must leave them to idle ones.
            room = min(_UPDATES_MEANWHILE, 2 * limit - len(active))
            return kept + self._take_chats(room, {*paused, *(lane.chat_id for lane in had)})

        return await self._on_thread(exchange)

    def _take_chats(self, limit: int, except_chats: Collection[int]) -> list[Arrival]:
        """In four statements, however many updates wait and however many chats other workers have."""
        if limit <= 0:
            return []
        with self._locks.connected() as connection:
            chats, enough = self.window.look(connection, except_chats), 1
            if len(chats) > 1:
                lengths = queue_lengths(connection, chats, max(1, min(limit, _UPDATES_A_ROUND // len(chats))))
                chats = [chat for chat in chats if lengths[chat]]
                # Only as many chats as fill a batch: the others are left for other workers.
                enough += sum(total < limit for total in accumulate(lengths[chat] for chat in chats))
            taken = self._locks.take([Lane(chat, _UPDATES) for chat in chats], enough) if chats else []
            self._chats += taken
            return arrivals_of(connection, [lane.chat_id for lane in taken], limit)

    def are_unhandled(self, uow: UnitOfWork, arrivals: Sequence[Arrival]) -> bool:
        return lock_waiting(uow.session, [arrival.update_id for arrival in arrivals]) == len(arrivals)

    async def lock(self, lanes: Sequence[Lane]) -> Sequence[Lane]:
        return await self._on_thread(partial(self._locks.take, lanes))

    def holds(self, lane: Lane) -> bool:
        return self._locks.holds(lane)

    async def release(self, lanes: Sequence[Lane]) -> None:
        # A connection that has failed holds no locks.
        with suppress(*OUTAGES):
            if lanes:
                await self._on_thread(partial(self._locks.release, lanes))

    async def keep_locks(self) -> None:
        while True:
            await keep_trying("reach the database", partial(self._on_thread, self._locks.keep_alive))
            await asyncio.sleep(SILENCE_SECONDS / 10)

    async def delay_in_chat(self, chat_id: int) -> float:
        def ask() -> float:
            with self._locks.connected() as connection:
                latest = latest_sends(connection, chat_id, LATEST)
            return delay_for(chat_id, (), latest.in_chat, latest.now)

        return await self._on_thread(ask)

    async def book_send(self, chat_id: int) -> tuple[bool, float]:
        """Whether the send got a place, and the seconds until then, or until the chat may ask again."""

        def book() -> tuple[bool, float]:
            with self._locks.connected() as connection, booking_alone(connection):
                overall, in_chat, now = latest_sends(connection, chat_id, LATEST)
                if (delay := delay_for(chat_id, (), in_chat, now)) > 0:
                    return False, delay
                delay = max(0, delay_for(chat_id, overall, (), now))
                book_send(connection, chat_id, now, delay)
                return True, delay

        return await self._on_thread(book)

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
        if not is_sending:
            return await self._coordinator.delay_in_chat(chat_id)
        # Without a place booked ahead, every waiting chat of every worker would ask at each free turn.
        is_booked, delay = await self._coordinator.book_send(chat_id)
        if not is_booked:
            return delay
        await asyncio.sleep(delay)
        return 0
