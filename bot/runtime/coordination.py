"""Who does which work. A process on SQLite does it all; `bot.cluster` has the other case."""

import math
from collections.abc import Collection, Sequence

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

    async def arrivals(
        self, limit: int, paused: Collection[int], unfinished: Sequence[Arrival]
    ) -> list[Arrival]:
        """The next updates, of chats that no other worker handles until the next call.

        `unfinished` is what remains of the last call's. It is being read, so its chats stay when the window
        moves on. Nothing new is given of a `paused` chat.
        """
        staying = list(dict.fromkeys(a.chat_id for a in unfinished if a.chat_id not in paused))

        def read(uow: UnitOfWork) -> list[Arrival]:
            connection = uow.session.connection()
            chats = dict.fromkeys([*staying[: limit * 3 // 4], *self.window.look(connection, paused)])
            return arrivals_of(connection, list(chats), limit)

        return await self.transactions.run(read)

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
