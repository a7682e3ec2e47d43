"""House rules, appeals in a member's own words, and languages."""

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    pass
