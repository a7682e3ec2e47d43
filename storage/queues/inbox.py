"""Updates, from the moment that they arrive until they are handled."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, Index, bindparam, delete, func, select, text, update
from sqlalchemy.dialects import sqlite
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, RowId, Session

# Telegram repeats an update for a day at most, and reuses ids only after a week.
REMEMBER_SECONDS = 2 * 86400
_WAITING = text("state = 'waiting'")


class Arrival(NamedTuple):
    update_id: int
    chat_id: int
    payload: str


class InboxEntry(Base):
    __tablename__ = "inbox"
    __table_args__ = (
        Index("ix_inbox_waiting", "chat_id", "id", sqlite_where=_WAITING, postgresql_where=_WAITING),
    )

    id: Mapped[RowId]
    update_id: Mapped[int] = mapped_column(unique=True)
    chat_id: Mapped[int]
    received_at: Mapped[float] = mapped_column(index=True)
    state: Mapped[str]  # waiting, handled or set_aside
    # Cleared once handled; the row stays, so that a repeat is recognised.
    payload: Mapped[str | None]


_SQLITE_STORE = sqlite.insert(InboxEntry).on_conflict_do_nothing()
# One statement for all, as a server is a round trip away.
_POSTGRESQL_STORE = text("""
    INSERT INTO inbox (update_id, chat_id, payload, received_at, state)
    SELECT *, :now, 'waiting'
    FROM unnest(CAST(:update_ids AS bigint[]), CAST(:chats AS bigint[]), CAST(:payloads AS text[]))
    ON CONFLICT DO NOTHING
""")
_MARK_HANDLED = (
    update(InboxEntry)
    .where(InboxEntry.update_id.in_(bindparam("update_ids", expanding=True)))
    .values(state="handled", payload=None)
)


def store_arrivals(target: Session | Connection, arrivals: Sequence[Arrival], now: float) -> None:
    if not arrivals:
        return
    connection = target.connection() if isinstance(target, Session) else target
    if connection.dialect.name == "sqlite":
        rows = [{**arrival._asdict(), "received_at": now, "state": "waiting"} for arrival in arrivals]
        connection.execute(_SQLITE_STORE, rows)
    else:
        update_ids, chats, payloads = map(list, zip(*arrivals, strict=True))
        values = {"update_ids": update_ids, "chats": chats, "payloads": payloads, "now": now}
        connection.execute(_POSTGRESQL_STORE, values)


def lock_waiting(session: Session, update_ids: Collection[int]) -> int:
    """How many of these still wait. No other transaction can handle them until this one ends."""
    # With the state in the condition, PostgreSQL may read the whole index of waiting updates.
    query = select(InboxEntry.state).where(InboxEntry.update_id.in_(update_ids))
    return list(session.scalars(query.order_by(InboxEntry.update_id).with_for_update())).count("waiting")


def has_arrivals(session: Session) -> bool:
    return session.scalar(select(func.min(InboxEntry.chat_id)).where(_WAITING)) is not None


def has_arrivals_of(session: Session, chat_id: int) -> bool:
    query = select(InboxEntry.id).where(_WAITING, InboxEntry.chat_id == chat_id)
    return session.scalar(query.limit(1)) is not None


def oldest_arrival_at(session: Session) -> float | None:
    # "+ 0" keeps the query on the small index of waiting updates.
    return session.scalar(select(func.min(InboxEntry.received_at + 0)).where(_WAITING))


def mark_handled(session: Session, update_ids: Collection[int]) -> None:
    session.connection().execute(_MARK_HANDLED, {"update_ids": list(update_ids)})


def set_aside(session: Session, update_id: int) -> None:
    session.connection().execute(
        update(InboxEntry).where(InboxEntry.update_id == update_id).values(state="set_aside")
    )


def count_arrivals(session: Session, state: str = "waiting") -> int:
    condition = _WAITING if state == "waiting" else InboxEntry.state == state
    return session.scalar(select(func.count()).select_from(InboxEntry).where(condition)) or 0


def purge_inbox(session: Session, now: float, texts_before: float) -> None:
    done = InboxEntry.state != "waiting"
    session.execute(delete(InboxEntry).where(done, InboxEntry.received_at < now - REMEMBER_SECONDS))
    session.execute(
        update(InboxEntry)
        .where(InboxEntry.state == "set_aside", InboxEntry.received_at < texts_before)
        .values(payload=None)
    )
