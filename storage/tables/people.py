"""People whom the bot has seen, and their standing on each wall."""

from collections.abc import Sequence

from sqlalchemy import Index, bindparam, false, select, update
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Json, Session, WallId
from storage.tables.walls import Wall


class Person(Base):
    """A user, or a channel that someone posts as (negative id)."""

    __tablename__ = "people"

    id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    name: Mapped[str] = mapped_column(default="")
    username: Mapped[str | None] = mapped_column(index=True)  # lower case, without the @
    # Bots cannot write first. None until the person writes to the bot, or Telegram refuses a message to them.
    is_reachable: Mapped[bool | None]
    # The wall that their commands in private chat apply to.
    picked_wall_id: Mapped[int | None]
    # The question that their next private message answers.
    prompt: Mapped[Json | None]
    # What they chose with /language, and what their Telegram was last seen to be set to, such as pt-br.
    chosen_language: Mapped[str | None]
    telegram_language: Mapped[str | None]


class Member(Base):
    __tablename__ = "members"
    __table_args__ = (Index(None, "person_id"), Index(None, "wall_id", "role"))

    wall_id: Mapped[WallId] = mapped_column(primary_key=True)
    person_id: Mapped[int] = mapped_column(primary_key=True)

    role: Mapped[str | None]  # owner or admin
    can_delete: Mapped[bool] = mapped_column(default=False)
    can_restrict: Mapped[bool] = mapped_column(default=False)
    is_anonymous: Mapped[bool] = mapped_column(default=False)

    joined_at: Mapped[float | None]  # None: there before the bot
    is_outsider: Mapped[bool] = mapped_column(default=False)  # comments without being a member
    join_notice: Mapped[Json | None]  # the chat_id and message_id of Telegram's "joined the group"
    has_left: Mapped[bool] = mapped_column(default=False, server_default=false())
    # They have an open challenge. Kept here so that other people's messages need no look-up.
    is_challenged: Mapped[bool] = mapped_column(default=False, server_default=false())
    last_posted_at: Mapped[float | None]

    good_days: Mapped[int] = mapped_column(default=0)
    last_good_day: Mapped[int | None]  # days since 1970, UTC
    pinned_trust: Mapped[float | None]
    has_offended: Mapped[bool] = mapped_column(default=False)

    evidence_is_spent: Mapped[bool] = mapped_column(default=False)
    posted_since_sanction: Mapped[bool] = mapped_column(default=False)
    # Telegram does not hold this member's sanction, so the bot removes their posts instead.
    is_silenced_by_bot: Mapped[bool] = mapped_column(default=False)
    # What the bot has set in Telegram, and what was there before it.
    restriction: Mapped[Json | None]


def person_named(session: Session, username: str) -> Person | None:
    return session.scalar(select(Person).where(Person.username == username.lstrip("@").lower()).limit(1))


def release_username(session: Session, username: str) -> None:
    """A name that changed hands must no longer lead to its earlier holder."""
    session.execute(update(Person).where(Person.username == username).values(username=None))


_ADMINS = select(Member).where(Member.wall_id == bindparam("wall_id"), Member.role.in_(("owner", "admin")))


def walls_due_an_offer(session: Session) -> Sequence[Wall]:
    """Only those with a log chat, or an admin whom the bot can write to."""
    reachable = (
        select(Member).join(Person, Person.id == Member.person_id).where(Person.is_reachable.is_(True))
    )
    has_reader = reachable.where(Member.wall_id == Wall.id, Member.role.in_(("owner", "admin"))).exists()
    due = select(Wall).where(Wall.is_due_an_offer, Wall.is_active, Wall.log_chat_id.is_not(None) | has_reader)
    return session.scalars(due.order_by(Wall.id)).all()


def admins_of(session: Session, wall: Wall) -> Sequence[Member]:
    return session.scalars(_ADMINS, {"wall_id": wall.id}).all()


_ADMIN_NAMES = _ADMINS.join(Person, Person.id == Member.person_id).with_only_columns(
    Person.id, Person.name, Person.username
)


def admin_names(session: Session, wall: Wall) -> Sequence[tuple[int, str, str | None]]:
    """Each admin's id, name and @name."""
    return [(row.id, row.name, row.username) for row in session.execute(_ADMIN_NAMES, {"wall_id": wall.id})]


def walls_run_by(session: Session, person_id: int) -> Sequence[Wall]:
    return session.scalars(
        select(Wall)
        .join(Member, Member.wall_id == Wall.id)
        .where(Member.person_id == person_id, Member.role.is_not(None), Wall.is_active)
        .order_by(Wall.id)
    ).all()


def reachable_admins(session: Session) -> Sequence[int]:
    """The ids of those who run a group and have a private chat with the bot."""
    rows = session.execute(
        select(Member.person_id, Wall)
        .join(Wall, Member.wall_id == Wall.id)
        .join(Person, Member.person_id == Person.id)
        .where(Member.role.is_not(None), Wall.is_active, Person.is_reachable.is_(True))
    )
    return sorted({person_id for person_id, wall in rows if not wall.is_personal})


def sanctioned_members(session: Session, wall: Wall) -> Sequence[Member]:
    """Those whose state in Telegram may differ from what their sanctions call for."""
    return session.scalars(
        select(Member).where(
            Member.wall_id == wall.id, Member.is_silenced_by_bot | Member.restriction.is_not(None)
        )
    ).all()
