"""Reads that run for every message. SQLite answers them in a tenth of the time that SQLAlchemy adds."""

import sqlite3
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from sqlalchemy import CompoundSelect, Select, exc
from sqlalchemy.dialects import sqlite

from storage.engine.base import Session


class Prepared:
    """On SQLite it goes straight to the driver, so its values and columns must be numbers or text."""

    def __init__(self, query: Select[Any] | CompoundSelect[Any]) -> None:
        self._query = query

    def rows(self, session: Session, values: Mapping[str, Any]) -> Sequence[Sequence[Any]]:
        session.flush()
        connection = session.connection()
        driver = connection.connection.driver_connection
        if not isinstance(driver, sqlite3.Connection) or self._for_sqlite is None:
            return connection.execute(self._query, values).all()
        sql, constants = self._for_sqlite
        try:
            return driver.execute(sql, {**constants, **values}).fetchall()
        except sqlite3.DatabaseError as error:
            if not driver.in_transaction:
                raise exc.OperationalError(sql, None, error) from None
        # By the usual way, which tells an outage from a bug.
        return connection.execute(self._query, values).all()

    def value(self, session: Session, values: Mapping[str, Any]) -> Any:
        rows = self.rows(session, values)
        return rows[0][0] if rows else None

    @cached_property
    def _for_sqlite(self) -> tuple[str, dict[str, Any]] | None:
        """`None` if the text depends on the values, as with a list after IN."""
        compiled = self._query.compile(dialect=sqlite.dialect(paramstyle="named"))
        if compiled.post_compile_params or compiled.literal_execute_params:
            return None
        return str(compiled), {
            name: bind.value for bind, name in compiled.bind_names.items() if not bind.required
        }
