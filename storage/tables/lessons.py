"""What a wall's admins have taught about texts.

A lesson keeps its text past the purge, as it has to be graded anew whenever the model changes.
"""

from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, RowId, Session, WallId
from storage.tables.walls import Wall


class Lesson(Base):
    __tablename__ = "lessons"
    # Buttons carry lesson ids, so an id is never given out again.
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[RowId]
    wall_id: Mapped[WallId] = mapped_column(index=True)
    text: Mapped[str]
    label: Mapped[str]  # "ok", a class, or "not:" and a class
    author_id: Mapped[int] = mapped_column(index=True)  # whose words they are
    post_id: Mapped[int | None]  # set when it came from a decision on that post
    taught_at: Mapped[float]


def lessons_of(session: Session, wall: Wall) -> Sequence[Lesson]:
    """Oldest first."""
    return session.scalars(select(Lesson).where(Lesson.wall_id == wall.id).order_by(Lesson.id)).all()


def lesson_from(session: Session, wall: Wall, post_id: int) -> Lesson | None:
    """What the latest decision on that post taught."""
    query = select(Lesson).where(Lesson.wall_id == wall.id, Lesson.post_id == post_id)
    return session.scalar(query.order_by(Lesson.id.desc()).limit(1))


def lessons_quoting(session: Session, author_id: int) -> Sequence[Lesson]:
    return session.scalars(select(Lesson).where(Lesson.author_id == author_id)).all()
