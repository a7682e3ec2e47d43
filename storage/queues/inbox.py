"""Updates, from the moment that they arrive until they are handled."""

from collections.abc import Collection, Sequence
from functools import cache
from typing import Any, NamedTuple

from sqlalchemy import (
    ColumnElement,
    Executable,
    Index,
    Integer,
    Select,
    bindparam,
    delete,
    func,
    select,
    text,
    update,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Mapped, aliased, mapped_column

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


_STORE: dict[str, Executable] = {
    "postgresql": postgresql.insert(InboxEntry).on_conflict_do_nothing(),
    "sqlite": sqlite.insert(InboxEntry).on_conflict_do_nothing(),
}
_MARK_HANDLED = (
    update(InboxEntry)
    .where(InboxEntry.update_id.in_(bindparam("update_ids", expanding=True)))
    .values(state="handled", payload=None)
)


def store_arrivals(session: Session, arrivals: Sequence[Arrival], now: float) -> None:
    if not arrivals:
        return
    rows = [{**arrival._asdict(), "received_at": now, "state": "waiting"} for arrival in arrivals]
    session.connection().execute(_STORE[session.get_bind().dialect.name], rows)


def has_waiting_press(session: Session, chat_id: int, person_id: int) -> bool:
    query = select(InboxEntry.id).where(_WAITING, InboxEntry.chat_id == chat_id)
    is_theirs = InboxEntry.payload.contains('"callback_query"') & InboxEntry.payload.contains(str(person_id))
    return session.scalar(query.where(is_theirs).limit(1)) is not None


def next_arrivals(session: Session, limit: int, except_chats: Collection[int]) -> list[Arrival]:
    """Chats take turns, so a raid on one does not hold up the rest. Each chat's updates stay in order."""
    return _in_turns(session, except_chats, limit, are_left_out=True)


def arrivals_of(session: Session, chats: Collection[int], limit: int) -> list[Arrival]:
    return _in_turns(session, chats, limit, are_left_out=False)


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


def _in_turns(session: Session, chats: Collection[int], limit: int, are_left_out: bool) -> list[Arrival]:
    rows = session.connection().execute(_turns_query(are_left_out), {"chats": list(chats), "limit": limit})
    return [Arrival(update_id, chat_id, payload or "") for update_id, chat_id, payload in rows]


@cache
def _turns_query(are_left_out: bool) -> Executable:
    """It hops from chat to chat and reads only the front of each queue, so a long backlog costs no more."""

    def next_chat(*after: ColumnElement[bool]) -> ColumnElement[int]:
        return select(func.min(InboxEntry.chat_id)).where(_WAITING, *after).scalar_subquery()

    def queue_of(chat_id: ColumnElement[int]) -> Select[Any]:
        entry = aliased(InboxEntry)
        return select(entry.id).where(_WAITING, entry.chat_id == chat_id).order_by(entry.id)

    limit = bindparam("limit", type_=Integer)
    hops = select(next_chat().label("chat_id")).cte(recursive=True)
    hops = hops.union_all(
        select(next_chat(InboxEntry.chat_id > hops.c.chat_id)).where(hops.c.chat_id.is_not(None))
    )
    is_named = hops.c.chat_id.in_(bindparam("chats", expanding=True))
    chats = (
        select(hops.c.chat_id)
        .where(hops.c.chat_id.is_not(None), ~is_named if are_left_out else is_named)
        .order_by(queue_of(hops.c.chat_id).limit(1).scalar_subquery())
        .limit(limit)
        .subquery()
    )
    turn = func.row_number().over(partition_by=chats.c.chat_id, order_by=InboxEntry.id)
    earliest = InboxEntry.id.in_(queue_of(chats.c.chat_id).limit(limit).correlate(chats))
    chosen = (
        select(InboxEntry.id)
        .join_from(chats, InboxEntry, earliest)
        .order_by(turn, InboxEntry.id)
        .limit(limit)
    )
    return (
        select(InboxEntry.update_id, InboxEntry.chat_id, InboxEntry.payload)
        .where(InboxEntry.id.in_(chosen))
        .order_by(InboxEntry.id)
    )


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
