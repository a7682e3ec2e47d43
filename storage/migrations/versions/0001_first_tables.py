"""First tables"""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "edges",
        sa.Column("source_id", sa.BigInteger(), nullable=False),
        sa.Column("type", sa.Text(), nullable=False),
        sa.Column("target_id", sa.BigInteger(), nullable=False),
        sa.Column("trust", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("source_id", "type", "target_id", name=op.f("pk_edges")),
        sqlite_with_rowid=False,
    )
    with op.batch_alter_table("edges", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_edges_target_id_type_source_id_trust"),
            ["target_id", "type", "source_id", "trust"],
            unique=False,
        )

    op.create_table(
        "inbox",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("update_id", sa.BigInteger(), nullable=False),
        sa.Column("chat_id", sa.BigInteger(), nullable=False),
        sa.Column("received_at", sa.Double(), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("payload", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_inbox")),
        sa.UniqueConstraint("update_id", name=op.f("uq_inbox_update_id")),
    )
    with op.batch_alter_table("inbox", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_inbox_received_at"), ["received_at"], unique=False)
        batch_op.create_index(
            "ix_inbox_waiting",
            ["chat_id", "id"],
            unique=False,
            sqlite_where=sa.text("state = 'waiting'"),
            postgresql_where=sa.text("state = 'waiting'"),
        )

    op.create_table(
        "outbox",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("chat_id", sa.BigInteger(), nullable=False),
        sa.Column("lane", sa.Text(), nullable=False),
        sa.Column("priority", sa.BigInteger(), nullable=False),
        sa.Column("payload", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("key", sa.Text(), nullable=True),
        sa.Column("created_at", sa.Double(), nullable=False),
        sa.Column("due_at", sa.Double(), nullable=False),
        sa.Column("attempts", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_outbox")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("outbox", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_outbox_chat_id_lane_priority_id"),
            ["chat_id", "lane", "priority", "id"],
            unique=False,
        )
        batch_op.create_index(batch_op.f("ix_outbox_due_at"), ["due_at"], unique=False)
        batch_op.create_index(batch_op.f("ix_outbox_key"), ["key"], unique=False)

    op.create_table(
        "people",
        sa.Column("id", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("username", sa.Text(), nullable=True),
        sa.Column("is_reachable", sa.Boolean(), nullable=True),
        sa.Column("picked_wall_id", sa.BigInteger(), nullable=True),
        sa.Column("prompt", sa.JSON(none_as_null=True), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_people")),
    )
    with op.batch_alter_table("people", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_people_username"), ["username"], unique=False)

    op.create_table(
        "picture_sightings",
        sa.Column("media_id", sa.Text(), nullable=False),
        sa.Column("seen_at", sa.Double(), nullable=False),
        sa.Column("tried", sa.BigInteger(), nullable=False),
        sa.Column("missed", sa.BigInteger(), nullable=False),
        sa.Column("signature", sa.LargeBinary(), nullable=True),
        sa.Column("descriptor", sa.LargeBinary(), nullable=True),
        sa.Column("words", sa.Text(), nullable=True),
        sa.Column("model", sa.Text(), nullable=True),
        sa.Column("model_grades", sa.JSON(none_as_null=True), nullable=True),
        sa.PrimaryKeyConstraint("media_id", name=op.f("pk_picture_sightings")),
    )
    with op.batch_alter_table("picture_sightings", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_picture_sightings_seen_at"), ["seen_at"], unique=False)

    op.create_table(
        "prints",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("is_picture", sa.Boolean(), nullable=False),
        sa.Column("signature", sa.LargeBinary(), nullable=False),
        sa.Column("voiced_at", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_prints")),
    )
    with op.batch_alter_table("prints", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_prints_is_picture"), ["is_picture"], unique=False)
        batch_op.create_index(batch_op.f("ix_prints_voiced_at"), ["voiced_at"], unique=False)

    op.create_table(
        "profile_entries",
        sa.Column("person_id", sa.BigInteger(), nullable=False),
        sa.Column("attribute", sa.Text(), nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("person_id", "attribute", name=op.f("pk_profile_entries")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "reporters",
        sa.Column("person_id", sa.BigInteger(), nullable=False),
        sa.Column("scope", sa.BigInteger(), nullable=False),
        sa.Column("trust", sa.Double(), nullable=False),
        sa.Column("rewarded_at", sa.Double(), nullable=True),
        sa.PrimaryKeyConstraint("person_id", "scope", name=op.f("pk_reporters")),
    )
    op.create_table(
        "secrets",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("value", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_secrets")),
    )
    op.create_table(
        "sends",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("chat_id", sa.BigInteger(), nullable=False),
        sa.Column("at", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_sends")),
    )
    with op.batch_alter_table("sends", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_sends_at"), ["at"], unique=False)
        batch_op.create_index(batch_op.f("ix_sends_chat_id"), ["chat_id"], unique=False)

    op.create_table(
        "walls",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("chat_id", sa.BigInteger(), nullable=False),
        sa.Column("former_chat_id", sa.BigInteger(), nullable=True),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("owner_id", sa.BigInteger(), nullable=True),
        sa.Column("created_at", sa.Double(), nullable=False),
        sa.Column("is_active", sa.Boolean(), nullable=False),
        sa.Column("rules", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("thresholds", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("options", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("is_watching", sa.Boolean(), nullable=False),
        sa.Column("log_chat_id", sa.BigInteger(), nullable=True),
        sa.Column("lessons_version", sa.BigInteger(), nullable=False),
        sa.Column("linked_chat_id", sa.BigInteger(), nullable=True),
        sa.Column("roster_read_at", sa.Double(), nullable=True),
        sa.Column("bot_can_delete", sa.Boolean(), nullable=False),
        sa.Column("bot_can_restrict", sa.Boolean(), nullable=False),
        sa.Column("told", sa.JSON(none_as_null=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_walls")),
        sa.UniqueConstraint("chat_id", name=op.f("uq_walls_chat_id")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("walls", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_walls_former_chat_id"), ["former_chat_id"], unique=False)

    op.create_table(
        "audit",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("at", sa.Double(), nullable=False),
        sa.Column("admin_id", sa.BigInteger(), nullable=False),
        sa.Column("action", sa.Text(), nullable=False),
        sa.Column("subject_id", sa.BigInteger(), nullable=True),
        sa.Column("detail", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["wall_id"], ["walls.id"], name=op.f("fk_audit_wall_id"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_audit")),
    )
    with op.batch_alter_table("audit", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_audit_wall_id_id"), ["wall_id", "id"], unique=False)

    op.create_table(
        "drafts",
        sa.Column("person_id", sa.BigInteger(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("state", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("grades", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("changed_at", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_drafts_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("person_id", "kind", "wall_id", name=op.f("pk_drafts")),
    )
    op.create_table(
        "lessons",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("text", sa.Text(), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("author_id", sa.BigInteger(), nullable=False),
        sa.Column("post_id", sa.BigInteger(), nullable=True),
        sa.Column("taught_at", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_lessons_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_lessons")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("lessons", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_lessons_author_id"), ["author_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_lessons_wall_id"), ["wall_id"], unique=False)

    op.create_table(
        "log_keepers",
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("admin_id", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_log_keepers_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("wall_id", name=op.f("pk_log_keepers")),
    )
    op.create_table(
        "members",
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("person_id", sa.BigInteger(), nullable=False),
        sa.Column("role", sa.Text(), nullable=True),
        sa.Column("can_delete", sa.Boolean(), nullable=False),
        sa.Column("can_restrict", sa.Boolean(), nullable=False),
        sa.Column("is_anonymous", sa.Boolean(), nullable=False),
        sa.Column("joined_at", sa.Double(), nullable=True),
        sa.Column("is_outsider", sa.Boolean(), nullable=False),
        sa.Column("last_posted_at", sa.Double(), nullable=True),
        sa.Column("good_days", sa.BigInteger(), nullable=False),
        sa.Column("last_good_day", sa.BigInteger(), nullable=True),
        sa.Column("pinned_trust", sa.Double(), nullable=True),
        sa.Column("has_offended", sa.Boolean(), nullable=False),
        sa.Column("evidence_is_spent", sa.Boolean(), nullable=False),
        sa.Column("posted_since_sanction", sa.Boolean(), nullable=False),
        sa.Column("is_silenced_by_bot", sa.Boolean(), nullable=False),
        sa.Column("restriction", sa.JSON(none_as_null=True), nullable=True),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_members_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("wall_id", "person_id", name=op.f("pk_members")),
    )
    with op.batch_alter_table("members", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_members_person_id"), ["person_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_members_wall_id_role"), ["wall_id", "role"], unique=False)

    op.create_table(
        "personal_walls",
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("is_open", sa.Boolean(), nullable=False),
        sa.Column("is_public", sa.Boolean(), nullable=False),
        sa.Column("channel_id", sa.BigInteger(), nullable=True),
        sa.Column("channel_title", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_personal_walls_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("wall_id", name=op.f("pk_personal_walls")),
        sa.UniqueConstraint("key", name=op.f("uq_personal_walls_key")),
    )
    op.create_table(
        "picture_lessons",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("taught_at", sa.Double(), nullable=False),
        sa.Column("signature", sa.LargeBinary(), nullable=True),
        sa.Column("descriptor", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_picture_lessons_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_picture_lessons")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("picture_lessons", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_picture_lessons_wall_id_label"), ["wall_id", "label"], unique=False
        )

    op.create_table(
        "posts",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("chat_id", sa.BigInteger(), nullable=False),
        sa.Column("message_id", sa.BigInteger(), nullable=False),
        sa.Column("sender_id", sa.BigInteger(), nullable=False),
        sa.Column("album_id", sa.Text(), nullable=True),
        sa.Column("sent_at", sa.Double(), nullable=False),
        sa.Column("changed_at", sa.Double(), nullable=False),
        sa.Column("judged_at", sa.Double(), nullable=False),
        sa.Column("is_counted", sa.Boolean(), nullable=False),
        sa.Column("body", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("reasons", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("repeat_key", sa.BigInteger(), nullable=True),
        sa.Column("digest", sa.BigInteger(), nullable=False),
        sa.Column("scores", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("action", sa.Text(), nullable=True),
        sa.Column("rule", sa.Text(), nullable=True),
        sa.Column("class_name", sa.Text(), nullable=True),
        sa.Column("was_watched", sa.Boolean(), nullable=False),
        sa.Column("fate", sa.Text(), nullable=False),
        sa.Column("lead_id", sa.BigInteger(), nullable=True),
        sa.Column("sanction_id", sa.BigInteger(), nullable=True),
        sa.Column("offended_at", sa.Double(), nullable=True),
        sa.Column("earned_day", sa.Boolean(), nullable=False),
        sa.Column("review", sa.Text(), nullable=True),
        sa.Column("urgency", sa.BigInteger(), nullable=False),
        sa.Column("note", sa.Text(), nullable=True),
        sa.Column("waiting_since", sa.Double(), nullable=True),
        sa.Column("appealed_at", sa.Double(), nullable=True),
        sa.Column("decided_by", sa.BigInteger(), nullable=True),
        sa.Column("decisions", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(["wall_id"], ["walls.id"], name=op.f("fk_posts_wall_id"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_posts")),
        sa.UniqueConstraint("chat_id", "message_id", name=op.f("uq_posts_chat_id_message_id")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("posts", schema=None) as batch_op:
        batch_op.create_index(
            "ix_posts_albums",
            ["wall_id", "album_id"],
            unique=False,
            sqlite_where=sa.text("album_id IS NOT NULL"),
            postgresql_where=sa.text("album_id IS NOT NULL"),
        )
        batch_op.create_index(
            "ix_posts_bodies",
            ["judged_at"],
            unique=False,
            sqlite_where=sa.text("body IS NOT NULL"),
            postgresql_where=sa.text("body IS NOT NULL"),
        )
        batch_op.create_index(
            "ix_posts_followers",
            ["lead_id"],
            unique=False,
            sqlite_where=sa.text("lead_id IS NOT NULL"),
            postgresql_where=sa.text("lead_id IS NOT NULL"),
        )
        batch_op.create_index(
            "ix_posts_offences",
            ["sender_id", "offended_at"],
            unique=False,
            sqlite_where=sa.text("offended_at IS NOT NULL"),
            postgresql_where=sa.text("offended_at IS NOT NULL"),
        )
        batch_op.create_index(
            "ix_posts_reviews",
            ["review", "wall_id"],
            unique=False,
            sqlite_where=sa.text("review IS NOT NULL"),
            postgresql_where=sa.text("review IS NOT NULL"),
        )
        batch_op.create_index(
            batch_op.f("ix_posts_sender_id_sent_at"), ["sender_id", "sent_at"], unique=False
        )
        batch_op.create_index(batch_op.f("ix_posts_wall_id_sent_at"), ["wall_id", "sent_at"], unique=False)

    op.create_table(
        "print_bands",
        sa.Column("band", sa.BigInteger(), nullable=False),
        sa.Column("print_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.ForeignKeyConstraint(
            ["print_id"], ["prints.id"], name=op.f("fk_print_bands_print_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("band", "print_id", name=op.f("pk_print_bands")),
        sqlite_with_rowid=False,
    )
    with op.batch_alter_table("print_bands", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_print_bands_print_id"), ["print_id"], unique=False)

    op.create_table(
        "print_votes",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("print_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("person_id", sa.BigInteger(), nullable=False),
        sa.Column("vote", sa.BigInteger(), nullable=False),
        sa.Column("post_id", sa.BigInteger(), nullable=False),
        sa.Column("local_credit", sa.Double(), nullable=False),
        sa.Column("shared_credit", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["print_id"], ["prints.id"], name=op.f("fk_print_votes_print_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_print_votes_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_print_votes")),
        sa.UniqueConstraint(
            "print_id", "wall_id", "person_id", name=op.f("uq_print_votes_print_id_wall_id_person_id")
        ),
    )
    with op.batch_alter_table("print_votes", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_print_votes_person_id"), ["person_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_print_votes_wall_id"), ["wall_id"], unique=False)

    op.create_table(
        "profile_overrides",
        sa.Column("person_id", sa.BigInteger(), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("attribute", sa.Text(), nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_profile_overrides_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("person_id", "wall_id", "attribute", name=op.f("pk_profile_overrides")),
        sqlite_with_rowid=False,
    )
    with op.batch_alter_table("profile_overrides", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_profile_overrides_wall_id"), ["wall_id"], unique=False)

    op.create_table(
        "replies",
        sa.Column("source_id", sa.BigInteger(), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("target_id", sa.BigInteger(), nullable=False),
        sa.Column("days", sa.BigInteger(), nullable=False),
        sa.Column("last_day", sa.BigInteger(), nullable=False),
        sa.Column("trust", sa.Double(), nullable=True),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_replies_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("source_id", "wall_id", "target_id", name=op.f("pk_replies")),
        sqlite_with_rowid=False,
    )
    with op.batch_alter_table("replies", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_replies_target_id_wall_id_source_id_trust"),
            ["target_id", "wall_id", "source_id", "trust"],
            unique=False,
        )

    op.create_table(
        "rule_revisions",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("rules", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("thresholds", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_rule_revisions_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_rule_revisions")),
    )
    with op.batch_alter_table("rule_revisions", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_rule_revisions_wall_id_id"), ["wall_id", "id"], unique=False)

    op.create_table(
        "sanctions",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("person_id", sa.BigInteger(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("starts_at", sa.Double(), nullable=False),
        sa.Column("ends_at", sa.Double(), nullable=True),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("rule", sa.Text(), nullable=True),
        sa.Column("admin_id", sa.BigInteger(), nullable=True),
        sa.Column("reason", sa.Text(), nullable=True),
        sa.Column("post_id", sa.BigInteger(), nullable=True),
        sa.Column("is_counted", sa.Boolean(), nullable=False),
        sa.Column("counts_elsewhere", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_sanctions_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_sanctions")),
    )
    with op.batch_alter_table("sanctions", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_sanctions_person_id_starts_at"), ["person_id", "starts_at"], unique=False
        )
        batch_op.create_index(batch_op.f("ix_sanctions_state_ends_at"), ["state", "ends_at"], unique=False)
        batch_op.create_index(batch_op.f("ix_sanctions_wall_id"), ["wall_id"], unique=False)

    op.create_table(
        "wall_posts",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("record_id", sa.BigInteger(), nullable=False),
        sa.Column("sender_id", sa.BigInteger(), nullable=False),
        sa.Column("published_at", sa.Double(), nullable=True),
        sa.Column("original", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("copy", sa.JSON(none_as_null=True), nullable=True),
        sa.ForeignKeyConstraint(
            ["wall_id"], ["walls.id"], name=op.f("fk_wall_posts_wall_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_wall_posts")),
        sa.UniqueConstraint("record_id", name=op.f("uq_wall_posts_record_id")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("wall_posts", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_wall_posts_published_at"), ["published_at"], unique=False)
        batch_op.create_index(batch_op.f("ix_wall_posts_sender_id"), ["sender_id"], unique=False)
        batch_op.create_index(
            batch_op.f("ix_wall_posts_wall_id_published_at"), ["wall_id", "published_at"], unique=False
        )

    op.create_table(
        "cards",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("wall_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("post_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("chat_id", sa.BigInteger(), nullable=False),
        sa.Column("message_id", sa.BigInteger(), nullable=False),
        sa.Column("sent_at", sa.Double(), nullable=False),
        sa.Column("step", sa.BigInteger(), nullable=False),
        sa.Column("is_closed", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["post_id"], ["posts.id"], name=op.f("fk_cards_post_id"), ondelete="CASCADE"),
        sa.ForeignKeyConstraint(["wall_id"], ["walls.id"], name=op.f("fk_cards_wall_id"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_cards")),
    )
    with op.batch_alter_table("cards", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_cards_chat_id_message_id"), ["chat_id", "message_id"], unique=False
        )
        batch_op.create_index(
            batch_op.f("ix_cards_kind_wall_id_sent_at"), ["kind", "wall_id", "sent_at"], unique=False
        )
        batch_op.create_index(batch_op.f("ix_cards_post_id"), ["post_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_cards_sent_at"), ["sent_at"], unique=False)

    op.create_table(
        "post_reports",
        sa.Column("post_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("person_id", sa.BigInteger(), nullable=False),
        sa.Column("vote", sa.BigInteger(), nullable=False),
        sa.Column("at", sa.Double(), nullable=False),
        sa.Column("awaits_picture", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(
            ["post_id"], ["posts.id"], name=op.f("fk_post_reports_post_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("post_id", "person_id", name=op.f("pk_post_reports")),
    )
    with op.batch_alter_table("post_reports", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_post_reports_person_id_at"), ["person_id", "at"], unique=False)
