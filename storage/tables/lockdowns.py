"""Groups in which only admins can post for now."""

from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Json, Session, WallId
from storage.tables.walls import Wall


class Lockdown(Base):
    """The row stays until Telegram has the group's permissions back."""

    __tablename__ = "lockdowns"

    wall_id: Mapped[WallId] = mapped_column(primary_key=True)
    is_wanted: Mapped[bool]  # False: lifted or over, and the permissions are yet to be put back
    # When to put them back, or to try that again. None: when an admin says so, or it is under way.
    restore_at: Mapped[float | None]
    permissions: Mapped[Json | None]  # as they were before; None until Telegram has been asked


def lockdown_of(session: Session, wall: Wall, *, lock: bool = False) -> Lockdown | None:
    session.flush()
    return session.get(Lockdown, wall.id, with_for_update=lock or None, populate_existing=lock)


def overdue_lockdowns(session: Session, now: float) -> Sequence[Lockdown]:
    """One that has ended, and that Telegram refused to undo, waits for the bot to have the right again."""
    may_restore = select(Wall.id).where(Wall.id == Lockdown.wall_id, Wall.is_active, Wall.bot_can_restrict)
    return session.scalars(
        select(Lockdown)
        .where(Lockdown.restore_at <= now, Lockdown.is_wanted | may_restore.exists())
        .with_for_update(skip_locked=True)
    ).all()
