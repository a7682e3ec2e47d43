"""Bringing a database's tables up to date. Alembic takes 12 MB, and is loaded only to change them."""

from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, Engine, inspect, text

if TYPE_CHECKING:
    from alembic.config import Config

MIGRATIONS = Path(__file__).parents[1] / "migrations"
_MIGRATION_LOCK = 0x46570001


class NewerDatabaseError(ValueError):
    """The database was written by a later release."""


def alembic_config(connection: Connection) -> "Config":
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def newest_revision() -> str | None:
    return max(_known_revisions())


def _known_revisions() -> set[str]:
    """A migration's file is named after its revision."""
    return {path.name[:4] for path in (MIGRATIONS / "versions").glob("[0-9][0-9][0-9][0-9]_*.py")}


def revision_of(connection: Connection) -> str | None:
    """`None` for a database without our tables. Refuses one from a later release."""
    if not inspect(connection).has_table("alembic_version"):
        return None
    current: str | None = connection.scalar(text("SELECT version_num FROM alembic_version"))
    if current is not None and current not in _known_revisions():
        raise NewerDatabaseError(
            f"This database (schema {current}) comes from a newer release of Filtered Wall "
            "and was left untouched. Upgrade Filtered Wall to use it."
        )
    return current


def migrate(engine: Engine) -> None:
    with engine.connect() as connection:
        if engine.dialect.name == "postgresql":
            # Workers that start together migrate one at a time, and each sees what the last one did.
            with connection.execution_options(isolation_level="READ COMMITTED").begin():
                connection.execute(text("SELECT pg_advisory_xact_lock(:key)"), {"key": _MIGRATION_LOCK})
                _upgrade(connection)
            return
        # Pragmas need the driver's own connection, as they do nothing inside a transaction.
        pragmas = connection.connection.cursor()
        # SQLite alters a table by dropping it, which would cascade to the rows that refer to it.
        pragmas.execute("PRAGMA foreign_keys=OFF")
        with connection.begin():
            _upgrade(connection)
        pragmas.execute("PRAGMA foreign_keys=ON")
        # Only now, because this writes to the file.
        pragmas.execute("PRAGMA journal_mode=WAL")
        pragmas.close()


def _upgrade(connection: Connection) -> None:
    if revision_of(connection) != newest_revision():
        from alembic import command

        command.upgrade(alembic_config(connection), "head")
