"""Letting only admins post, for a time or until lifted."""

from typing import NamedTuple

from moderation.core.deeds import Deed
from moderation.core.effects import ACTING, EffectKind
from moderation.core.jobs import job
from moderation.core.unit_of_work import UnitOfWork
from rules.language.durations import write_duration
from storage.tables.lockdowns import Lockdown, lockdown_of, overdue_lockdowns
from storage.tables.walls import Wall

# wall_id, asked_in, topic, perhaps comments: make the group's permissions match its `Lockdown`.
# It goes ahead of removals, as it stops more from coming.
SET_PERMISSIONS = EffectKind("set permissions", ACTING, -1)

RAID_LOCKDOWN_SECONDS = 1800


class Asked(NamedTuple):
    """Where the outcome is to be told."""

    asked_in: int | None = None
    topic: int | None = None
    comments: int | None = None  # the channel's post that the command was under


def is_locked_down(uow: UnitOfWork, wall: Wall) -> bool:
    lockdown = lockdown_of(uow.session, wall)
    return lockdown is not None and lockdown.is_wanted


def lock_down(uow: UnitOfWork, wall: Wall, admin_id: int, seconds: int | None, asked: Asked) -> None:
    """During a lockdown, this only gives it a new end."""
    lockdown = lockdown_of(uow.session, wall, lock=True) or Lockdown(wall_id=wall.id)
    lockdown.is_wanted, lockdown.restore_at = True, None if seconds is None else uow.now + seconds
    uow.session.add(lockdown)
    uow.audit(wall, admin_id, Deed.LOCKED_DOWN, write_duration(seconds) if seconds else "")
    SET_PERMISSIONS.emit(uow, wall.chat_id, wall_id=wall.id, **asked._asdict())


def lift_lockdown(uow: UnitOfWork, wall: Wall, admin_id: int, asked: Asked) -> bool:
    """False if there is none."""
    lockdown = lockdown_of(uow.session, wall, lock=True)
    if lockdown is None:
        return False
    uow.audit(wall, admin_id, Deed.LOCKDOWN_LIFTED)
    _end(uow, wall, lockdown, asked)
    return True


def resume_lockdown(uow: UnitOfWork, wall: Wall) -> None:
    """For one taken over from another wall, whose waiting effects no longer find it."""
    if lockdown_of(uow.session, wall) is not None:
        SET_PERMISSIONS.emit(uow, wall.chat_id, wall_id=wall.id, **Asked()._asdict())


@job(every_seconds=1)
def end_overdue_lockdowns(uow: UnitOfWork) -> None:
    for lockdown in overdue_lockdowns(uow.session, uow.now):
        wall = uow.wall(lockdown.wall_id)
        # The group hears once that it could not be opened, and not at each further try.
        _end(uow, wall, lockdown, Asked(wall.chat_id if lockdown.is_wanted else None))


def _end(uow: UnitOfWork, wall: Wall, lockdown: Lockdown, asked: Asked) -> None:
    lockdown.is_wanted, lockdown.restore_at = False, None
    SET_PERMISSIONS.emit(uow, wall.chat_id, wall_id=wall.id, **asked._asdict())
