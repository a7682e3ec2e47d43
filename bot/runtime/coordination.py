"""Who does which work. A process on SQLite does it all; `bot.cluster` has the other case."""

from collections.abc import AsyncIterator, Collection, Sequence
from contextlib import asynccontextmanager

from handlers.telegram.pacing import Pacer
from moderation.core.unit_of_work import TransactionRunner, UnitOfWork
from storage.queues.inbox import Arrival, next_arrivals
from storage.queues.outbox import Lane


class Coordinator:
    # How often to look for work that nobody has announced.
    poll_seconds = 1.0
    # Whether to grade the next batch while one is handled.
    reads_ahead = True

    def __init__(self, transactions: TransactionRunner) -> None:
        self.transactions = transactions

    def pacer(self, is_enabled: bool) -> Pacer:
        return Pacer(is_enabled)

    @asynccontextmanager
    async def arrivals(self, limit: int, except_chats: Collection[int]) -> AsyncIterator[list[Arrival]]:
        """The next updates, of chats that no other worker handles until the block ends."""
        yield await self.transactions.run(lambda uow: next_arrivals(uow.session, limit, except_chats))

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
