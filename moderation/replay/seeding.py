"""Giving the live bot what a replay learned of a group's regulars. Nothing held against anyone goes along."""

from collections.abc import Sequence
from typing import NamedTuple

from moderation.core.unit_of_work import DAY, TransactionRunner, UnitOfWork
from moderation.people.members import member_of
from moderation.people.reply_graph import EDGE_MEMORY_DAYS, seed_replies
from moderation.replay.engine import MADE_UP_IDS, Replay, Setup, in_batches
from storage.graph.replies import Replies, count_grown_on, replies_on_wall, reply_count
from storage.queries.replay import good_days_on
from storage.tables.people import Person, admins_of
from storage.tables.walls import Wall, wall_of_chat

# A running bot waits for each transaction.
_STEP = 100


class Seeded(NamedTuple):
    members_raised: int
    # On the wall afterwards.
    knows_edges: int


def live_setup(live: TransactionRunner, chat_id: int) -> Setup | None:
    """`None` for a group that the bot has never been in."""
    with live.begin() as uow:
        wall = wall_of_chat(uow.session, chat_id)
        if wall is None or wall.is_personal:
            return None
        admin_ids = frozenset(admin.person_id for admin in admins_of(uow.session, wall))
        return Setup(wall.rules, wall.thresholds, wall.owner_id, admin_ids)


def seed(live: TransactionRunner, replay: Replay, chat_id: int) -> Seeded:
    """Keeps the greater of each count, as both may cover the same days. A second run changes nothing."""
    with live.begin() as uow:
        wall = wall_of_chat(uow.session, chat_id)
    if wall is None:
        return Seeded(0, 0)
    raised = 0
    with replay.begin() as (replayed, replayed_wall):
        for people in in_batches(good_days_on(replayed.session, replayed_wall), _STEP):
            with live.begin() as uow:
                raised += sum(_raise_trust(uow, wall, *person) for person in people)
        for evidence in in_batches(replies_on_wall(replayed.session, replayed_wall), _STEP):
            with live.begin() as uow:
                seed_replies(uow, wall, _still_wanted(uow, wall, evidence))
    with live.begin() as uow:
        return Seeded(raised, count_grown_on(uow.session, wall))


def _raise_trust(uow: UnitOfWork, wall: Wall, person_id: int, good_days: int, last_day: int) -> bool:
    if not _may_seed(uow, person_id):
        return False
    member = member_of(uow, wall, person_id)
    if good_days <= member.good_days:
        return False
    member.good_days = good_days
    member.last_good_day = max(member.last_good_day or 0, min(last_day, int(uow.now // DAY)))
    return True


def _still_wanted(uow: UnitOfWork, wall: Wall, evidence: Sequence[Replies]) -> list[Replies]:
    today, wanted = int(uow.now // DAY), []
    for replies in evidence:
        known = reply_count(uow.session, wall, replies.source_id, replies.target_id)
        was_taken_back = known is not None and known.days == 0
        is_current = replies.last_day >= today - EDGE_MEMORY_DAYS
        if is_current and not was_taken_back and all(_may_seed(uow, person) for person in replies[:2]):
            wanted.append(replies._replace(last_day=min(replies.last_day, today)))
    return wanted


def _may_seed(uow: UnitOfWork, person_id: int) -> bool:
    """Not a channel, which has no conduct of its own, nor someone who has asked to be forgotten."""
    person = uow.session.get(Person, person_id)
    return 0 < person_id < MADE_UP_IDS and (person is None or bool(person.name))
