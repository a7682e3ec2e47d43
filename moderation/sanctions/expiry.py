"""How a mute or ban ends: its time runs out, or an admin lifts or replaces it."""

from collections.abc import Iterable

from moderation.core.jobs import job
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.members import member_of
from moderation.sanctions.in_force import sync_restriction
from storage.tables.people import Member
from storage.tables.sanctions import Sanction, active_sanctions, overdue_sanctions
from storage.tables.walls import Wall


@job(every_seconds=1)
def end_overdue_sanctions(uow: UnitOfWork) -> None:
    end_sanctions(uow, overdue_sanctions(uow.session, uow.now), "served")


def end_sanctions(uow: UnitOfWork, sanctions: Iterable[Sanction], state: str) -> None:
    for sanction in sanctions:
        was_active, sanction.state = sanction.state == "active", state
        wall = uow.wall(sanction.wall_id)
        member = member_of(uow, wall, sanction.person_id)
        # Whatever they did before, it takes a new offence to punish them again.
        member.evidence_is_spent = True
        if was_active:
            sync_restriction(uow, wall, member)


def end_overridden_sanctions(
    uow: UnitOfWork, wall: Wall, member: Member, at: float, *, was_freed: bool
) -> None:
    """An admin set the member's state in Telegram itself at `at`. Their word replaces the bot's."""
    earlier = [s for s in active_sanctions(uow.session, wall, member.person_id) if int(s.starts_at) <= at]
    if earlier:
        member.restriction = None
        end_sanctions(uow, earlier, "lifted" if was_freed else "superseded")
