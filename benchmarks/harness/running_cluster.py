"""A receiver and workers, each a process of its own, around NATS and PostgreSQL."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass

from sqlalchemy import select

from benchmarks.harness.process import BotProcess
from sandbox.standin import StandIn
from storage.engine.database import Database
from storage.queues.inbox import InboxEntry, has_arrivals
from storage.queues.outbox import has_due_effects


@dataclass(frozen=True)
class Cluster:
    telegram: StandIn
    database: Database
    receiver: BotProcess
    workers: list[BotProcess]

    def is_at_rest(self) -> bool:
        """Whether every update has come through the broker and is handled, and no effect is due."""
        for process in (self.receiver, *self.workers):
            process.check_alive()
        newest = select(InboxEntry.id).where(InboxEntry.update_id == self.telegram.last_update_id)
        with self.database.transaction() as session:
            is_stored = session.scalar(newest) is not None
            return (
                is_stored and not has_arrivals(session) and not has_due_effects(session, self.telegram.now())
            )

    @property
    def log(self) -> str:
        return "".join(process.log for process in (self.receiver, *self.workers))


@contextmanager
def running_cluster(
    telegram: StandIn, database_url: str, nats_url: str, workers: int, **settings: str
) -> Iterator[Cluster]:
    with ExitStack() as stack:
        processes = [
            stack.enter_context(BotProcess(telegram, database_url, role=role, nats_url=nats_url, **settings))
            for role in ("receiver", *["worker"] * workers)
        ]
        for process in processes:
            process.wait_until_running()
        database = stack.enter_context(closing(Database(database_url)))
        yield Cluster(telegram, database, processes[0], processes[1:])
