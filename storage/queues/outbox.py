"""Effects, from the moment that they are decided until Telegram has them."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from sqlalchemy import Index, Integer, bindparam, delete, func, select, update
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Json, RowId, Session


class Lane(NamedTuple):
    """Effects in one lane are carried out one after another; lanes do not wait for each other."""

    chat_id: int
    name: str


class Effect(Base):
    __tablename__ = "outbox"
    __table_args__ = (Index(None, "chat_id", "lane", "priority", "id"), {"sqlite_autoincrement": True})

    id: Mapped[RowId]
    kind: Mapped[str]
    chat_id: Mapped[int]
    lane: Mapped[str]
    priority: Mapped[int]
    payload: Mapped[Json]
    # While an effect with this key waits, another with the same key is dropped.
    key: Mapped[str | None] = mapped_column(index=True)
    created_at: Mapped[float]
    due_at: Mapped[float] = mapped_column(index=True)
    attempts: Mapped[int] = mapped_column(default=0)


_BY_KEY = select(Effect.id).where(Effect.key == bindparam("key")).limit(1)
_DUE_LANES = select(Effect.chat_id, Effect.lane).where(Effect.due_at <= bindparam("now")).distinct()
_DUE_IN_LANE = (
    select(Effect)
    .where(Effect.chat_id == bindparam("chat_id"), Effect.lane == bindparam("name"))
    .where(Effect.due_at <= bindparam("now"))
    .order_by(Effect.priority, Effect.id)
    .limit(bindparam("limit", type_=Integer))
)
_DELETE = delete(Effect).where(Effect.id.in_(bindparam("ids", expanding=True)))


def has_effect(session: Session, key: str) -> bool:
    return session.scalar(_BY_KEY, {"key": key}) is not None


def due_lanes(session: Session, now: float) -> list[Lane]:
    return [Lane(*row) for row in session.execute(_DUE_LANES, {"now": now})]


def due_effects(session: Session, lane: Lane, now: float, limit: int) -> Sequence[Effect]:
    return session.scalars(_DUE_IN_LANE, {**lane._asdict(), "now": now, "limit": limit}).all()


def effects_before(
    session: Session, lane: Lane, later: Effect, due_by: float, limit: int
) -> Sequence[Effect]:
    """Those that were stored before `later`, the most urgent first."""
    older = _DUE_IN_LANE.where(Effect.id < later.id)
    return session.scalars(older, {**lane._asdict(), "now": due_by, "limit": limit}).all()


def count_effects(session: Session, due_by: float) -> int:
    return session.scalar(select(func.count()).where(Effect.due_at <= due_by)) or 0


def delete_effects(session: Session, ids: Collection[int]) -> int:
    return session.connection().execute(_DELETE, {"ids": list(ids)}).rowcount


def count_attempt(session: Session, ids: Collection[int], due_at: float) -> None:
    session.connection().execute(
        update(Effect).where(Effect.id.in_(ids)).values(attempts=Effect.attempts + 1, due_at=due_at)
    )


def readdress_effects(session: Session, old_chat_id: int, new_chat_id: int) -> set[Lane]:
    """Gives the lanes that they are in now."""
    moving = update(Effect).where(Effect.chat_id == old_chat_id).values(chat_id=new_chat_id)
    return {Lane(new_chat_id, name) for name in session.scalars(moving.returning(Effect.lane))}
