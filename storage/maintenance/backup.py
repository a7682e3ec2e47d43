"""Backups, and putting them back. A backup is a SQLite file, whichever database it came from."""

import os
import sqlite3
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import Connection, Table, exc, insert, select, text

from storage.engine.base import all_tables
from storage.engine.database import Database, DatabaseError, cause_of, sqlite_url
from storage.engine.locks import keep_workers_out
from storage.engine.schema import newest_revision, revision_of

_ROWS_AT_A_TIME = 1000
_SQLITE_HEADER = b"SQLite format 3\0"
_COMPANIONS = ("", "-wal", "-shm")


def back_up(database: Database, target: Path) -> None:
    """One consistent moment of a database that may be in use. `target` appears whole or not at all."""
    if target.exists():
        raise DatabaseError(f"{target} exists already. Name a new file.")
    if database.path is not None and not database.path.exists():
        raise DatabaseError(f"There is no database at {database}. Check database_url.")
    with _explained(f"Cannot back up {database} to {target}"), _scratch_file(target.parent) as draft:
        if database.path is not None:
            _snapshot(database.path, draft)
        else:
            _export(database, draft)
        _check(draft, str(database))
        _put_in_place(draft, target)


def restore(backup: Path, database: Database, replace: bool) -> Path | None:
    """Changes everything or nothing. Returns where the earlier SQLite file was put, if there was one."""
    with _explained(f"Cannot restore {backup} to {database}"):
        with backup.open("rb") as file:
            if file.read(len(_SQLITE_HEADER)) != _SQLITE_HEADER:
                raise DatabaseError(f"{backup} is not a backup that `filteredwall backup` made.")
        had_file = database.path is not None and database.path.exists() and database.path.stat().st_size > 0
        database.reserve()
        with _scratch_file(database.path.parent if database.path else None) as draft:
            _snapshot(backup, draft)
            _check(draft, str(backup))
            with closing(Database.open(sqlite_url(draft))) as source:
                if database.path is None:
                    _import(source, database, replace)
                    return None
            if had_file and not replace:
                raise _occupied(database)
            kept = _move_aside(database.path) if had_file else None
            for suffix in _COMPANIONS[1:]:
                Path(f"{database.path}{suffix}").unlink(missing_ok=True)
            _put_in_place(draft, database.path)
            return kept


def read_only(path: Path) -> closing[sqlite3.Connection]:
    return closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True, timeout=10))


def _snapshot(source: Path, draft: Path) -> None:
    with read_only(source) as reader, closing(sqlite3.connect(draft)) as writer:
        reader.backup(writer)
        writer.execute("PRAGMA journal_mode=DELETE")


def _check(path: Path, name: str) -> None:
    with closing(sqlite3.connect(path)) as reader:
        if reader.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
            raise DatabaseError(f"{name} is damaged.")
        if not reader.execute("SELECT 1 FROM sqlite_master WHERE name = 'walls'").fetchone():
            raise DatabaseError(f"{name} holds no data of Filtered Wall.")
        reader.execute("PRAGMA journal_mode=DELETE")


def _export(database: Database, draft: Path) -> None:
    with database.engine.begin() as reader, closing(Database.open(sqlite_url(draft))) as copy:
        if (revision := revision_of(reader)) is None:
            raise DatabaseError(f"{database} holds no data of Filtered Wall.")
        if revision != newest_revision():
            raise DatabaseError(f"{database} is from an earlier release. Back it up with that, or pg_dump.")
        with copy.engine.begin() as writer:
            _copy_tables(reader, writer)


def _import(source: Database, database: Database, replace: bool) -> None:
    Database.open(database.engine.url.render_as_string(hide_password=False)).close()
    tables = all_tables().sorted_tables
    with source.engine.begin() as reader, database.engine.begin() as writer:
        if not keep_workers_out(writer):
            raise DatabaseError(f"Filtered Wall is running on {database}. Stop every worker first.")
        if not replace and any(writer.execute(select(table).limit(1)).first() for table in tables):
            raise _occupied(database)
        names = ", ".join(writer.dialect.identifier_preparer.format_table(table) for table in tables)
        writer.execute(text(f"TRUNCATE {names}"))
        _copy_tables(reader, writer)


def _copy_tables(reader: Connection, writer: Connection) -> None:
    for table in all_tables().sorted_tables:
        query = select(table).order_by(*table.primary_key).execution_options(yield_per=_ROWS_AT_A_TIME)
        for rows in reader.execute(query).mappings().partitions():
            writer.execute(insert(table), [dict(row) for row in rows])
        if last_id := _last_id(reader, table):
            _set_last_id(writer, table, last_id)


def _last_id(connection: Connection, table: Table) -> int:
    """Buttons carry ids, so even that of a deleted row must not be given out again."""
    if (column := table.autoincrement_column) is None:
        return 0
    given = (
        "SELECT seq FROM sqlite_sequence WHERE name = :table"
        if connection.dialect.name == "sqlite"
        else "SELECT pg_sequence_last_value(pg_get_serial_sequence(:table, :column))"
    )
    counted = connection.scalar(text(given), {"table": table.name, "column": column.name})
    return max(counted or 0, connection.scalar(select(column).order_by(column.desc()).limit(1)) or 0)


def _set_last_id(connection: Connection, table: Table, last_id: int) -> None:
    values = {"table": table.name, "column": getattr(table.autoincrement_column, "name", ""), "id": last_id}
    if connection.dialect.name != "sqlite":
        connection.execute(text("SELECT setval(pg_get_serial_sequence(:table, :column), :id)"), values)
    elif table.dialect_options["sqlite"]["autoincrement"]:
        connection.execute(text("DELETE FROM sqlite_sequence WHERE name = :table"), values)
        connection.execute(text("INSERT INTO sqlite_sequence VALUES (:table, :id)"), values)


def _occupied(database: Database) -> DatabaseError:
    return DatabaseError(f"{database} holds data already. Add --replace to put the backup in its place.")


def _move_aside(path: Path) -> Path:
    kept = Path(f"{path}.before-restore-{time.time_ns() // 10**6}")
    for suffix in _COMPANIONS:
        if (part := Path(f"{path}{suffix}")).exists():
            part.rename(f"{kept}{suffix}")
    return kept


def _put_in_place(draft: Path, target: Path) -> None:
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    draft.replace(target)


@contextmanager
def _scratch_file(folder: Path | None) -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix=".filteredwall-", dir=folder) as scratch:
        draft = Path(scratch) / "draft.db"
        draft.touch(0o600)
        yield draft


@contextmanager
def _explained(what: str) -> Iterator[None]:
    try:
        yield
    except (exc.DBAPIError, sqlite3.Error) as error:
        raise DatabaseError(f"{what}: {cause_of(error)}.") from None
    except OSError as error:
        raise DatabaseError(f"{what}: {error.strerror}.") from None
