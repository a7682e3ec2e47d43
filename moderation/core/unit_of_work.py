"""What every use case works with: one transaction, the time, and the operator's choices."""

import asyncio
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from moderation.core.deeds import Deed
from moderation.core.slow_work import Postponed, SlowWork
from moderation.core.turns import Account, TurnThreads
from moderation.learning.grader import Grader
from moderation.services.offered import Services
from storage.engine.base import Json, Session
from storage.engine.database import Database
from storage.queues.outbox import Lane
from storage.tables.audit import AuditEntry
from storage.tables.walls import Wall

DAY = 86400
# The model's encoder runs without the interpreter's lock; the rest of the work would gain nothing from more.
_GRADING_THREADS = 2
T = TypeVar("T")


@dataclass(frozen=True)
class Policy:
    """The operator's choices. `bot.settings` explains each."""

    keep_texts_days: float = 7
    allowed_admins: frozenset[int] = frozenset()
    allowed_chats: frozenset[int] = frozenset()
    counted_chats: frozenset[int] = frozenset()
    trusted_reporters: frozenset[int] = frozenset()
    personal_walls: bool = True
    image_model: str | None = None
    services: Services = field(default_factory=Services)


class FormerVerdict(NamedTuple):
    post_id: int
    action: str | None
    rule: str | None
    class_name: str | None
    reasons: Json | None


@dataclass
class UnitOfWork:
    session: Session
    now: float
    grader: Grader
    policy: Policy
    lanes_to_wake: set[Lane] = field(default_factory=set)
    # False in a replay, where no effect is carried out and so no fact can be waited for.
    can_fetch: bool = True
    # The verdicts that gave way to severer ones when later posts copied theirs.
    overtaken: list[FormerVerdict] = field(default_factory=list)

    def wall(self, wall_id: int) -> Wall:
        return self.session.get_one(Wall, wall_id)

    def audit(
        self, wall: Wall, admin_id: int, action: Deed, detail: str = "", subject_id: int | None = None
    ) -> None:
        self.session.add(
            AuditEntry(
                wall_id=wall.id,
                at=self.now,
                admin_id=admin_id,
                action=action.value,
                detail=detail,
                subject_id=subject_id,
            )
        )


class TransactionRunner:
    """Runs transactions on one thread: off the event loop, and never racing for SQLite's lock."""

    def __init__(
        self, database: Database, grader: Grader, policy: Policy, clock: Callable[[], float] = time.time
    ) -> None:
        self.database = database
        self.grader = grader
        self.policy = policy
        self.clock = clock
        # Called with the lanes that have them, or with none if any lane may.
        self.on_new_effects: Callable[..., None] = lambda *_: None
        self.thread = TurnThreads("transactions")
        self.grading = TurnThreads("grader", _GRADING_THREADS)
        # For what transactions put aside. It is only one, so that heavy rules can never take every core.
        self.slow_thread = TurnThreads("slow work", is_background=True)
        self._emptying_log = asyncio.Lock()

    @contextmanager
    def begin(self) -> Iterator[UnitOfWork]:
        with self.database.transaction() as session:
            uow = UnitOfWork(session, self.clock(), self.grader, self.policy)
            yield uow
        if uow.lanes_to_wake:
            self.on_new_effects(*uow.lanes_to_wake)

    async def run(self, work: Callable[[UnitOfWork], T], account: Account = None) -> T:
        """`work` is one transaction, in the account's turn: all is stored, or none. It may run again."""
        slow = SlowWork()

        def in_transaction() -> tuple[T] | None:
            with suppress(Postponed), slow.attempt(), self.begin() as uow:
                return (work(uow),)
            return None

        while (outcome := await self.thread.run(account, in_transaction)) is None:
            await slow.catch_up(self.slow_thread, account)
        return outcome[0]

    async def empty_log(self, *, rewrite: bool) -> bool:
        """On the same thread, so that it falls between two transactions."""

        def timed() -> tuple[bool, float]:
            start = time.monotonic()
            return self.database.empty_log(rewrite), time.monotonic() - start

        async with self._emptying_log:
            is_empty, seconds = await self.thread.run(None, timed)
            # Anyone can ask to be forgotten, again and again. That gets a tenth of the thread at most.
            await asyncio.sleep(9 * seconds)
        return is_empty

    def close(self) -> None:
        self.grading.close()
        self.slow_thread.close()
        self.thread.close()
        self.database.close()
