"""Who does which work. A process on SQLite does it all; `bot.cluster` has the other case."""

import math
from collections.abc import AsyncIterator, Collection, Sequence
from contextlib import asynccontextmanager

from bot.runtime.chat_window import ChatWindow
from handlers.telegram.pacing import Pacer
from moderation.core.unit_of_work import TransactionRunner, UnitOfWork
from storage.queues.inbox import Arrival, store_arrivals
from storage.queues.inbox_turns import arrivals_of
from storage.queues.outbox import Lane


class Coordinator:
    # How often to look for work that nobody has announced.
    poll_seconds = 1.0
    # Whether to grade the next batch while one is handled.
    reads_ahead = True
    # How many lanes of one name are served at a time.
    most_lanes = math.inf

    def __init__(self, transactions: TransactionRunner) -> None:
        self.transactions = transactions
        self.window = ChatWindow(transactions.thread.usage)

    def pacer(self, is_enabled: bool) -> Pacer:
        return Pacer(is_enabled)

    async def store(self, arrivals: Sequence[Arrival]) -> None:
        await self.transactions.run(lambda uow: store_arrivals(uow.session, arrivals, uow.now))

    @asynccontextmanager
    async def arrivals(
        self, limit: int, except_chats: Collection[int], unserved: Sequence[int]
    ) -> AsyncIterator[list[Arrival]]:
        """The next updates, of chats that no other worker handles until the block ends.

        The `unserved` chats' updates are being read already, so they stay when the window moves on.
        """

        def read(uow: UnitOfWork) -> list[Arrival]:
            connection = uow.session.connection()
            staying = [chat for chat in unserved if chat not in except_chats][: limit * 3 // 4]
            chats = dict.fromkeys([*staying, *self.window.look(connection, except_chats)])
            return arrivals_of(connection, list(chats), limit)

        yield await self.transactions.run(read)

    def are_unhandled(self, uow: UnitOfWork, arrivals: Sequence[Arrival]) -> bool:
        """False if this worker was taken for dead, and another has stepped in."""
        return True

    async def lock(self, lanes: Sequence[Lane]) -> Sequence[Lane]:
        return lanes

    def holds(self, lane: Lane) -> bool:
        return True

    async def release(self, lanes: Sequence[Lane]) -> None:
        pass

    async def keep_locks(self) -> None:
        pass

    def close(self) -> None:
        self.transactions.close()
