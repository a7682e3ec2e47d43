"""Walls, and the earlier versions of their rules."""

from collections.abc import Sequence

from sqlalchemy import Index, bindparam, delete, false, or_, select
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Json, RowId, Session, WallId

UNDO_STEPS = 20
PREFETCHED_WALLS = "prefetched walls"  # in `Session.info`, by chat


class Wall(Base):
    """A group, or one person's wall. Its `id` stays when Telegram gives the group a new `chat_id`."""

    __tablename__ = "walls"
    # Buttons carry wall ids, so an id is never given out again.
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[RowId]
    # A personal wall has its owner's id, which is also the id of their chat with the bot.
    chat_id: Mapped[int] = mapped_column(unique=True)
    former_chat_id: Mapped[int | None] = mapped_column(index=True)
    kind: Mapped[str]  # group, supergroup or personal
    title: Mapped[str]
    owner_id: Mapped[int | None]
    created_at: Mapped[float]
    is_active: Mapped[bool] = mapped_column(default=True)

    rules: Mapped[list[str]]
    thresholds: Mapped[Json] = mapped_column(default=dict)
    options: Mapped[Json] = mapped_column(default=dict)
    is_watching: Mapped[bool] = mapped_column(default=False)
    # It was there before the default preset, and its admins have yet to be offered that.
    is_due_an_offer: Mapped[bool] = mapped_column(default=False, server_default=false())
    log_chat_id: Mapped[int | None]
    # Rises with each change to the wall's lessons, so that every process knows when to read them again.
    lessons_version: Mapped[int] = mapped_column(default=0)

    linked_chat_id: Mapped[int | None]
    admins_read_at: Mapped[float | None] = mapped_column("roster_read_at")
    bot_can_delete: Mapped[bool] = mapped_column(default=False)
    bot_can_restrict: Mapped[bool] = mapped_column(default=False)
    bot_can_invite: Mapped[bool] = mapped_column(default=False, server_default=false())
    # Problems that the group has been told of, and that are not mended yet.
    told: Mapped[list[str]] = mapped_column(default=list)

    @property
    def is_personal(self) -> bool:
        return self.kind == "personal"


class RuleRevision(Base):
    __tablename__ = "rule_revisions"
    __table_args__ = (Index(None, "wall_id", "id"),)

    id: Mapped[RowId]
    wall_id: Mapped[WallId]
    rules: Mapped[list[str]]
    thresholds: Mapped[Json]


_BY_CHAT = (
    select(Wall)
    .where(or_(Wall.chat_id == bindparam("chat_id"), Wall.former_chat_id == bindparam("chat_id")))
    .limit(1)
)


def wall_of_chat(session: Session, chat_id: int) -> Wall | None:
    prefetched: Wall | None = session.info.get(PREFETCHED_WALLS, {}).get(chat_id)
    return prefetched or session.scalar(_BY_CHAT, {"chat_id": chat_id})


def wall_logging_to(session: Session, chat_id: int) -> Wall | None:
    """The oldest, if several share the chat."""
    return session.scalar(select(Wall).where(Wall.log_chat_id == chat_id).order_by(Wall.id).limit(1))


def active_groups(session: Session) -> Sequence[Wall]:
    return session.scalars(
        select(Wall).where(Wall.is_active, Wall.kind != "personal").order_by(Wall.id)
    ).all()


def basic_groups_titled(session: Session, title: str, limit: int) -> Sequence[Wall]:
    """Newest first."""
    query = select(Wall).where(Wall.kind == "group", Wall.title == title).order_by(Wall.id.desc())
    return session.scalars(query.limit(limit)).all()


def push_revision(session: Session, wall: Wall) -> None:
    session.add(RuleRevision(wall_id=wall.id, rules=wall.rules, thresholds=wall.thresholds))
    own = RuleRevision.wall_id == wall.id
    newest = select(RuleRevision.id).where(own).order_by(RuleRevision.id.desc()).limit(UNDO_STEPS)
    session.execute(delete(RuleRevision).where(own, RuleRevision.id.not_in(newest)))


def has_revision(session: Session, wall: Wall) -> bool:
    return session.scalar(select(RuleRevision.id).where(RuleRevision.wall_id == wall.id).limit(1)) is not None


def pop_revision(session: Session, wall: Wall) -> RuleRevision | None:
    revision = session.scalar(
        select(RuleRevision).where(RuleRevision.wall_id == wall.id).order_by(RuleRevision.id.desc()).limit(1)
    )
    if revision is not None:
        session.delete(revision)
    return revision
