"""Updates, from the moment that they arrive until they are handled."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from sqlalchemy import ColumnElement, Index, delete, func, select, text, update
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Mapped, mapped_column

from storage.base import Base, RowId, Session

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


def store_arrivals(session: Session, arrivals: Sequence[Arrival], now: float) -> None:
    if not arrivals:
        return
    insert = postgresql.insert if session.get_bind().dialect.name == "postgresql" else sqlite.insert
    rows = [{**arrival._asdict(), "received_at": now, "state": "waiting"} for arrival in arrivals]
    session.connection().execute(insert(InboxEntry).on_conflict_do_nothing(), rows)


def next_arrivals(session: Session, limit: int, except_chats: Collection[int]) -> list[Arrival]:
    """Chats take turns, so a raid on one does not hold up the rest. Each chat's updates stay in order."""
    return _in_turns(session, InboxEntry.chat_id.not_in(except_chats), limit)


def arrivals_of(session: Session, chats: Collection[int], limit: int) -> list[Arrival]:
    return _in_turns(session, InboxEntry.chat_id.in_(chats), limit)


def waiting_chats(session: Session, except_chats: Collection[int]) -> dict[int, int]:
    """How many updates each chat has waiting; the chat that has waited longest is first."""
    rows = session.execute(
        select(InboxEntry.chat_id, func.count())
        .where(_WAITING, InboxEntry.chat_id.not_in(except_chats))
        .group_by(InboxEntry.chat_id)
        .order_by(func.min(InboxEntry.id))
    )
    return {row[0]: row[1] for row in rows}


def lock_waiting(session: Session, update_ids: Collection[int]) -> int:
    """How many of these still wait. No other transaction can handle them until this one ends."""
    query = select(InboxEntry.id).where(_WAITING, InboxEntry.update_id.in_(update_ids))
    return len(session.scalars(query.order_by(InboxEntry.id).with_for_update()).all())


def oldest_arrival_at(session: Session) -> float | None:
    # "+ 0" keeps the query on the small index of waiting updates.
    return session.scalar(select(func.min(InboxEntry.received_at + 0)).where(_WAITING))


def _in_turns(session: Session, chats: ColumnElement[bool], limit: int) -> list[Arrival]:
    turn = func.row_number().over(partition_by=InboxEntry.chat_id, order_by=InboxEntry.id)
    chosen = select(InboxEntry.id).where(_WAITING, chats).order_by(turn, InboxEntry.id).limit(limit)
    rows = session.execute(
        select(InboxEntry.update_id, InboxEntry.chat_id, InboxEntry.payload)
        .where(InboxEntry.id.in_(chosen))
        .order_by(InboxEntry.id)
    )
    return [Arrival(update_id, chat_id, payload or "") for update_id, chat_id, payload in rows]


def mark_handled(session: Session, update_ids: Collection[int]) -> None:
    session.connection().execute(
        update(InboxEntry).where(InboxEntry.update_id.in_(update_ids)).values(state="handled", payload=None)
    )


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
