"""What was last sent to Telegram as the command menus, so that it is not sent at every start."""

from sqlalchemy import delete, select
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Session


class PublishedMenu(Base):
    __tablename__ = "published_menus"

    language: Mapped[str] = mapped_column(primary_key=True)  # empty for the menus that are in no language
    digest: Mapped[str]


def published_menus(session: Session) -> dict[str, str]:
    return {menu.language: menu.digest for menu in session.scalars(select(PublishedMenu))}


def note_published(session: Session, language: str, digest: str | None) -> None:
    """`None` if they were taken down."""
    session.execute(delete(PublishedMenu).where(PublishedMenu.language == language))
    if digest is not None:
        session.add(PublishedMenu(language=language, digest=digest))
