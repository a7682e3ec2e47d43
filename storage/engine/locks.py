"""What workers that share PostgreSQL agree on: who has which chat, and what was sent lately."""

import hashlib
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from sqlalchemy import Connection, Engine, delete, insert, select, text
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, RowId
from storage.queues.outbox import Lane

_RUNNING_LOCK, _SENDING_LOCK = 0x46570002, 0x46570003
_SENDS_KEPT_SECONDS = 120
_TRY = text("SELECT key FROM unnest(CAST(:keys AS bigint[])) key WHERE pg_try_advisory_lock(key)")
_FREE = text("SELECT pg_advisory_unlock(key) FROM unnest(CAST(:keys AS bigint[])) key")
_NOW = text("SELECT CAST(extract(epoch FROM clock_timestamp()) AS double precision)")

# From the times of the latest sends, to all chats and to one, and the time now: seconds to wait.
Delay = Callable[[Sequence[float], Sequence[float], float], float]


class Send(Base):
    """A message sent in the last two minutes, by the database's clock. Empty on SQLite."""

    __tablename__ = "sends"

    id: Mapped[RowId]
    chat_id: Mapped[int] = mapped_column(index=True)
    at: Mapped[float] = mapped_column(index=True)


class AdvisoryLocks:
    """Advisory locks on a connection of their own, so that they end when the worker dies or falls silent."""

    def __init__(self, engine: Engine, silence_seconds: int) -> None:
        self._engine, self._silence_seconds = engine, silence_seconds
        self._connection: Connection | None = None
        self._held: set[Lane] = set()
        self._heard_at = 0.0

    def take(self, lanes: Sequence[Lane]) -> list[Lane]:
        """Those that nobody else has."""
        with self._transaction() as connection:
            wanted = {_key(lane): lane for lane in lanes if lane not in self._held}
            self._held.update(wanted[key] for key in connection.scalars(_TRY, {"keys": list(wanted)}))
        return [lane for lane in lanes if lane in self._held]

    def release(self, lanes: Sequence[Lane]) -> None:
        if held := self._held.intersection(lanes):
            self._held -= held
            with self._transaction() as connection:
                connection.execute(_FREE, {"keys": [_key(lane) for lane in held]})

    def holds(self, lane: Lane) -> bool:
        return lane in self._held and time.monotonic() - self._heard_at < self._silence_seconds

    def keep_alive(self) -> None:
        self.take([])

    def wait_to_send(self, chat_id: int, delay: Delay, latest: int, is_sending: bool) -> float:
        """Seconds to wait. If there are none and `is_sending`, the send is counted."""
        with self._transaction() as connection:
            connection.execute(text("SELECT pg_advisory_xact_lock(:key)"), {"key": _SENDING_LOCK})
            now: float = connection.execute(_NOW).scalar_one()
            times = select(Send.at).order_by(Send.at.desc()).limit(latest)
            overall = sorted(connection.scalars(times))
            seconds = delay(overall, sorted(connection.scalars(times.where(Send.chat_id == chat_id))), now)
            if is_sending and seconds <= 0:
                connection.execute(insert(Send).values(chat_id=chat_id, at=now))
                connection.execute(delete(Send).where(Send.at < now - _SENDS_KEPT_SECONDS))
        return seconds

    def close(self) -> None:
        connection, self._connection, self._held = self._connection, None, set()
        if connection is not None:
            # Back in the pool, it would keep its locks.
            connection.invalidate()
            connection.close()

    @contextmanager
    def _transaction(self) -> Iterator[Connection]:
        try:
            if self._connection is None:
                self._connection = self._engine.connect().execution_options(isolation_level="READ COMMITTED")
                with self._connection.begin():
                    self._connection.execute(text(f"SET idle_session_timeout = '{self._silence_seconds}s'"))
                    self._connection.execute(text(f"SELECT pg_advisory_lock_shared({_RUNNING_LOCK})"))
            with self._connection.begin():
                yield self._connection
            self._heard_at = time.monotonic()
        except Exception:
            self.close()
            raise


def keep_workers_out(connection: Connection) -> bool:
    """Until the transaction ends. False if one is running."""
    return bool(connection.scalar(text(f"SELECT pg_try_advisory_xact_lock({_RUNNING_LOCK})")))


def _key(lane: Lane) -> int:
    digest = hashlib.blake2b(f"{lane.name} {lane.chat_id}".encode(), digest_size=8).digest()
    return int.from_bytes(digest, signed=True)
