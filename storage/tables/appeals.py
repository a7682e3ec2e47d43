"""Appeals, with the member's own words."""

from collections.abc import Collection, Sequence

from sqlalchemy import ForeignKey, Index, func, select
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Json, RowId, Session, WallId
from storage.tables.posts import IS_AWAITED, PostRecord
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall


class Appeal(Base):
    """Against a sanction, or else for a removed post. It outlives its words, so that there is no second."""

    __tablename__ = "appeals"
    __table_args__ = (
        Index(None, "state", "wall_id"),
        # Buttons carry these ids, so an id is never given out again.
        {"sqlite_autoincrement": True},
    )

    id: Mapped[RowId]
    wall_id: Mapped[WallId]
    person_id: Mapped[int] = mapped_column(index=True)
    post_id: Mapped[int | None] = mapped_column(ForeignKey("posts.id", ondelete="CASCADE"), index=True)
    sanction_id: Mapped[int | None] = mapped_column(ForeignKey("sanctions.id", ondelete="CASCADE"))
    words: Mapped[str | None]  # None: there were none. Empty: they are erased.
    made_at: Mapped[float]

    # An appeal for a post is decided in that post's review, and leaves the rest empty.
    # open; accepted; rejected; expired; or how its sanction ended first: lifted, served or superseded
    state: Mapped[str | None]
    decided_by: Mapped[int | None]
    announced_at: Mapped[float | None]  # None: its card waits for its turn, or for a reader
    # The id of its card in each chat, by the chat's id.
    copies: Mapped[Json | None]

    @property
    def is_open(self) -> bool:
        return self.state == "open"


_OPEN = select(Appeal).where(Appeal.state == "open").order_by(Appeal.id)


def lock_appeal(session: Session, appeal_id: int) -> Appeal | None:
    session.flush()
    return session.get(Appeal, appeal_id, with_for_update=True, populate_existing=True)


def appeals_by(session: Session, person_id: int) -> Sequence[Appeal]:
    return session.scalars(select(Appeal).where(Appeal.person_id == person_id).order_by(Appeal.id)).all()


def words_for_post(session: Session, post_id: int) -> str | None:
    return session.scalar(select(Appeal.words).where(Appeal.post_id == post_id).limit(1))


def count_open_appeals(session: Session, wall: Wall, *, only_announced: bool = False) -> int:
    query = select(func.count()).where(Appeal.state == "open", Appeal.wall_id == wall.id)
    return session.scalar(query.where(Appeal.announced_at.is_not(None)) if only_announced else query) or 0


def next_open_appeal(session: Session, wall: Wall, after_id: int) -> Appeal | None:
    """After the last comes the first."""
    on_wall = _OPEN.where(Appeal.wall_id == wall.id).limit(1)
    return session.scalar(on_wall.where(Appeal.id > after_id)) or session.scalar(on_wall)


def walls_with_open_appeals(session: Session) -> Sequence[Wall]:
    return session.scalars(
        select(Wall).where(Wall.id.in_(select(Appeal.wall_id).where(Appeal.state == "open")))
    ).all()


def unannounced_appeals(session: Session, wall: Wall, limit: int) -> Sequence[Appeal]:
    query = _OPEN.where(Appeal.wall_id == wall.id, Appeal.announced_at.is_(None))
    return session.scalars(query.limit(limit).with_for_update(skip_locked=True)).all()


def overdue_appeals(
    session: Session, wall: Wall, announced_before: float, made_before: float
) -> Sequence[Appeal]:
    """`made_before` is for those of which no admin was told."""
    is_overdue = (Appeal.announced_at <= announced_before) | (
        Appeal.announced_at.is_(None) & (Appeal.made_at <= made_before)
    )
    query = _OPEN.where(Appeal.wall_id == wall.id, is_overdue)
    return session.scalars(query.with_for_update(skip_locked=True)).all()


def overtaken_appeals(session: Session) -> Sequence[Appeal]:
    """Open ones whose sanction has run out or been taken back."""
    has_ended = (Sanction.state == "lifted") | (
        Sanction.kind.in_(("mute", "ban")) & (Sanction.state != "active")
    )
    ended = select(Sanction.id).where(Sanction.id == Appeal.sanction_id, has_ended).exists()
    return session.scalars(_OPEN.where(ended).with_for_update(skip_locked=True)).all()


def posts_under_appeal(session: Session) -> Collection[int]:
    """Those behind the sanctions of open appeals."""
    query = select(Sanction.post_id).join(Appeal, Appeal.sanction_id == Sanction.id)
    return {post_id for post_id in session.scalars(query.where(Appeal.state == "open")) if post_id}


def purge_appeal_words(session: Session, before: float) -> int:
    is_awaited = select(PostRecord.id).where(PostRecord.id == Appeal.post_id, IS_AWAITED).exists()
    is_old = (Appeal.words != "") & (Appeal.made_at < before)
    old = session.scalars(
        select(Appeal).where(is_old, Appeal.state.is_distinct_from("open"), ~is_awaited)
    ).all()
    for appeal in old:
        appeal.words = ""
    return len(old)
