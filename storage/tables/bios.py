"""What people's Telegram profiles said when they were last read."""

from sqlalchemy import delete
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Session


class Bio(Base):
    __tablename__ = "bios"

    person_id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    text: Mapped[str | None]  # None: Telegram did not answer
    read_at: Mapped[float] = mapped_column(index=True)


def purge_bios(session: Session, before: float) -> None:
    session.execute(delete(Bio).where(Bio.read_at < before))


def erase_bio(session: Session, person_id: int) -> None:
    session.execute(delete(Bio).where(Bio.person_id == person_id))
