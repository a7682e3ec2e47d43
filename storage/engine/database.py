"""Opening the database and running transactions."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from filelock import BaseFileLock, FileLock, Timeout
from sqlalchemy import URL, Connection, Engine, create_engine, event, exc, make_url
from sqlalchemy.orm import Session

from storage.engine.failures import OUTAGES, DatabaseError, cause_of, sort_failure
from storage.engine.schema import migrate

__all__ = ["OUTAGES", "SILENCE_SECONDS", "Database", "DatabaseError", "cause_of"]

# PostgreSQL drops a worker that has been silent for this long, which frees its locks for the others.
SILENCE_SECONDS = 20
# The first that can drop a silent worker.
_OLDEST_POSTGRESQL = 14
# Nothing can be written during either.
_LOG_WAIT_SECONDS = 0.05
_LARGEST_REWRITTEN = 32 * 2**20
_EXPECTED = "The database URL must be sqlite:///path or postgresql://user:password@host/name."


class Database:
    def __init__(self, url: str) -> None:
        """Touches nothing yet."""
        parsed = _parse(url)
        # The file, for SQLite. Without one, the database is PostgreSQL, and other workers may share it.
        self.path = Path(str(parsed.database)).expanduser() if parsed.drivername == "sqlite" else None
        self.engine = _sqlite_engine(self.path) if self.path else _postgresql_engine(parsed)
        event.listen(self.engine, "handle_error", sort_failure)
        self._reservation: BaseFileLock | None = None

    @classmethod
    def open(cls, url: str, *, reserve: bool = False) -> "Database":
        """Connect, and bring the tables up to date."""
        database = cls(url)
        try:
            if reserve:
                database.reserve()
            database._make_file()
            database.check_server()
            migrate(database.engine)
        except (exc.DBAPIError, sqlite3.Error) as error:
            database.close()
            raise DatabaseError(f"Cannot open the database {database}: {cause_of(error)}") from None
        except ValueError:
            database.close()
            raise
        return database

    def check_server(self) -> None:
        """Refuses a PostgreSQL that would otherwise fail only later, at some member's message."""
        if self.path is not None:
            return
        with self.engine.connect() as connection:
            encoding = connection.exec_driver_sql("SHOW server_encoding").scalar()
            if (connection.dialect.server_version_info or ()) < (_OLDEST_POSTGRESQL,):
                raise DatabaseError(f"{self} needs PostgreSQL {_OLDEST_POSTGRESQL} or newer.")
        # SQL_ASCII keeps any bytes as they are.
        if encoding not in ("UTF8", "SQL_ASCII"):
            raise DatabaseError(
                f"{self} is in {encoding}, which cannot hold every message. "
                "Make it with: createdb --encoding UTF8 --template template0"
            )

    def reserve(self) -> None:
        """Until `close`, no other bot may use this SQLite file: both would carry out its effects."""
        if self.path is None:
            return
        self._make_file()
        self._reservation = FileLock(f"{self.path.resolve()}.lock", thread_local=False)
        try:
            self._reservation.acquire(timeout=1)
        except Timeout:
            raise DatabaseError(
                f"Another instance of Filtered Wall is already running on {self.path}. Stop it first."
            ) from None

    @contextmanager
    def transaction(self) -> Iterator[Session]:
        with Session(self.engine, expire_on_commit=False) as session, session.begin():
            yield session

    def empty_log(self, rewrite: bool) -> bool:
        """SQLite's write-ahead log holds earlier versions of pages. False while a reader needs it.

        A row that once moved between pages can leave a copy in unused space, which only a rewrite clears.
        """
        if self.path is None:
            return True
        with closing(sqlite3.connect(self.path, timeout=_LOG_WAIT_SECONDS)) as connection:
            if not _truncate_log(connection):
                return False
            if not rewrite or self.path.stat().st_size > _LARGEST_REWRITTEN:
                return True
            connection.execute("PRAGMA temp_store=MEMORY")
            try:
                connection.execute("VACUUM")
            except sqlite3.OperationalError:
                # Another process is writing, or the disk is full.
                return False
            return _truncate_log(connection)

    def close(self) -> None:
        self.engine.dispose()
        if self._reservation is not None:
            self._reservation.release()

    def __str__(self) -> str:
        return str(self.path or self.engine.url.set(drivername="postgresql", query={}))

    def _make_file(self) -> None:
        """It holds people's messages, so only its owner may read it."""
        try:
            if self.path is not None and not self.path.exists():
                self.path.parent.mkdir(parents=True, exist_ok=True)
                self.path.touch(0o600)
        except OSError as error:
            raise DatabaseError(f"Cannot create the database {self.path}: {error.strerror}.") from None


def sqlite_url(path: Path) -> str:
    return URL.create("sqlite", database=str(path)).render_as_string()


def _parse(text: str) -> URL:
    try:
        url = make_url(text.strip())
    except (exc.ArgumentError, ValueError):
        raise DatabaseError(_EXPECTED) from None
    if url.get_backend_name() in ("postgresql", "postgres"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        raise DatabaseError(_EXPECTED)
    return url.set(drivername="sqlite")


def _postgresql_engine(url: URL) -> Engine:
    try:
        engine = create_engine(
            url,
            hide_parameters=True,
            pool_pre_ping=True,
            # Of two workers that change one row, the later fails and runs again, instead of overwriting.
            isolation_level="REPEATABLE READ",
            connect_args={
                "connect_timeout": 10,
                "client_encoding": "utf8",
                "keepalives_idle": SILENCE_SECONDS,
                "tcp_user_timeout": SILENCE_SECONDS * 1000,
            },
        )
    except ImportError:
        raise DatabaseError('PostgreSQL needs an extra: pip install ".[postgres]"') from None
    event.listen(engine, "connect", _configure_postgresql)
    return engine


def _configure_postgresql(connection: Any, _record: object) -> None:
    connection.execute(f"SET idle_in_transaction_session_timeout = '{SILENCE_SECONDS}s'")
    # A plan that was made for a small table is kept, and in a raid would read all of a large one.
    connection.execute("SET enable_seqscan = off")
    # Otherwise a query that has no index to use would count as costly enough to compile.
    connection.execute("SET jit = off")
    connection.commit()


def _sqlite_engine(path: Path) -> Engine:
    url = URL.create("sqlite", database=str(path))
    engine = create_engine(url, hide_parameters=True, connect_args={"timeout": 10})
    event.listen(engine, "connect", _configure_sqlite)
    event.listen(engine, "begin", _begin_sqlite)
    return engine


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    # The driver's own transaction handling breaks savepoints and migrations.
    connection.isolation_level = None
    # secure_delete: a purged text must not linger in free pages.
    for pragma in ("synchronous=FULL", "foreign_keys=ON", "secure_delete=ON", "cache_size=-8000"):
        connection.execute(f"PRAGMA {pragma}")


def _begin_sqlite(connection: Connection) -> None:
    # A read that later turns into a write would fail at once if another process wrote in between.
    connection.exec_driver_sql("BEGIN IMMEDIATE")


def _truncate_log(connection: sqlite3.Connection) -> bool:
    is_busy, _, _ = connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
    return not is_busy
