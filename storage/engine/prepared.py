"""Reads that run for every message. SQLite answers them in a tenth of the time that SQLAlchemy adds."""

import re
import sqlite3
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from sqlalchemy import CompoundSelect, Select, exc
from sqlalchemy.dialects import sqlite
from sqlalchemy.orm.attributes import instance_state

from storage.engine.base import Base, Session


class Prepared:
    """On SQLite it goes straight to the driver, so its values and columns must be numbers, text or bytes."""

    def __init__(self, query: Select[*tuple[Any, ...]] | CompoundSelect[Any]) -> None:
        self._query = query

    def rows(self, session: Session, values: Mapping[str, Any]) -> Sequence[Sequence[Any]]:
        if self._has_unwritten_changes(session):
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

    def _has_unwritten_changes(self, session: Session) -> bool:
        """Changes to columns that the query does not name can wait, and be written together."""
        if session.new or session.deleted:
            return True
        return any(not self._names.isdisjoint(instance_state(row).committed_state) for row in session.dirty)

    @cached_property
    def _names(self) -> frozenset[str]:
        words = set(re.findall(r"\w+", str(self._query)))
        columns = (pair for mapper in Base.registry.mappers for pair in mapper.columns.items())
        return frozenset(attribute for attribute, column in columns if column.name in words)

    @cached_property
    def _for_sqlite(self) -> tuple[str, dict[str, Any]] | None:
        """`None` if the text depends on the values, as with a list after IN."""
        compiled = self._query.compile(dialect=sqlite.dialect(paramstyle="named"))
        if compiled.post_compile_params or compiled.literal_execute_params:
            return None
        return str(compiled), {
            name: bind.value for bind, name in compiled.bind_names.items() if not bind.required
        }
