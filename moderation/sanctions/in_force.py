"""Which sanction holds for a member now, and making Telegram match it."""

import math
from collections.abc import Iterable

from moderation.core.effects import RESTRICT
from moderation.core.unit_of_work import DAY, UnitOfWork
from storage.tables.challenges import latest_challenge
from storage.tables.people import Member, sanctioned_members
from storage.tables.sanctions import Sanction, active_sanctions
from storage.tables.walls import Wall

# Far beyond any challenge's end. It has a deadline only so that it differs from any mute of an admin's.
_CHALLENGE_MUTE_SECONDS = 30 * DAY


def sanction_in_force(uow: UnitOfWork, wall: Wall, person_id: int) -> Sanction | None:
    """A ban before a mute, and the longer before the shorter."""
    return severest(unexpired_sanctions(uow, wall, person_id))


def restriction_wanted(uow: UnitOfWork, wall: Wall, member: Member) -> Sanction | None:
    """The sanction in force or, for someone with an open challenge, a mute that is never stored."""
    sanction = sanction_in_force(uow, wall, member.person_id)
    if sanction is not None or not member.is_challenged:
        return sanction
    challenge = latest_challenge(uow.session, wall, member.person_id)
    if challenge is None or challenge.private_chat_id is not None:
        return None
    return Sanction(kind="mute", ends_at=challenge.starts_at + _CHALLENGE_MUTE_SECONDS)


def cannot_be_lifted(uow: UnitOfWork, wall: Wall, member: Member | None) -> bool:
    """Without the right to ban, what the bot set in Telegram stands whatever was decided since."""
    if member is None or not member.restriction or wall.bot_can_restrict:
        return False
    return sanction_in_force(uow, wall, member.person_id) is None


def is_serving_for(uow: UnitOfWork, wall: Wall, member: Member, rule: str) -> bool:
    return any(sanction.rule == rule for sanction in unexpired_sanctions(uow, wall, member.person_id))


def severest(sanctions: Iterable[Sanction]) -> Sanction | None:
    return max(sanctions, key=lambda s: (s.kind == "ban", s.ends_at or math.inf), default=None)


def renew_restrictions(uow: UnitOfWork, wall: Wall) -> None:
    """What Telegram would not do before, it may do now."""
    for member in sanctioned_members(uow.session, wall):
        sync_restriction(uow, wall, member)


def telegram_cannot(wall: Wall) -> bool:
    """Telegram can neither mute nor keep someone out of a basic group, or off a personal wall."""
    return wall.kind != "supergroup"


def is_channels_mute(person_id: int, sanction: Sanction | None) -> bool:
    """Telegram can only ban a channel, and never says who did. Lifting that could lift an admin's ban."""
    return person_id < 0 and sanction is not None and sanction.kind == "mute"


def unexpired_sanctions(uow: UnitOfWork, wall: Wall, person_id: int) -> list[Sanction]:
    return [s for s in active_sanctions(uow.session, wall, person_id) if (s.ends_at or math.inf) > uow.now]


def sync_restriction(uow: UnitOfWork, wall: Wall, member: Member) -> None:
    sanction = sanction_in_force(uow, wall, member.person_id)
    if sanction is None:
        member.is_silenced_by_bot = False
    elif telegram_cannot(wall) or is_channels_mute(member.person_id, sanction):
        member.is_silenced_by_bot = True
    if not wall.is_personal:
        RESTRICT.emit(uow, wall.chat_id, wall_id=wall.id, person_id=member.person_id)
