"""Effects, from the moment that they are decided until Telegram has them."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from sqlalchemy import Index, Integer, bindparam, delete, func, select, text, update
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Json, RowId, Session


class Lane(NamedTuple):
    """Effects in one lane are carried out one after another; lanes do not wait for each other."""

    chat_id: int
    name: str


class Effect(Base):
    __tablename__ = "outbox"
    __table_args__ = (
        Index(None, "chat_id", "lane", "priority", "id"),
        Index(None, "chat_id", "lane", "due_at"),
        {"sqlite_autoincrement": True},
    )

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
# PostgreSQL cannot see through this limit, so it plans for the first rows, even if it takes a lane for short.
_LIMIT = select(bindparam("limit", type_=Integer)).scalar_subquery()
_LATEST_DUE = (
    select(Effect.chat_id, Effect.lane)
    .where(Effect.due_at <= bindparam("now"))
    .order_by(Effect.due_at.desc())
    .limit(_LIMIT)
)
_DUE_IN_LANE = (
    select(Effect)
    .where(Effect.chat_id == bindparam("chat_id"), Effect.lane == bindparam("name"))
    # "+ 0" keeps the query on the index that has its order.
    .where(Effect.due_at + 0 <= bindparam("now"))
    .order_by(Effect.priority, Effect.id)
    .limit(_LIMIT)
)
# Given a row value, SQLite would seek to the chat and then read all of the lane that it is to skip.
_NEXT_LANE = """coalesce(
    (SELECT id FROM outbox WHERE chat_id = {0} AND lane > {1} ORDER BY lane, due_at LIMIT 1),
    (SELECT id FROM outbox WHERE chat_id > {0} ORDER BY chat_id, lane, due_at LIMIT 1)
)"""
_LANES_AFTER = text(f"""
    WITH RECURSIVE hops(chat, name, first_due, number) AS (
        SELECT chat_id, lane, due_at, 1 FROM outbox WHERE id = {_NEXT_LANE.format(":chat_id", ":name")}
        UNION ALL
        SELECT chat_id, lane, due_at, number + 1 FROM hops, outbox
        WHERE number < :limit AND id = {_NEXT_LANE.format("chat", "name")}
    )
    SELECT chat, name, first_due FROM hops ORDER BY number
""")
_BEFORE_ALL_LANES = Lane(-(2**63), "")
_DELETE = delete(Effect).where(Effect.id.in_(bindparam("ids", expanding=True)))


def has_effect(session: Session, key: str) -> bool:
    return session.scalar(_BY_KEY, {"key": key}) is not None


def due_lanes(session: Session, now: float, after: Lane | None, limit: int) -> tuple[list[Lane], Lane | None]:
    """Lanes with something due, and the `after` of the next call.

    Under `limit` effects, that is all of them. Otherwise it is the lanes of the effects that fell due last,
    and those among the next `limit` lanes: calls in a row come round to every lane.
    """
    connection = session.connection()
    lanes = [Lane(*row) for row in connection.execute(_LATEST_DUE, {"now": now, "limit": limit})]
    if len(lanes) < limit:
        return list(dict.fromkeys(lanes)), None
    rows = connection.execute(_LANES_AFTER, {**(after or _BEFORE_ALL_LANES)._asdict(), "limit": limit}).all()
    lanes += [Lane(chat_id, name) for chat_id, name, first_due in rows if first_due <= now]
    return list(dict.fromkeys(lanes)), Lane(*rows[-1][:2]) if len(rows) == limit else None


def has_due_effects(session: Session, now: float) -> bool:
    first_due = session.scalar(select(func.min(Effect.due_at)))
    return first_due is not None and first_due <= now


def due_effects(session: Session, lane: Lane, now: float, limit: int) -> Sequence[Effect]:
    return session.scalars(_DUE_IN_LANE, {**lane._asdict(), "now": now, "limit": limit}).all()


def effects_before(
    session: Session, lane: Lane, later: Effect, due_by: float, limit: int
) -> Sequence[Effect]:
    """Those that were stored before `later`, the most urgent first."""
    older = _DUE_IN_LANE.where(Effect.id + 0 < later.id)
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
