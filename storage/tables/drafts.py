"""What an admin is in the middle of, by buttons: `/setup`, or a rule."""

from collections.abc import Sequence

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Json, Session, WallId
from storage.tables.posts import PostRecord


class Draft(Base):
    __tablename__ = "drafts"

    person_id: Mapped[int] = mapped_column(primary_key=True)
    kind: Mapped[str] = mapped_column(primary_key=True)  # setup or rule
    wall_id: Mapped[WallId] = mapped_column(primary_key=True)
    state: Mapped[Json]
    # For a setup: the grades of its samples. Their words are never copied here.
    grades: Mapped[Json | None]
    changed_at: Mapped[float]


def lock_draft(session: Session, person_id: int, kind: str, wall_id: int) -> Draft | None:
    session.flush()
    return session.get(Draft, (person_id, kind, wall_id), with_for_update=True, populate_existing=True)


def put_draft(session: Session, person_id: int, kind: str, wall_id: int, state: Json, now: float) -> Draft:
    """Takes the place of an earlier one."""
    fresh = Draft(person_id=person_id, kind=kind, wall_id=wall_id, state=state, grades=None, changed_at=now)
    return session.merge(fresh)


def drafts_of(session: Session, person_id: int, kind: str) -> Sequence[Draft]:
    return session.scalars(select(Draft).where(Draft.person_id == person_id, Draft.kind == kind)).all()


def purge_drafts(session: Session, before: float) -> None:
    session.execute(delete(Draft).where(Draft.changed_at < before))


def erase_from_drafts(session: Session, person_id: int) -> None:
    """Their own drafts, and the grades of their messages in other people's."""
    session.execute(delete(Draft).where(Draft.person_id == person_id))
    posted_on = select(PostRecord.wall_id).where(PostRecord.sender_id == person_id)
    session.execute(update(Draft).where(Draft.wall_id.in_(posted_on)).values(grades=None))
