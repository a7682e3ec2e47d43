"""Drafts the next migration from the tables as declared: `python -m storage.migrations "What changes"`."""

import sys
import tempfile

from alembic import command

from storage.engine.database import Database
from storage.engine.schema import MIGRATIONS, alembic_config


def draft(message: str) -> None:
    number = len(list((MIGRATIONS / "versions").glob("[0-9]*.py"))) + 1
    with tempfile.TemporaryDirectory() as folder:
        database = Database.open(f"sqlite:///{folder}/current.db")
        with database.engine.begin() as connection:
            command.revision(alembic_config(connection), message, autogenerate=True, rev_id=f"{number:04}")
        database.close()


if __name__ == "__main__":
    draft(" ".join(sys.argv[1:]))
