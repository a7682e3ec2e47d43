"""What it takes to stop a spammer, and not only their message."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _add_bios_and_signatures()
    _add_raids()
    _add_service_answers()


def _add_service_answers() -> None:
    op.create_table(
        "service_answers",
        sa.Column("question", sa.Text(), nullable=False),
        sa.Column("person_id", sa.BigInteger(), nullable=False),
        sa.Column("answered_at", sa.Double(), nullable=False),
        sa.Column("answer", sa.JSON(none_as_null=True), nullable=True),
        sa.PrimaryKeyConstraint("question", name=op.f("pk_service_answers")),
    )
    op.create_index(op.f("ix_service_answers_person_id"), "service_answers", ["person_id"])
    op.create_index(op.f("ix_service_answers_answered_at"), "service_answers", ["answered_at"])


def _add_bios_and_signatures() -> None:
    op.create_table(
        "bios",
        sa.Column("person_id", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("text", sa.Text(), nullable=True),
        sa.Column("read_at", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("person_id", name=op.f("pk_bios")),
    )
    op.create_index(op.f("ix_bios_read_at"), "bios", ["read_at"])
    op.add_column("posts", sa.Column("signature", sa.LargeBinary(), nullable=True))
    has_body = sa.text("body IS NOT NULL")
    op.create_index(
        "ix_posts_changes",
        "posts",
        ["wall_id", "changed_at"],
        sqlite_where=has_body,
        postgresql_where=has_body,
    )


def _add_raids() -> None:
    op.create_table(
        "lockdowns",
        sa.Column("wall_id", sa.BigInteger(), nullable=False),
        sa.Column("is_wanted", sa.Boolean(), nullable=False),
        sa.Column("restore_at", sa.Double(), nullable=True),
        sa.Column("permissions", sa.JSON(none_as_null=True), nullable=True),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_lockdowns_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("wall_id", name=op.f("pk_lockdowns")),
    )
    op.add_column("members", sa.Column("join_notice", sa.JSON(none_as_null=True), nullable=True))
    op.add_column("posts", sa.Column("bulk_review", sa.Text(), nullable=True))
