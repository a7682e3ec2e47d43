"""Groups that run on the moderation layer and a real database, without Telegram."""

from collections.abc import Iterable
from itertools import count

from sqlalchemy import delete, select

from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.judge import judge
from moderation.people.members import Admin, appoint
from moderation.reports.catalogue import USES_SHARED_REPORTS
from moderation.reports.reporting import SWEEP, give_voice, sweep
from moderation.reports.reputation import Reputation
from moderation.review import decisions
from moderation.walls.lifecycle import open_wall
from rules.evaluation.facts import Content, Sender
from storage.queues.outbox import Effect
from storage.reports.votes import SHARED, Reporter
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall

OPERATORS_REPORTER = 1


class SimulatedGroups:
    def __init__(self, uow: UnitOfWork) -> None:
        self.uow = uow
        self._ids = count(OPERATORS_REPORTER + 1)

    def people(self, how_many: int) -> list[int]:
        return [next(self._ids) for _ in range(how_many)]

    def group(self, admins: Iterable[int]) -> Wall:
        """It uses other groups' reports, and its one rule asks about them."""
        wall = open_wall(self.uow, -next(self._ids), "supergroup", "")
        wall.rules = ["block if reported"]
        USES_SHARED_REPORTS.set(wall, True)
        for admin_id in admins:
            appoint(self.uow, wall, Admin(Sender(admin_id)))
        return wall

    def post(self, wall: Wall, text: str) -> PostRecord:
        record = judge(self.uow, wall, self._message(wall, text))
        assert record is not None
        return record

    def is_catalogued(self, wall: Wall, text: str) -> bool:
        return Reputation(self.uow, wall, self._message(wall, text)).is_catalogued

    def cast_votes(self, record: PostRecord, people: Iterable[int], vote: int) -> None:
        for person_id in people:
            give_voice(self.uow, self.uow.wall(record.wall_id), record, person_id, vote)
        self._carry_out_sweeps()

    def decide(self, record: PostRecord, admin_id: int, is_unwanted: bool) -> None:
        act = decisions.reject if is_unwanted else decisions.approve
        act(self.uow, self.uow.wall(record.wall_id), record, admin_id)
        self._carry_out_sweeps()

    def trust(self, person_id: int, wall: Wall | None) -> float:
        reporter = self.uow.session.get(Reporter, (person_id, wall.id if wall else SHARED))
        return reporter.trust if reporter else 0

    def _message(self, wall: Wall, text: str) -> Post:
        """From someone who has never posted before."""
        return Post(wall.chat_id, next(self._ids), Sender(next(self._ids)), Content(text), self.uow.now)

    def _carry_out_sweeps(self) -> None:
        """Every other effect is for Telegram, and is dropped."""
        while True:
            steps = self.uow.session.scalars(select(Effect.payload).where(Effect.kind == SWEEP.name)).all()
            self.uow.session.execute(delete(Effect))
            if not steps:
                return
            for step in steps:
                sweep(self.uow, **step)
