"""What it takes to stop a spammer, and not only their message."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _add_bios_and_signatures()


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
