"""Judged messages. A join, a join request or a reaction is judged and kept like one."""

from collections.abc import Collection, Sequence

from sqlalchemy import Index, LargeBinary, UniqueConstraint, bindparam, delete, select, text, update
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Json, RowId, Session, WallId
from storage.engine.prepared import Prepared
from storage.tables.walls import Wall

ARRIVALS = ("join", "request")
# The note on an approved post that waits for a forum's topic to be opened.
TOPIC_CLOSED = "topic_closed"
_LONGEST_WAIT_SECONDS = 7 * 86400


def _index_where(name: str, condition: str, *columns: str) -> Index:
    return Index(name, *columns, sqlite_where=text(condition), postgresql_where=text(condition))


class PostRecord(Base):
    __tablename__ = "posts"
    __table_args__ = (
        UniqueConstraint("chat_id", "message_id"),
        Index(None, "sender_id", "sent_at"),
        Index(None, "wall_id", "sent_at"),
        _index_where("ix_posts_offences", "offended_at IS NOT NULL", "sender_id", "offended_at"),
        _index_where("ix_posts_albums", "album_id IS NOT NULL", "wall_id", "album_id"),
        _index_where("ix_posts_followers", "lead_id IS NOT NULL", "lead_id"),
        _index_where("ix_posts_reviews", "review IS NOT NULL", "review", "wall_id"),
        _index_where("ix_posts_bodies", "body IS NOT NULL", "judged_at"),
        _index_where("ix_posts_changes", "body IS NOT NULL", "wall_id", "changed_at"),
        _index_where("ix_posts_events", "event IS NOT NULL", "wall_id", "sent_at"),
        _index_where("ix_posts_places", "shown_in IS NOT NULL", "chat_id", "place_id"),
        # Buttons carry post ids, so an id is never given out again.
        {"sqlite_autoincrement": True},
    )

    id: Mapped[RowId]
    wall_id: Mapped[WallId]
    chat_id: Mapped[int]
    message_id: Mapped[int]
    sender_id: Mapped[int]
    # join, request or reaction, whose `message_id` is made up and negative. None for a message.
    event: Mapped[str | None]
    album_id: Mapped[str | None]
    sent_at: Mapped[float]
    changed_at: Mapped[float]  # when the version that was judged was sent or edited
    judged_at: Mapped[float]
    # False for an album's later parts: an album counts as one message.
    is_counted: Mapped[bool] = mapped_column(default=True)

    # The purge clears these four. `body` is the whole `Post`.
    body: Mapped[Json | None]
    reasons: Mapped[Json | None]
    repeat_key: Mapped[int | None]
    # Finds its copies. None while no rule asks; empty if there is nothing to compare.
    signature: Mapped[bytes | None] = mapped_column(LargeBinary)
    digest: Mapped[int]  # tells a real edit from one that changed nothing

    scores: Mapped[Json | None]
    action: Mapped[str | None]  # the kind of the verdict's action
    rule: Mapped[str | None]
    class_name: Mapped[str | None]  # the class that the rule found, if it asked about any
    was_watched: Mapped[bool] = mapped_column(default=False)
    # visible, removing, removed, stuck (Telegram refused to remove it) or restored
    fate: Mapped[str] = mapped_column(default="visible")
    # Why it is stuck: too old, upgraded (it is in the group as that was before) or refused.
    stuck_cause: Mapped[str | None]
    # poll, checklist, topic or title. The message only announces words that are there, and outlast it.
    shown_in: Mapped[str | None]
    # The id of that poll, checklist or topic; of a join's notice; or of the message that was reacted to.
    place_id: Mapped[int | None]
    # The post that this one was removed with: its album's bad part, or the spam that got its sender banned.
    lead_id: Mapped[int | None]
    sanction_id: Mapped[int | None]
    offended_at: Mapped[float | None]
    earned_day: Mapped[bool] = mapped_column(default=False)

    review: Mapped[str | None]  # open, approved, rejected or expired
    bulk_review: Mapped[str | None]  # equals `review` if that was decided for a whole raid at once
    urgency: Mapped[int] = mapped_column(default=0)
    note: Mapped[str | None]  # why it is up for review, if no rule says so
    waiting_since: Mapped[float | None]  # None: since it was judged
    appealed_at: Mapped[float | None]
    decided_by: Mapped[int | None]
    # Buttons carry this count, so that of two presses on the same state only the first acts.
    decisions: Mapped[int] = mapped_column(default=0)

    @property
    def is_visible(self) -> bool:
        return self.fate == "visible"

    @property
    def is_held(self) -> bool:
        return self.action == "notify" and self.review == "open" and not self.was_watched

    @property
    def is_let_through(self) -> bool:
        """It waited for a captcha and was released, but no admin has vouched for it."""
        return self.review == "approved" and self.decided_by is None

    @property
    def is_decided(self) -> bool:
        return self.review in ("approved", "rejected")


# Off the wall, and waiting for an admin's answer.
IS_AWAITED = (PostRecord.review == "open") & (
    ((PostRecord.action == "notify") & ~PostRecord.was_watched) | PostRecord.appealed_at.is_not(None)
)
_AWAITS_TOPIC = (PostRecord.review == "approved") & (PostRecord.note == TOPIC_CLOSED)

_ID_BY_MESSAGE = Prepared(
    select(PostRecord.id).where(
        PostRecord.chat_id == bindparam("chat_id"), PostRecord.message_id == bindparam("message_id")
    )
)


def find_post(session: Session, chat_id: int, message_id: int) -> PostRecord | None:
    """Most messages are new, and asking for the id alone is much the cheaper way to learn that."""
    post_id = _ID_BY_MESSAGE.value(session, {"chat_id": chat_id, "message_id": message_id})
    return None if post_id is None else session.get(PostRecord, post_id)


def lock_post(session: Session, post_id: int) -> PostRecord | None:
    """As it is now, and safe from other workers until the transaction ends."""
    session.flush()
    return session.get(PostRecord, post_id, with_for_update=True, populate_existing=True)


def album_parts(session: Session, wall: Wall, album_id: str) -> Sequence[PostRecord]:
    return session.scalars(
        select(PostRecord)
        .where(PostRecord.wall_id == wall.id, PostRecord.album_id == album_id)
        .order_by(PostRecord.message_id)
    ).all()


def followers_of(session: Session, lead: PostRecord) -> Sequence[PostRecord]:
    return session.scalars(
        select(PostRecord).where(PostRecord.lead_id == lead.id).order_by(PostRecord.message_id)
    ).all()


def posts_shown_in(session: Session, chat_id: int, place_ids: Sequence[int]) -> Sequence[PostRecord]:
    """What was added to those polls or checklists, and the names of those topics."""
    query = select(PostRecord).where(PostRecord.shown_in.is_not(None), PostRecord.chat_id == chat_id)
    return session.scalars(query.where(PostRecord.place_id.in_(place_ids))).all()


def posts_awaiting_topic(session: Session, wall: Wall) -> Sequence[PostRecord]:
    query = select(PostRecord).where(_AWAITS_TOPIC, PostRecord.wall_id == wall.id)
    return session.scalars(query.order_by(PostRecord.id)).all()


def recent_posts(
    session: Session,
    wall: Wall,
    since: float,
    *,
    sender_id: int | None = None,
    fate: str | None = None,
    limit: int | None = None,
    events: Sequence[str] = (),
) -> Sequence[PostRecord]:
    """Newest first. With `events`, those instead of messages."""
    query = select(PostRecord).where(PostRecord.wall_id == wall.id, PostRecord.sent_at >= since)
    query = query.where(PostRecord.event.in_(events) if events else PostRecord.event.is_(None))
    if sender_id is not None:
        query = query.where(PostRecord.sender_id == sender_id)
    if fate is not None:
        query = query.where(PostRecord.fate == fate)
    return session.scalars(query.order_by(PostRecord.sent_at.desc(), PostRecord.id.desc()).limit(limit)).all()


_BY_IDS = (
    select(PostRecord).where(PostRecord.id.in_(bindparam("ids", expanding=True))).order_by(PostRecord.id)
)


def posts_by_id(session: Session, ids: Sequence[int]) -> Sequence[PostRecord]:
    return session.scalars(_BY_IDS, {"ids": list(ids)}).all()


def purge_texts(session: Session, before: float, limit: int, appealed: Collection[int] = ()) -> int:
    """A message keeps its words, and its album's, while it waits for a decision or to be posted again."""
    is_owed = _AWAITS_TOPIC & (PostRecord.judged_at >= before - _LONGEST_WAIT_SECONDS)
    held = select(PostRecord.id).where(IS_AWAITED | is_owed | PostRecord.id.in_(appealed))
    old = session.scalars(
        select(PostRecord.id)
        .where(PostRecord.body.is_not(None), PostRecord.judged_at < before, PostRecord.id.not_in(held))
        .where(PostRecord.lead_id.is_(None) | PostRecord.lead_id.not_in(held))
        .limit(limit)
    ).all()
    session.execute(
        update(PostRecord)
        .where(PostRecord.id.in_(old))
        .values(body=None, reasons=None, repeat_key=None, signature=None, note=None)
    )
    return len(old)


def purge_records(session: Session, before: float, limit: int) -> int:
    old = session.scalars(
        select(PostRecord.id)
        .where(PostRecord.wall_id.in_(select(Wall.id)), PostRecord.sent_at < before)
        .where(PostRecord.body.is_(None))
        .limit(limit)
    ).all()
    session.execute(delete(PostRecord).where(PostRecord.id.in_(old)))
    return len(old)


def set_fate(session: Session, ids: Sequence[int], old: str, new: str) -> None:
    """Leaves alone a post whose fate an admin has changed in the meantime."""
    if ids:
        session.connection().execute(
            update(PostRecord).where(PostRecord.id.in_(ids), PostRecord.fate == old).values(fate=new)
        )
