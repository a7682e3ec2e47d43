"""House rules, appeals in a member's own words, and languages."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    _add_languages()
    _add_appeals()
    _keep_earlier_reasons_private()
    _add_outcomes_of_removals()
    _tune_queues()


def _keep_earlier_reasons_private() -> None:
    is_shown: sa.Column[bool] = sa.Column(
        "is_reason_shown", sa.Boolean(), server_default=sa.false(), nullable=False
    )
    op.add_column("sanctions", is_shown)


def _add_languages() -> None:
    op.add_column("people", sa.Column("chosen_language", sa.Text(), nullable=True))
    op.add_column("people", sa.Column("telegram_language", sa.Text(), nullable=True))
    op.create_table(
        "published_menus",
        sa.Column("language", sa.Text(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("language", name=op.f("pk_published_menus")),
    )


def _add_outcomes_of_removals() -> None:
    op.add_column("posts", sa.Column("stuck_cause", sa.Text(), nullable=True))
    op.add_column("posts", sa.Column("shown_in", sa.Text(), nullable=True))
    op.add_column("posts", sa.Column("place_id", sa.BigInteger(), nullable=True))
    is_shown = sa.text("shown_in IS NOT NULL")
    op.create_index(
        "ix_posts_places", "posts", ["chat_id", "place_id"], sqlite_where=is_shown, postgresql_where=is_shown
    )


def _add_appeals() -> None:
    row_id = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
    owners = {"wall_id": "walls", "post_id": "posts", "sanction_id": "sanctions"}
    op.create_table(
        "appeals",
        sa.Column("id", row_id, nullable=False),
        sa.Column("wall_id", row_id, nullable=False),
        sa.Column("person_id", sa.BigInteger(), nullable=False),
        sa.Column("post_id", row_id, nullable=True),
        sa.Column("sanction_id", row_id, nullable=True),
        sa.Column("words", sa.Text(), nullable=True),
        sa.Column("made_at", sa.Double(), nullable=False),
        sa.Column("state", sa.Text(), nullable=True),
        sa.Column("decided_by", sa.BigInteger(), nullable=True),
        sa.Column("announced_at", sa.Double(), nullable=True),
        sa.Column("copies", sa.JSON(none_as_null=True), nullable=True),
        *(
            sa.ForeignKeyConstraint(
                [column], [f"{table}.id"], name=op.f(f"fk_appeals_{column}"), ondelete="CASCADE"
            )
            for column, table in owners.items()
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_appeals")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_appeals_person_id"), "appeals", ["person_id"])
    op.create_index(op.f("ix_appeals_post_id"), "appeals", ["post_id"])
    op.create_index(op.f("ix_appeals_state_wall_id"), "appeals", ["state", "wall_id"])


def _tune_queues() -> None:
    op.create_index(op.f("ix_outbox_chat_id_lane_due_at"), "outbox", ["chat_id", "lane", "due_at"])
    if op.get_bind().dialect.name == "postgresql":
        # Until a vacuum, each search for work steps over the index entries of what is done.
        for table in ("inbox", "outbox"):
            op.execute(
                f"ALTER TABLE {table} SET (autovacuum_vacuum_scale_factor = 0.01, vacuum_index_cleanup = on)"
            )
