"""Telling a database that is away or contended from work that can never succeed."""

import sqlite3

from sqlalchemy import exc
from sqlalchemy.engine import ExceptionContext

# The database is away, locked or full. The same work may succeed later, so it is never set aside.
OUTAGES = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError)

_SERIALIZATION_FAILURE, _DEADLOCK, _UNIQUE_VIOLATION = "40001", "40P01", "23505"
# Read-only, and internal errors: damage, or a write that failed for a cause that has no code of its own.
_CANNOT_WRITE = ("25006", "XX")
_OVER_A_LIMIT = "54"


class DatabaseError(ValueError):
    """The database cannot be used, for a reason that its operator can mend."""


def cause_of(error: BaseException) -> str:
    """The driver's first line, which holds neither the statement nor its values."""
    # A savepoint goes missing when a full disk ends the transaction, and the disk is the news.
    while "no such savepoint" in str(error) and isinstance(error.__context__, (*OUTAGES, sqlite3.Error)):
        error = error.__context__
    return str(getattr(error, "orig", error)).strip().partition("\n")[0] or type(error).__name__


def lost_race(error: BaseException) -> bool:
    """Another worker wrote the same row first. The whole transaction can run again."""
    return _state(getattr(error, "orig", None)) in (_SERIALIZATION_FAILURE, _DEADLOCK, _UNIQUE_VIOLATION)


def is_duplicate(error: BaseException) -> bool:
    """The one kind of lost race that a bug can also cause, and then causes every time."""
    return _state(getattr(error, "orig", None)) == _UNIQUE_VIOLATION


def sort_failure(context: ExceptionContext) -> None:
    """Makes `OUTAGES` mean what it says; the drivers draw that line elsewhere."""
    cause, wrapped = context.original_exception, context.sqlalchemy_exception
    if not isinstance(wrapped, exc.DBAPIError):
        return
    code = getattr(cause, "sqlite_errorcode", 0) & 0xFF
    if isinstance(wrapped, OUTAGES):
        # On a full disk SQLite rolls back by itself, and then misses its savepoint or transaction.
        follows_rollback = "savepoint" in str(cause) or "transaction" in str(cause)
        if (code == sqlite3.SQLITE_ERROR and not follows_rollback) or _state(cause).startswith(_OVER_A_LIMIT):
            raise exc.ProgrammingError(context.statement, None, cause)
    elif context.is_disconnect or _state(cause).startswith(_CANNOT_WRITE) or code == sqlite3.SQLITE_CORRUPT:
        raise exc.OperationalError(context.statement, None, cause)


def _state(cause: object) -> str:
    return getattr(cause, "sqlstate", None) or ""
