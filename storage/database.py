"""Opening the database and running transactions."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import Connection, Engine, create_engine, event, exc, make_url
from sqlalchemy.orm import Session

from storage.schema import migrate

# The database is away, locked or full. The same work may succeed later, so it is never set aside.
OUTAGES = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError)


class DatabaseError(ValueError):
    """The database cannot be used, for a reason that its operator can mend."""


class Database:
    def __init__(self, url: str) -> None:
        self.engine = _create_engine(url)

    @classmethod
    def open(cls, url: str) -> "Database":
        """Connect, and bring the tables up to date."""
        database = cls(url)
        try:
            migrate(database.engine)
        except exc.DBAPIError as error:
            database.close()
            raise DatabaseError(f"Cannot open the database {database}: {cause_of(error)}") from None
        return database

    @contextmanager
    def transaction(self) -> Iterator[Session]:
        with Session(self.engine, expire_on_commit=False) as session, session.begin():
            yield session

    def close(self) -> None:
        self.engine.dispose()

    def __str__(self) -> str:
        return self.engine.url.render_as_string(hide_password=True)


def cause_of(error: BaseException) -> str:
    """The driver's first line, which holds neither the statement nor its values."""
    return str(getattr(error, "orig", error)).strip().partition("\n")[0]


def _create_engine(text: str) -> Engine:
    expected = "The database URL must be sqlite:///path or postgresql://user:password@host/name."
    try:
        url = make_url(text)
    except (exc.ArgumentError, ValueError):
        raise DatabaseError(expected) from None
    if url.get_backend_name() in ("postgresql", "postgres"):
        try:
            return create_engine(
                url.set(drivername="postgresql+psycopg"),
                hide_parameters=True,
                pool_pre_ping=True,
                connect_args={"connect_timeout": 10},
            )
        except ImportError:
            raise DatabaseError('PostgreSQL needs an extra: pip install ".[postgres]"') from None
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        raise DatabaseError(expected)
    path = Path(str(url.database)).expanduser()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise DatabaseError(f"Cannot make the database's folder {path.parent}: {error.strerror}.") from None
    engine = create_engine(url.set(database=str(path)), hide_parameters=True, connect_args={"timeout": 10})
    event.listen(engine, "connect", _configure_sqlite)
    event.listen(engine, "begin", _begin_sqlite)
    return engine


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    # The driver's own transaction handling breaks savepoints and migrations.
    connection.isolation_level = None
    # secure_delete: a purged text must not linger in free pages.
    for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", "secure_delete=ON"):
        connection.execute(f"PRAGMA {pragma}")


def _begin_sqlite(connection: Connection) -> None:
    # A read that later turns into a write would fail at once if another process wrote in between.
    connection.exec_driver_sql("BEGIN IMMEDIATE")
