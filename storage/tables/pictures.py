"""What was measured of pictures, and the examples that admins taught. Never the pictures themselves."""

from collections.abc import Sequence

from sqlalchemy import Index, delete, select
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Json, RowId, Session, WallId
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall


class SeenPicture(Base):
    """One row for a file, however often and wherever it is posted: a sticker is downloaded once."""

    __tablename__ = "picture_sightings"

    media_id: Mapped[str] = mapped_column(primary_key=True)
    seen_at: Mapped[float] = mapped_column(index=True)
    # The `Need` flags that have been tried, and those of them that failed and may succeed another time.
    tried: Mapped[int] = mapped_column(default=0)
    missed: Mapped[int] = mapped_column(default=0)
    # The first byte of each is its format.
    signature: Mapped[bytes | None]
    descriptor: Mapped[bytes | None]
    words: Mapped[str | None]
    model: Mapped[str | None]
    model_grades: Mapped[Json | None]


class PictureLesson(Base):
    """Kept until an admin removes it. It names nobody, and the picture cannot be rebuilt from it."""

    __tablename__ = "picture_lessons"
    # Buttons carry lesson ids, so an id is never given out again.
    __table_args__ = (Index(None, "wall_id", "label"), {"sqlite_autoincrement": True})

    id: Mapped[RowId]
    wall_id: Mapped[WallId]
    label: Mapped[str]
    taught_at: Mapped[float]
    signature: Mapped[bytes | None]
    descriptor: Mapped[bytes]


def open_seen_picture(session: Session, media_id: str, now: float) -> SeenPicture:
    """The file's row, locked: two workers may see one sticker at the same moment."""
    insert = postgresql.insert if session.get_bind().dialect.name == "postgresql" else sqlite.insert
    session.execute(insert(SeenPicture).values(media_id=media_id, seen_at=now).on_conflict_do_nothing())
    return session.get_one(SeenPicture, media_id, with_for_update=True, populate_existing=True)


def purge_seen_pictures(session: Session, before: float, limit: int) -> int:
    old = session.scalars(select(SeenPicture.media_id).where(SeenPicture.seen_at < before).limit(limit)).all()
    session.execute(delete(SeenPicture).where(SeenPicture.media_id.in_(old)))
    return len(old)


def erase_seen_pictures_of(session: Session, person_id: int) -> None:
    theirs = select(PostRecord.body["media_id"].as_string()).where(
        PostRecord.sender_id == person_id, PostRecord.body.is_not(None)
    )
    session.execute(delete(SeenPicture).where(SeenPicture.media_id.in_(theirs)))
    for more in session.scalars(theirs.with_only_columns(PostRecord.body["more_pictures"])).all():
        if more:
            session.execute(delete(SeenPicture).where(SeenPicture.media_id.in_(more)))


def lessons_on(session: Session, wall: Wall) -> Sequence[PictureLesson]:
    """Newest first."""
    return session.scalars(
        select(PictureLesson).where(PictureLesson.wall_id == wall.id).order_by(PictureLesson.id.desc())
    ).all()


def examples_on(session: Session, wall: Wall) -> list[tuple[str, bytes, bytes | None]]:
    """Each lesson's label, descriptor and signature."""
    columns = select(PictureLesson.label, PictureLesson.descriptor, PictureLesson.signature)
    return [
        (row[0], row[1], row[2]) for row in session.execute(columns.where(PictureLesson.wall_id == wall.id))
    ]


def labels_on(session: Session, wall: Wall) -> set[str]:
    return set(
        session.scalars(select(PictureLesson.label).where(PictureLesson.wall_id == wall.id).distinct())
    )
