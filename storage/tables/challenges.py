"""People who have to pass a captcha, or wait for an admin, before they can post or come in."""

from collections.abc import Collection, Sequence

from sqlalchemy import Index, delete, func, select
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Json, RowId, Session, WallId
from storage.tables.walls import Wall


class Challenge(Base):
    __tablename__ = "challenges"
    __table_args__ = (
        Index(None, "wall_id", "person_id"),
        Index(None, "state", "ends_at"),
        # Buttons carry these ids, so an id is never given out again.
        {"sqlite_autoincrement": True},
    )

    id: Mapped[RowId]
    wall_id: Mapped[WallId]
    person_id: Mapped[int]
    # open; passed; failed; dropped (it ended with no verdict on the person)
    state: Mapped[str]
    starts_at: Mapped[float]
    # The deadline while it is open, and then when it ended. None: only an admin ends it.
    ends_at: Mapped[float | None]
    # `ids` lists the posts that wait for it. The first brought it about.
    posts: Mapped[Json]
    # For a join request: the private chat in which the question is asked.
    private_chat_id: Mapped[int | None]

    # The question is the sum of these two.
    first_number: Mapped[int]
    second_number: Mapped[int]
    is_question_shown: Mapped[bool] = mapped_column(default=False)
    wrong_answers: Mapped[int] = mapped_column(default=0)

    # The bot's message that has the buttons. Many people can share one.
    prompt_chat_id: Mapped[int | None]
    prompt_id: Mapped[int | None]
    prompted_at: Mapped[float | None]
    is_prompt_shared: Mapped[bool] = mapped_column(default=False)

    @property
    def is_open(self) -> bool:
        return self.state == "open"

    @property
    def post_ids(self) -> list[int]:
        return list(self.posts["ids"])


def walls_asking(session: Session, person_id: int) -> Sequence[Wall]:
    """Where the person cannot post until they answer a captcha."""
    is_asked = (
        (Challenge.state == "open") & Challenge.ends_at.is_not(None) & Challenge.private_chat_id.is_(None)
    )
    wall_ids = select(Challenge.wall_id).where(is_asked, Challenge.person_id == person_id)
    return session.scalars(select(Wall).where(Wall.id.in_(wall_ids), Wall.is_active)).all()


def latest_challenge(session: Session, wall: Wall, person_id: int) -> Challenge | None:
    """A person has at most one that is open, and it is their latest."""
    query = select(Challenge).where(Challenge.wall_id == wall.id, Challenge.person_id == person_id)
    return session.scalar(query.order_by(Challenge.id.desc()).limit(1).with_for_update())


def count_ended(session: Session, wall: Wall, person_id: int, state: str, since: float) -> int:
    query = select(func.count()).where(Challenge.wall_id == wall.id, Challenge.person_id == person_id)
    return session.scalar(query.where(Challenge.state == state, Challenge.starts_at > since)) or 0


def overdue_challenges(
    session: Session, now: float, limit: int, except_chats: Collection[int]
) -> Sequence[Challenge]:
    query = select(Challenge).where(Challenge.state == "open", Challenge.ends_at <= now)
    if except_chats:
        query = query.where(func.coalesce(Challenge.prompt_chat_id, 0).not_in(except_chats))
    return session.scalars(query.limit(limit).with_for_update(skip_locked=True)).all()


def open_challenges(session: Session, wall: Wall) -> Sequence[Challenge]:
    query = select(Challenge).where(Challenge.wall_id == wall.id, Challenge.state == "open")
    return session.scalars(query.order_by(Challenge.id).with_for_update()).all()


def challenges_by_id(session: Session, ids: Sequence[int]) -> Sequence[Challenge]:
    query = select(Challenge).where(Challenge.id.in_(ids)).order_by(Challenge.id)
    return session.scalars(query.with_for_update()).all()


def count_own_prompts(session: Session, wall_id: int, since: float) -> int:
    """Those in the group that are for one person."""
    query = select(func.count()).where(Challenge.wall_id == wall_id, Challenge.prompted_at > since)
    return session.scalar(query.where(~Challenge.is_prompt_shared, Challenge.private_chat_id.is_(None))) or 0


def shared_prompt(session: Session, wall_id: int, chat_id: int, since: float) -> Challenge | None:
    """An open challenge whose shared prompt was posted after `since`."""
    query = select(Challenge).where(Challenge.wall_id == wall_id, Challenge.state == "open")
    is_usable = Challenge.is_prompt_shared & (Challenge.prompt_chat_id == chat_id)
    return session.scalar(query.where(is_usable, Challenge.prompted_at > since).limit(1))


def is_prompt_in_use(session: Session, challenge: Challenge) -> bool:
    query = select(Challenge.id).where(
        Challenge.state == "open",
        Challenge.ends_at.is_not(None),
        Challenge.prompt_chat_id == challenge.prompt_chat_id,
        Challenge.prompt_id == challenge.prompt_id,
    )
    return session.scalar(query.limit(1)) is not None


def purge_challenges(session: Session, before: float) -> None:
    session.execute(delete(Challenge).where(Challenge.state != "open", Challenge.ends_at < before))


def erase_passes(session: Session, person_id: int) -> None:
    ended_well = Challenge.state.in_(("passed", "dropped"))
    session.execute(delete(Challenge).where(Challenge.person_id == person_id, ended_well))
