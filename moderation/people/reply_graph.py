"""`knows` edges grow between people who answer each other in a group over several days."""

from collections.abc import Iterable
from itertools import islice

from moderation.core.jobs import job
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.privacy.erasers import on_forget
from storage.graph import replies
from storage.graph.edges import Edge
from storage.graph.neighbours import KNOWS
from storage.graph.replies import Replies
from storage.tables.walls import Wall

# Each must have answered the other on this many different days.
DAYS_TO_KNOW = 3
MAX_KNOWN = 500
COUNT_MEMORY_DAYS = 90
EDGE_MEMORY_DAYS = 366
_FIRST_TRUST, _TRUST_A_DAY, _HIGHEST_TRUST = 0.3, 0.05, 0.8
_BATCH = 1000


def note_reply(uow: UnitOfWork, wall: Wall, sender_id: int, replied_to: int, at: float) -> None:
    """Called for each accepted message that answers someone."""
    # A channel hides who is behind it, so nobody comes to know it.
    if wall.is_personal or sender_id == replied_to or min(sender_id, replied_to) < 0:
        return
    days = replies.count_reply(uow.session, wall, sender_id, replied_to, int(at // DAY))
    if days is not None and days >= DAYS_TO_KNOW:
        _grow_edges(uow, wall, sender_id, replied_to)


def seed_replies(uow: UnitOfWork, wall: Wall, evidence: Iterable[Replies]) -> int:
    """Returns how many `knows` edges the wall then has. Seeding the same evidence twice changes nothing."""
    remaining = iter(evidence)
    while batch := list(islice(remaining, _BATCH)):
        replies.merge_replies(uow.session, wall, batch)
        for each in batch:
            if each.days >= DAYS_TO_KNOW:
                _grow_edges(uow, wall, each.source_id, each.target_id)
    return replies.count_grown_on(uow.session, wall)


@job(every_seconds=DAY)
def purge_idle_replies(uow: UnitOfWork) -> None:
    today = int(uow.now // DAY)
    replies.purge_replies(uow.session, today - COUNT_MEMORY_DAYS, today - EDGE_MEMORY_DAYS)


@on_forget
def forget_replies(uow: UnitOfWork, person_id: int) -> None:
    replies.delete_replies_of(uow.session, person_id)


def _grow_edges(uow: UnitOfWork, wall: Wall, one: int, other: int) -> None:
    session = uow.session
    back = replies.reply_count(session, wall, other, one)
    forth = replies.reply_count(session, wall, one, other) if back is not None else None
    if back is None or forth is None or (days := min(back.days, forth.days)) < DAYS_TO_KNOW:
        return
    trust = round(min(_FIRST_TRUST + (days - DAYS_TO_KNOW) * _TRUST_A_DAY, _HIGHEST_TRUST), 2)
    for count in (forth, back):
        if count.trust is not None or _may_grow(uow, wall, count.source_id, count.target_id):
            count.trust = trust
    session.flush()


def _may_grow(uow: UnitOfWork, wall: Wall, source_id: int, target_id: int) -> bool:
    """What someone states outranks what the bot infers."""
    is_stated = uow.session.get(Edge, (source_id, KNOWS, target_id)) is not None
    return not is_stated and replies.count_grown_from(uow.session, wall, source_id) < MAX_KNOWN
