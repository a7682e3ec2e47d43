"""The posts and senders that a raid's card stands for."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import ColumnElement, Select, func, select
from sqlalchemy.orm import aliased

from storage.engine.base import Session
from storage.tables.cards import MERGED, SINGLE, Card
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction

# Before a rush is known for one, its first posts get cards of their own.
_LEAD_IN_SECONDS = 60


class RaidPost(NamedTuple):
    id: int
    sender_id: int
    fate: str
    review: str | None
    bulk_review: str | None
    decided_by: int | None
    event: str | None
    action: str | None
    is_on_card: bool


class Tally(NamedTuple):
    fate: str
    review: str | None
    decided_by: int | None
    event: str | None
    action: str | None
    was_watched: bool
    rule: str | None
    posts: int


def tally_raid(session: Session, card: Card) -> list[Tally]:
    """Its posts, counted by what became of them."""
    alike = [getattr(PostRecord, field) for field in Tally._fields[:-1]]
    rows = session.execute(select(*alike, func.count()).where(_is_in_raid(card)).group_by(*alike))
    return [Tally._make(row) for row in rows]


def page_of_raid(session: Session, card: Card, offset: int, limit: int) -> Sequence[PostRecord]:
    """The most urgent first."""
    query = select(PostRecord).where(_is_in_raid(card)).order_by(PostRecord.urgency.desc(), PostRecord.id)
    return session.scalars(query.offset(offset).limit(limit)).all()


def posts_of_raid(session: Session, card: Card) -> list[RaidPost]:
    """`card` is the first row of a merged card."""
    columns = (
        PostRecord.id,
        PostRecord.sender_id,
        PostRecord.fate,
        PostRecord.review,
        PostRecord.bulk_review,
        PostRecord.decided_by,
        PostRecord.event,
        PostRecord.action,
    )
    query = (
        select(*columns, PostRecord.id.in_(_merged_posts(card)))
        .where(_is_in_raid(card))
        .order_by(PostRecord.id)
    )
    return [RaidPost(*row) for row in session.execute(query)]


def senders_of_raid(session: Session, card: Card) -> Sequence[tuple[Member, bool]]:
    """Each with whether a post of theirs from before the raid is still showing."""
    earlier = aliased(PostRecord)
    began_at = session.scalar(select(func.min(PostRecord.sent_at)).where(_is_in_raid(card)))
    has_posted = select(earlier.id).where(
        earlier.sender_id == Member.person_id,
        earlier.wall_id + 0 == card.wall_id,
        earlier.sent_at <= (began_at or 0),
        earlier.fate == "visible",
        earlier.action.is_(None),
        earlier.event.is_(None),
    )
    senders = select(PostRecord.sender_id).where(_is_in_raid(card))
    query = select(Member, has_posted.exists()).where(
        Member.wall_id == card.wall_id, Member.person_id.in_(senders)
    )
    return [(member, is_known) for member, is_known in session.execute(query)]


def sanctions_of_raid(session: Session, card: Card) -> Sequence[Sanction]:
    """The mutes and bans that its senders are under, whatever for."""
    senders = select(PostRecord.sender_id).where(_is_in_raid(card))
    query = select(Sanction).where(Sanction.person_id.in_(senders), Sanction.wall_id + 0 == card.wall_id)
    return session.scalars(query.where(Sanction.state + "" == "active")).all()


def raid_cards_after(session: Session, single: Card) -> Sequence[int]:
    """The ids of the messages in the same chat whose buttons may cover this card's post."""
    query = select(Card.message_id).where(
        Card.kind == MERGED,
        Card.wall_id == single.wall_id,
        Card.sent_at.between(single.sent_at, single.sent_at + _LEAD_IN_SECONDS),
        Card.chat_id + 0 == single.chat_id,
    )
    return session.scalars(query.distinct()).all()


def _merged_posts(card: Card) -> Select[int]:
    return select(Card.post_id).where(Card.chat_id == card.chat_id, Card.message_id == card.message_id)


def _is_in_raid(card: Card) -> ColumnElement[bool]:
    lead_in = select(Card.post_id).where(
        Card.kind == SINGLE,
        Card.wall_id == card.wall_id,
        Card.sent_at.between(card.sent_at - _LEAD_IN_SECONDS, card.sent_at),
        Card.chat_id + 0 == card.chat_id,
    )
    return PostRecord.id.in_(_merged_posts(card).union(lead_in))
