"""The messages that workers on one PostgreSQL database have sent lately, or are about to."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from sqlalchemy import Connection, text
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, RowId

_SENDING_LOCK = 0x46570003
_KEPT_SECONDS = 120
_LATEST = text("""
    SELECT ARRAY(SELECT at FROM sends ORDER BY at DESC LIMIT :count),
           ARRAY(SELECT at FROM sends WHERE chat_id = :chat_id),
           CAST(extract(epoch FROM clock_timestamp()) AS double precision)
""")
_BOOK = text("""
    WITH forgotten AS (DELETE FROM sends WHERE at < :before)
    INSERT INTO sends (chat_id, at) VALUES (:chat_id, :at)
""")


class Send(Base):
    """A message of the last two minutes or the next moments, by the database's clock. Empty on SQLite."""

    __tablename__ = "sends"

    id: Mapped[RowId]
    chat_id: Mapped[int] = mapped_column(index=True)
    at: Mapped[float] = mapped_column(index=True)


class LatestSends(NamedTuple):
    """Times, oldest first."""

    overall: list[float]
    in_chat: list[float]
    now: float


def latest_sends(connection: Connection, chat_id: int, count: int) -> LatestSends:
    overall, in_chat, now = connection.execute(_LATEST, {"chat_id": chat_id, "count": count}).one()
    return LatestSends(sorted(overall), sorted(in_chat), now)


@contextmanager
def booking_alone(connection: Connection) -> Iterator[None]:
    """For the connection of `AdvisoryLocks`, which a failure closes: that frees the lock too."""
    connection.exec_driver_sql(f"SELECT pg_advisory_lock({_SENDING_LOCK})")
    yield
    connection.exec_driver_sql(f"SELECT pg_advisory_unlock({_SENDING_LOCK})")


def book_send(connection: Connection, chat_id: int, now: float, delay: float) -> None:
    connection.execute(_BOOK, {"chat_id": chat_id, "at": now + delay, "before": now - _KEPT_SECONDS})
