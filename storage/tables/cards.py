"""The bot's own messages about posts. They hold no words, only where each message is."""

from collections.abc import Collection, Sequence

from sqlalchemy import ColumnElement, ForeignKey, Index, delete, func, select, update
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, RowId, Session, WallId
from storage.tables.people import Member, Person
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall

# To admins: about one post; about many; owed, as nobody could be reached.
SINGLE, MERGED, MISSED = "single", "merged", "missed"
# In the group: to one sender; to many; the post itself, put back.
NOTICE, MERGED_NOTICE, REPOST = "notice", "merged notice", "repost"


class Card(Base):
    """A message about several posts has a row for each."""

    __tablename__ = "cards"
    __table_args__ = (Index(None, "chat_id", "message_id"), Index(None, "kind", "wall_id", "sent_at"))

    id: Mapped[RowId]
    wall_id: Mapped[WallId]
    post_id: Mapped[int] = mapped_column(ForeignKey("posts.id", ondelete="CASCADE"), index=True)
    kind: Mapped[str]
    chat_id: Mapped[int]
    message_id: Mapped[int]
    sent_at: Mapped[float] = mapped_column(index=True)
    # Which of the calls that make up a repost sent it, so that a retry goes on where it stopped.
    step: Mapped[int] = mapped_column(default=0)
    # The matter was settled. If it comes up again, admins get a new card, as an edit makes no sound.
    is_closed: Mapped[bool] = mapped_column(default=False)


class LogChatOwner(Base):
    """The admin who chose the log chat. Cards go there only while they are an admin."""

    __tablename__ = "log_keepers"

    wall_id: Mapped[WallId] = mapped_column(primary_key=True)
    admin_id: Mapped[int]


def cards_about(session: Session, post_ids: Collection[int], *kinds: str) -> Sequence[Card]:
    # Filtered here: given the choice, SQLite would take the index of kinds, which reads every wall's.
    found = session.scalars(select(Card).where(Card.post_id.in_(post_ids)).order_by(Card.id))
    return [card for card in found if card.kind in kinds]


def first_card_in(session: Session, chat_id: int, message_id: int) -> Card | None:
    return session.scalar(select(Card).where(_is_in(chat_id, message_id)).order_by(Card.id).limit(1))


def posts_in_message(
    session: Session, card: Card, offset: int, limit: int, sender_id: int | None = None
) -> Sequence[PostRecord]:
    """All the posts that the card's message is about, the most urgent first."""
    query = select(PostRecord).where(_is_shown_with(card))
    if sender_id is not None:
        query = query.where(PostRecord.sender_id + 0 == sender_id)
    ordered = query.order_by(PostRecord.urgency.desc(), PostRecord.id)
    return session.scalars(ordered.offset(offset).limit(limit)).all()


def count_posts_in(session: Session, chat_id: int, message_id: int) -> int:
    return session.scalar(select(func.count()).where(_is_in(chat_id, message_id))) or 0


def count_messages(session: Session, wall: Wall, kind: str, chat_id: int, since: float) -> int:
    query = select(func.count(Card.message_id.distinct())).where(
        Card.kind == kind, Card.wall_id == wall.id, Card.sent_at > since, Card.chat_id + 0 == chat_id
    )
    return session.scalar(query) or 0


def growing_message(session: Session, wall: Wall, kind: str, chat_id: int, since: float) -> Card | None:
    """The first row of the newest message that took in a post after `since`."""
    message_id = session.scalar(
        select(Card.message_id)
        .where(Card.kind == kind, Card.wall_id == wall.id, Card.sent_at > since, Card.chat_id + 0 == chat_id)
        .order_by(Card.sent_at.desc(), Card.id.desc())
        .limit(1)
    )
    return None if message_id is None else first_card_in(session, chat_id, message_id)


def merged_messages(session: Session, wall: Wall, since: float) -> Sequence[tuple[int, int]]:
    """The chat and the id of each merged card that took in a post after `since`."""
    query = select(Card.chat_id, Card.message_id).where(
        Card.kind == MERGED, Card.wall_id == wall.id, Card.sent_at > since
    )
    return [(chat_id, message_id) for chat_id, message_id in session.execute(query.distinct())]


def close_cards(session: Session, post_id: int) -> None:
    session.execute(update(Card).where(Card.post_id == post_id).values(is_closed=True))


def drop_message(session: Session, chat_id: int, message_id: int) -> None:
    session.execute(delete(Card).where(_is_in(chat_id, message_id)))


def take_missed(session: Session, wall: Wall) -> list[int]:
    """The ids of the posts whose cards are owed. They no longer count as owed."""
    owed = delete(Card).where(Card.kind == MISSED, Card.wall_id == wall.id).returning(Card.post_id)
    return sorted(set(session.scalars(owed)))


def walls_to_catch_up(session: Session) -> Sequence[Wall]:
    """Those that are owed cards, and have an admin who can be written to by now."""
    has_reader = (
        select(Member.person_id)
        .join(Person, Person.id == Member.person_id)
        .where(Member.wall_id == Wall.id, Member.role.in_(("owner", "admin")))
        .where(Person.is_reachable.is_(True))
    )
    is_owed = select(Card.id).where(Card.kind == MISSED, Card.wall_id == Wall.id)
    return session.scalars(select(Wall).where(Wall.is_active, is_owed.exists(), has_reader.exists())).all()


def carded_posts_of(session: Session, person_id: int) -> Sequence[PostRecord]:
    has_card = select(Card.id).where(Card.post_id == PostRecord.id).exists()
    return session.scalars(select(PostRecord).where(PostRecord.sender_id == person_id, has_card)).all()


def purge_cards(session: Session, before: float, limit: int) -> int:
    old = session.scalars(select(Card.id).where(Card.sent_at < before).limit(limit)).all()
    session.execute(delete(Card).where(Card.id.in_(old)))
    return len(old)


def _is_in(chat_id: int, message_id: int) -> ColumnElement[bool]:
    return (Card.chat_id == chat_id) & (Card.message_id == message_id)


def _is_shown_with(card: Card) -> ColumnElement[bool]:
    return PostRecord.id.in_(select(Card.post_id).where(_is_in(card.chat_id, card.message_id)))
