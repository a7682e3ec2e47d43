"""House rules, appeals in a member's own words, and languages."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    _add_languages()
    _add_outcomes_of_removals()


def _add_languages() -> None:
    op.add_column("people", sa.Column("chosen_language", sa.Text(), nullable=True))
    op.add_column("people", sa.Column("telegram_language", sa.Text(), nullable=True))


def _add_outcomes_of_removals() -> None:
    op.add_column("posts", sa.Column("stuck_cause", sa.Text(), nullable=True))
    op.add_column("posts", sa.Column("shown_in", sa.Text(), nullable=True))
    op.add_column("posts", sa.Column("place_id", sa.BigInteger(), nullable=True))
    is_shown = sa.text("shown_in IS NOT NULL")
    op.create_index(
        "ix_posts_places", "posts", ["chat_id", "place_id"], sqlite_where=is_shown, postgresql_where=is_shown
    )
