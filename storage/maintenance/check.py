"""Looking a database over without changing it."""

import sqlite3
from dataclasses import dataclass, field

from sqlalchemy import exc

from storage.engine.database import Database, DatabaseError, cause_of
from storage.engine.schema import newest_revision, revision_of
from storage.maintenance.backup import read_only
from storage.queues.inbox import count_arrivals, oldest_arrival_at
from storage.tables.walls import active_groups


@dataclass(frozen=True)
class DatabaseStatus:
    state: str  # new, earlier (its tables are from an earlier release) or current
    group_titles: dict[int, str] = field(default_factory=dict)
    set_aside: int = 0
    waiting_since: float | None = None


def database_status(database: Database) -> DatabaseStatus:
    try:
        database.check_server()
        if database.path is not None:
            if not database.path.exists():
                return DatabaseStatus("new")
            with read_only(database.path) as reader:
                if reader.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
                    raise DatabaseError(f"{database} is damaged.")
        with database.transaction() as session:
            if (revision := revision_of(session.connection())) != newest_revision():
                return DatabaseStatus("earlier" if revision else "new")
            titles = {wall.chat_id: wall.title for wall in active_groups(session)}
            return DatabaseStatus(
                "current", titles, count_arrivals(session, "set_aside"), oldest_arrival_at(session)
            )
    except (exc.DBAPIError, sqlite3.Error) as error:
        raise DatabaseError(f"Cannot read {database}: {cause_of(error)}.") from None
