"""Personal walls, and what is published on them."""

from collections.abc import Collection, Sequence

from sqlalchemy import Index, delete, func, select
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Json, RowId, Session, WallId
from storage.graph.edges import Edge
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall


class PersonalWall(Base):
    """What a personal wall has beyond its `Wall`."""

    __tablename__ = "personal_walls"

    wall_id: Mapped[WallId] = mapped_column(primary_key=True)
    # Links and visitors' buttons carry this. Unlike the wall's id, it cannot be guessed.
    key: Mapped[str] = mapped_column(unique=True)
    is_open: Mapped[bool] = mapped_column(default=True)
    is_public: Mapped[bool] = mapped_column(default=False)
    channel_id: Mapped[int | None]
    channel_title: Mapped[str | None]


class WallPost(Base):
    """It is published to be read, so it outlives the purge: it stays until it is removed or forgotten."""

    __tablename__ = "wall_posts"
    __table_args__ = (Index(None, "wall_id", "published_at"), {"sqlite_autoincrement": True})

    id: Mapped[RowId]
    wall_id: Mapped[WallId]
    record_id: Mapped[int] = mapped_column(unique=True)
    sender_id: Mapped[int] = mapped_column(index=True)
    # Both are None while it waits for its picture to be judged, or for the rest of its album.
    published_at: Mapped[float | None] = mapped_column(index=True)
    original: Mapped[Json | None]
    # Its copy in the owner's channel: chat_id and message_ids.
    copy: Mapped[Json | None]


def wall_with_key(session: Session, key: str) -> PersonalWall | None:
    return session.scalar(select(PersonalWall).where(PersonalWall.key == key))


def lock_wall(session: Session, wall_id: int) -> PersonalWall:
    """Each visitor writes from a chat of their own, so several workers can reach one wall at once."""
    return session.get_one(PersonalWall, wall_id, with_for_update=True)


def listed_walls(
    session: Session, viewer_id: int, edge_type: str, offset: int, limit: int
) -> Sequence[tuple[str, int, bool]]:
    """Key, owner, and whether the owner has stated such an edge to the viewer. Related ones come first."""
    is_related = Wall.owner_id.in_(
        select(Edge.source_id).where(Edge.target_id == viewer_id, Edge.type == edge_type)
    )
    query = (
        select(PersonalWall.key, Wall.chat_id, is_related)
        .join(Wall, Wall.id == PersonalWall.wall_id)
        .where(PersonalWall.is_open, PersonalWall.is_public | is_related, Wall.owner_id != viewer_id)
        .order_by(is_related.desc(), Wall.id)
    )
    return session.execute(query.offset(offset).limit(limit)).all()


def count_published(session: Session, wall_id: int) -> int:
    return session.scalar(select(func.count(WallPost.published_at)).where(WallPost.wall_id == wall_id)) or 0


def published_posts(session: Session, wall_id: int, offset: int, limit: int) -> Sequence[WallPost]:
    """Newest first."""
    return session.scalars(
        select(WallPost)
        .where(WallPost.wall_id == wall_id, WallPost.published_at.is_not(None))
        .order_by(WallPost.published_at.desc(), WallPost.id.desc())
        .offset(offset)
        .limit(limit)
    ).all()


def posts_for_records(session: Session, record_ids: Collection[int]) -> dict[int, WallPost]:
    found = session.scalars(select(WallPost).where(WallPost.record_id.in_(record_ids)))
    return {post.record_id: post for post in found}


def posts_written_by(session: Session, person_id: int) -> Sequence[WallPost]:
    return session.scalars(select(WallPost).where(WallPost.sender_id == person_id)).all()


def overruled_posts(session: Session, since: float) -> Sequence[WallPost]:
    """Published, and removed afterwards by a rule or with a sanction."""
    return session.scalars(
        select(WallPost)
        .join(PostRecord, PostRecord.id == WallPost.record_id)
        .where(WallPost.published_at >= since, PostRecord.fate == "removed")
    ).all()


def purge_unpublished(session: Session) -> None:
    """Those that can never be published, as their words are gone."""
    has_words = select(PostRecord.id).where(PostRecord.id == WallPost.record_id, PostRecord.body.is_not(None))
    session.execute(delete(WallPost).where(WallPost.published_at.is_(None), ~has_words.exists()))


def count_written(session: Session, wall_id: int, since: float, sender_id: int | None = None) -> int:
    """Refused and held posts too: each of them sends the owner a card."""
    query = select(func.count()).where(
        PostRecord.wall_id == wall_id, PostRecord.sent_at > since, PostRecord.is_counted
    )
    return session.scalar(query if sender_id is None else query.where(PostRecord.sender_id == sender_id)) or 0
