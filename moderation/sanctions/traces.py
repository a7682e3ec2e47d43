"""What a banned newcomer leaves in a group besides messages: reactions, and the notice that they joined."""

from moderation.core.effects import ACTING, EffectKind
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.newcomers import is_newcomer
from moderation.sanctions.in_force import sanction_in_force
from storage.tables.people import Member
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall

# wall_id, person_id. It follows the ban, so that they cannot react again afterwards.
REMOVE_TRACES = EffectKind("remove traces", ACTING, 4)


def remove_traces(uow: UnitOfWork, wall: Wall, member: Member) -> None:
    if not wall.is_personal and is_newcomer(member, uow.now):
        REMOVE_TRACES.emit(uow, wall.chat_id, wall_id=wall.id, person_id=member.person_id)


def newcomers_ban(uow: UnitOfWork, wall: Wall, member: Member) -> Sanction | None:
    """The ban in force, if the member is a newcomer."""
    if wall.is_personal or not is_newcomer(member, uow.now):
        return None
    sanction = sanction_in_force(uow, wall, member.person_id)
    return sanction if sanction is not None and sanction.kind == "ban" else None
