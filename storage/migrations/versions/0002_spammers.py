"""What it takes to stop a spammer, and not only their message."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _add_bios_and_signatures()
    _add_raids()
    _add_challenges_and_events()
    _add_service_answers()
    _add_preset_offers()


def _add_preset_offers() -> None:
    is_due: sa.Column[bool] = sa.Column(
        "is_due_an_offer", sa.Boolean(), server_default=sa.false(), nullable=False
    )
    op.add_column("walls", is_due)
    walls = sa.table("walls", sa.column("kind"), sa.column("is_due_an_offer", sa.Boolean()))
    op.execute(walls.update().where(walls.c.kind != "personal").values(is_due_an_offer=True))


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
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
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


def _add_challenges_and_events() -> None:
    op.create_table(
        "challenges",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("person_id", sa.BigInteger(), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("starts_at", sa.Double(), nullable=False),
        sa.Column("ends_at", sa.Double(), nullable=True),
        sa.Column("posts", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("private_chat_id", sa.BigInteger(), nullable=True),
        sa.Column("first_number", sa.BigInteger(), nullable=False),
        sa.Column("second_number", sa.BigInteger(), nullable=False),
        sa.Column("is_question_shown", sa.Boolean(), nullable=False),
        sa.Column("wrong_answers", sa.BigInteger(), nullable=False),
        sa.Column("prompt_chat_id", sa.BigInteger(), nullable=True),
        sa.Column("prompt_id", sa.BigInteger(), nullable=True),
        sa.Column("prompted_at", sa.Double(), nullable=True),
        sa.Column("is_prompt_shared", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_challenges_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_challenges")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_challenges_wall_id_person_id"), "challenges", ["wall_id", "person_id"])
    op.create_index(op.f("ix_challenges_state_ends_at"), "challenges", ["state", "ends_at"])
    for table, name in (("members", "has_left"), ("members", "is_challenged"), ("walls", "bot_can_invite")):
        op.add_column(table, sa.Column(name, sa.Boolean(), server_default=sa.false(), nullable=False))
    op.add_column("posts", sa.Column("event", sa.Text(), nullable=True))
    is_event = sa.text("event IS NOT NULL")
    op.create_index(
        "ix_posts_events", "posts", ["wall_id", "sent_at"], sqlite_where=is_event, postgresql_where=is_event
    )
