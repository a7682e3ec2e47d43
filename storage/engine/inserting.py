"""Storing one new row at once, without the flush that would also write every other pending change."""

from functools import cache
from typing import Any, TypeVar, cast

from sqlalchemy import Insert, Table, event
from sqlalchemy.orm import SessionTransaction, make_transient_to_detached

from storage.engine.base import Base, Session

Row = TypeVar("Row", bound=Base)

_INSERTED = "inserted"


def insert_now(session: Session, kind: type[Row], **values: Any) -> Row:
    """Like `add` and `flush`, for a table whose key is `id`. Other rows' changes wait, and go together."""
    if session.new or session.deleted:
        session.flush()
    statement, defaults = _insertion(kind)
    values = defaults | values
    values["id"] = session.connection().execute(statement, values).inserted_primary_key[0]  # type: ignore[index]
    row = kind()
    vars(row).update(values)
    make_transient_to_detached(row)
    session.add(row)
    session.info.setdefault(_INSERTED, []).append((row, session.get_nested_transaction()))
    return row


@cache
def _insertion(kind: type[Base]) -> tuple[Insert, dict[str, Any]]:
    table = cast("Table", kind.__table__)
    defaults = {column.name: getattr(column.default, "arg", None) for column in table.columns}
    del defaults["id"]
    return table.insert(), defaults


@event.listens_for(Session, "after_soft_rollback")
def _forget_undone_rows(session: Session, undone: SessionTransaction) -> None:
    """The session takes them for rows that it loaded, and their ids will be given out again."""
    for row, savepoint in session.info.get(_INSERTED, ()):
        while savepoint is not None and savepoint is not undone:
            savepoint = savepoint.parent
        if (savepoint is not None or undone.parent is None) and row in session:
            session.expunge(row)
