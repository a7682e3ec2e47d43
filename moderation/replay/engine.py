"""A group's history through the real engine, on the history's clock, in a database that is thrown away."""

import math
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple, TypeVar

from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, Policy, UnitOfWork
from moderation.door.challenges import end_challenge, open_challenge_of
from moderation.door.events import has_rules_on, judge_join, judge_reaction
from moderation.judging.judge import judge
from moderation.people.joining import note_join
from moderation.people.members import member_of
from moderation.people.reply_graph import purge_idle_replies
from moderation.privacy.retention import HISTORY_SECONDS
from moderation.replay.grades import ReplayGrader
from moderation.sanctions.expiry import end_overdue_sanctions
from moderation.sanctions.in_force import sanction_in_force
from moderation.services.offered import Services
from moderation.services.options import SPAMMER_LISTS
from moderation.services.spammer_file import SpammerFile
from moderation.walls.lifecycle import open_wall
from rules.evaluation.evidence import read_evidence
from rules.evaluation.facts import Sender
from storage.engine.base import Json
from storage.engine.database import Database, sqlite_url
from storage.queries.prefetch import prefetch_rows
from storage.queries.replay import discard_the_past
from storage.tables.posts import PostRecord, followers_of
from storage.tables.walls import Wall

T = TypeVar("T")
# Above any real id, for a sender or a message that the history gives none.
MADE_UP_IDS = 1 << 56
# Outcomes that are not a rule's action on the message itself.
ALONG, SILENCED = "along", "silenced"
_GRADED_TOGETHER = 200
_BATCHES_A_TRANSACTION = 25


class Join(NamedTuple):
    sender: Sender
    at: float


class Reaction(NamedTuple):
    sender: Sender
    at: float
    message_id: int


@dataclass(frozen=True)
class Setup:
    rules: Sequence[str]
    thresholds: Mapping[str, float] = field(default_factory=dict)
    owner_id: int | None = None
    admin_ids: frozenset[int] = frozenset()
    # A replay asks no outside service.
    spammer_file: SpammerFile | None = None


@dataclass(frozen=True)
class Finding:
    """What would have become of a post."""

    post: Post
    # An action's kind; `ALONG` with its album or its spammer's ban; `SILENCED`; or `None`: left alone.
    outcome: str | None = None
    rule: str = ""
    class_name: str | None = None
    # As stored with a post: the action in full, and each rule that matched with its evidence.
    reasons: Json = field(default_factory=dict)
    # The post had a finding already, and this one overtakes it.
    is_correction: bool = False
    # That finding, if a rule had decided it.
    replaces: "Finding | None" = None

    @property
    def why(self) -> str:
        """The deciding rule's evidence."""
        evidence = read_evidence(self.reasons["matches"][0]["evidence"]) if self.reasons else []
        return "; ".join(dict.fromkeys(map(str, evidence)))


class Replay:
    def __init__(
        self, database: Database, grader: ReplayGrader, chat_id: int, title: str, setup: Setup
    ) -> None:
        self._database, self._grader, self._now = database, grader, 0.0
        self._exempt = setup.admin_ids | ({setup.owner_id} if setup.owner_id is not None else set())
        # Until when each person is muted or banned, and by which rule.
        self._out: dict[int, tuple[float, str]] = {}
        self.repeated_ids = 0
        self._policy = Policy(services=Services(setup.spammer_file))
        with database.transaction() as session:
            uow = UnitOfWork(session, self._now, grader, self._policy)
            wall = open_wall(uow, chat_id, "supergroup", title)
            wall.rules, wall.thresholds = list(setup.rules), dict(setup.thresholds)
            SPAMMER_LISTS.set(wall, "own")
            self._wall_id, wall.owner_id = wall.id, setup.owner_id
            for person_id in self._exempt:
                member_of(uow, wall, person_id).role = "owner" if person_id == setup.owner_id else "admin"

    @contextmanager
    def begin(self) -> Iterator[tuple[UnitOfWork, Wall]]:
        with self._database.transaction() as session:
            uow = UnitOfWork(session, self._now, self._grader, self._policy, can_fetch=False)
            yield uow, uow.wall(self._wall_id)

    def run(self, events: Iterable[Post | Join | Reaction]) -> Iterator[Finding]:
        """A finding for every post, and for each join or reaction that a rule matched."""
        batches = in_batches(events, _GRADED_TOGETHER)
        for first in batches:
            with self.begin() as (uow, wall):
                for batch in chain([first], islice(batches, _BATCHES_A_TRANSACTION - 1)):
                    yield from self._run_batch(uow, wall, batch)
                texts_before = uow.now - uow.policy.keep_texts_days * DAY
                discard_the_past(uow.session, wall, texts_before, uow.now - HISTORY_SECONDS)
                purge_idle_replies(uow)

    def _run_batch(
        self, uow: UnitOfWork, wall: Wall, batch: Sequence[Post | Join | Reaction]
    ) -> Iterator[Finding]:
        self._grader.grade_ahead(self._texts_to_grade(batch), wall.title)
        with prefetch_rows(uow.session, [wall.chat_id], {event.sender.id for event in batch}):
            for event in batch:
                self._now = uow.now = event.sent_at if isinstance(event, Post) else event.at
                if not isinstance(event, Post):
                    yield from self._judge_event(uow, wall, event)
                else:
                    yield from self._judge(uow, wall, event)

    def _texts_to_grade(self, batch: Sequence[Post | Join | Reaction]) -> Iterator[str]:
        posts = (event for event in batch if isinstance(event, Post))
        return (
            post.content.text for post in posts if not post.is_exempt and post.sender.id not in self._exempt
        )

    def _judge_event(self, uow: UnitOfWork, wall: Wall, event: Join | Reaction) -> Iterator[Finding]:
        is_out = uow.now < self._out.get(event.sender.id, (0, ""))[0]
        record = None
        if isinstance(event, Join):
            note_join(uow, wall, event.sender, event.at)
            record = None if is_out else judge_join(uow, wall, event.sender, event.at)
        elif not is_out and has_rules_on(wall, "reaction"):
            record = judge_reaction(uow, wall, event.sender, event.at, event.message_id)
        if record is not None and record.action is not None:
            yield from self._findings(uow, wall, record, Post.from_json(record.body or {}))

    def _judge(self, uow: UnitOfWork, wall: Wall, post: Post) -> Iterator[Finding]:
        if (out := self._out.get(post.sender.id)) is not None:
            if uow.now < out[0]:
                # Telegram would not have let it be sent, so the bot would never have seen it.
                yield Finding(post, SILENCED, out[1])
                return
            del self._out[post.sender.id]
            end_overdue_sanctions(uow)
        record = judge(uow, wall, post)
        if record is None:
            self.repeated_ids += 1
            return
        yield from self._findings(uow, wall, record, post)
        while uow.overtaken:
            was = uow.overtaken.pop(0)
            copy = uow.session.get_one(PostRecord, was.post_id)
            copied = Post.from_json(copy.body or {})
            own, *others = self._findings(uow, wall, copy, copied)
            earlier = Finding(copied, was.action, was.rule or "", was.class_name, was.reasons or {})
            yield replace(own, is_correction=True, replaces=earlier if was.action else None)
            yield from others

    def _findings(self, uow: UnitOfWork, wall: Wall, record: PostRecord, post: Post) -> Iterator[Finding]:
        if record.action is None:
            yield Finding(post) if record.is_visible else Finding(post, ALONG, _rule_of_lead(uow, record))
            return
        rule = record.rule or ""
        # A history cannot say who would have passed, so they are taken to have gone on posting.
        if challenge := open_challenge_of(uow, wall, member_of(uow, wall, post.sender.id)):
            end_challenge(uow, challenge, "passed")
        yield Finding(post, record.action, rule, record.class_name, record.reasons or {})
        if record.action in ("mute", "ban") and (sanction := sanction_in_force(uow, wall, post.sender.id)):
            self._out[post.sender.id] = (sanction.ends_at or math.inf, rule)
        if record.action == "ban" or post.album_id:
            for follower in followers_of(uow.session, record):
                if follower.body is not None:
                    yield Finding(Post.from_json(follower.body), ALONG, rule, is_correction=True)


@contextmanager
def open_replay(grader: ReplayGrader, chat_id: int, title: str, setup: Setup) -> Iterator[Replay]:
    with (
        tempfile.TemporaryDirectory(prefix="filteredwall-replay-") as folder,
        closing(Database.open(sqlite_url(Path(folder) / "replay.db"))) as database,
    ):
        yield Replay(database, grader, chat_id, title, setup)


def in_batches(items: Iterable[T], size: int) -> Iterator[list[T]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def _rule_of_lead(uow: UnitOfWork, record: PostRecord) -> str:
    lead = uow.session.get(PostRecord, record.lead_id) if record.lead_id else None
    return (lead.rule if lead else None) or ""
