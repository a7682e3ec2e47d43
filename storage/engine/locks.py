"""How workers that share PostgreSQL agree on who has which chat, lane or job."""

import hashlib
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from sqlalchemy import Connection, Engine, text

from storage.queues.outbox import Lane

_RUNNING_LOCK = 0x46570002
# Nothing stands between the scan and the limit, so no lock is taken but those that are returned.
_TRY = text("SELECT key FROM unnest(CAST(:keys AS bigint[])) key WHERE pg_try_advisory_lock(key) LIMIT :most")
_FREE = text("SELECT pg_advisory_unlock(key) FROM unnest(CAST(:keys AS bigint[])) key")
# The queues are read here, in the order of their indexes. A backlog grows faster than the statistics follow,
# and any other plan would read all of it.
_SETTINGS = (
    "SET default_transaction_isolation = 'read committed'; SET enable_bitmapscan = off; "
    "SET enable_sort = off; SET plan_cache_mode = force_generic_plan"
)


class AdvisoryLocks:
    """Advisory locks on a connection of their own, so that they end when the worker dies or falls silent."""

    def __init__(self, engine: Engine, silence_seconds: int) -> None:
        self._engine, self._silence_seconds = engine, silence_seconds
        self._connection: Connection | None = None
        self._held: set[Lane] = set()
        self._heard_at = 0.0

    def take(self, lanes: Sequence[Lane], most: int | None = None) -> list[Lane]:
        """Those that nobody else has, or the first `most` of them."""
        wanted = {_key(lane): lane for lane in lanes if lane not in self._held}
        with self.connected() as connection:
            keys = connection.scalars(_TRY, {"keys": list(wanted), "most": most or len(wanted)})
            self._held.update(wanted[key] for key in keys)
        return [lane for lane in lanes if lane in self._held]

    def release(self, lanes: Sequence[Lane]) -> None:
        if held := self._held.intersection(lanes):
            self._held -= held
            with self.connected() as connection:
                connection.execute(_FREE, {"keys": [_key(lane) for lane in held]})

    def holds(self, lane: Lane) -> bool:
        return lane in self._held and time.monotonic() - self._heard_at < self._silence_seconds

    def keep_alive(self) -> None:
        self.take([])

    def close(self) -> None:
        connection, self._connection, self._held = self._connection, None, set()
        if connection is not None:
            # Back in the pool, it would keep its locks.
            connection.invalidate()
            connection.close()

    @contextmanager
    def connected(self) -> Iterator[Connection]:
        """Each statement commits by itself. Any failure gives up every lock."""
        try:
            if self._connection is None:
                self._connection = self._engine.connect().execution_options(isolation_level="AUTOCOMMIT")
                self._connection.exec_driver_sql(
                    f"{_SETTINGS}; SET idle_session_timeout = '{self._silence_seconds}s'; "
                    f"SELECT pg_advisory_lock_shared({_RUNNING_LOCK})"
                )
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
