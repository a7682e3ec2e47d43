"""House rules, appeals in a member's own words, and languages."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    _add_languages()


def _add_languages() -> None:
    op.add_column("people", sa.Column("chosen_language", sa.Text(), nullable=True))
    op.add_column("people", sa.Column("telegram_language", sa.Text(), nullable=True))
