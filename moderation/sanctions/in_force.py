"""Imposing and ending sanctions. Telegram is then brought in line with whichever is the severest."""

import math
from collections.abc import Iterable

from moderation.core.effects import RESTRICT
from moderation.core.jobs import job
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.members import member_of
from rules.evaluation.actions import Action
from storage.tables.people import Member, sanctioned_members
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction, active_sanctions, overdue_sanctions
from storage.tables.walls import Wall


def impose(
    uow: UnitOfWork,
    wall: Wall,
    member: Member,
    action: Action,
    *,
    rule: str | None = None,
    admin_id: int | None = None,
    reason: str | None = None,
    post: PostRecord | None = None,
) -> Sanction:
    is_warning = action.kind == "warn"
    overlapping = [s for s in unexpired_sanctions(uow, wall, member.person_id) if s.kind == action.kind]
    member.evidence_is_spent = not is_warning
    # The rest of a burst, sent before the sanction took hold, belongs to the same sanction.
    standing = next((s for s in overlapping if rule is not None and s.rule == rule), None)
    if standing is not None:
        return standing
    sanction = Sanction(
        wall_id=wall.id,
        person_id=member.person_id,
        kind=action.kind,
        starts_at=uow.now,
        ends_at=None if action.seconds is None else uow.now + action.seconds,
        state="served" if is_warning else "active",
        rule=rule,
        admin_id=admin_id,
        reason=reason,
        post_id=post.id if post else None,
        is_counted=not overlapping,
        counts_elsewhere=member.posted_since_sanction or _follows_own_warning(post),
    )
    member.posted_since_sanction = False
    uow.session.add(sanction)
    uow.session.flush()
    if not is_warning:
        sync_restriction(uow, wall, member)
    return sanction


def end_sanctions(uow: UnitOfWork, sanctions: Iterable[Sanction], state: str) -> None:
    for sanction in sanctions:
        was_active, sanction.state = sanction.state == "active", state
        wall = uow.wall(sanction.wall_id)
        member = member_of(uow, wall, sanction.person_id)
        # Whatever they did before, it takes a new offence to punish them again.
        member.evidence_is_spent = True
        if was_active:
            sync_restriction(uow, wall, member)


def sanction_in_force(uow: UnitOfWork, wall: Wall, person_id: int) -> Sanction | None:
    """A ban before a mute, and the longer before the shorter."""
    return severest(unexpired_sanctions(uow, wall, person_id))


def is_serving_for(uow: UnitOfWork, wall: Wall, member: Member, rule: str) -> bool:
    return any(sanction.rule == rule for sanction in unexpired_sanctions(uow, wall, member.person_id))


def severest(sanctions: Iterable[Sanction]) -> Sanction | None:
    return max(sanctions, key=lambda s: (s.kind == "ban", s.ends_at or math.inf), default=None)


def end_overridden_sanctions(
    uow: UnitOfWork, wall: Wall, member: Member, at: float, *, was_freed: bool
) -> None:
    """An admin set the member's state in Telegram itself at `at`. Their word replaces the bot's."""
    earlier = [s for s in active_sanctions(uow.session, wall, member.person_id) if int(s.starts_at) <= at]
    if earlier:
        member.restriction = None
        end_sanctions(uow, earlier, "lifted" if was_freed else "superseded")


def renew_restrictions(uow: UnitOfWork, wall: Wall) -> None:
    """What Telegram would not do before, it may do now."""
    for member in sanctioned_members(uow.session, wall):
        sync_restriction(uow, wall, member)


def telegram_cannot(wall: Wall) -> bool:
    """Telegram can neither mute nor keep someone out of a basic group, or off a personal wall."""
    return wall.kind != "supergroup"


@job(every_seconds=1)
def end_overdue_sanctions(uow: UnitOfWork) -> None:
    end_sanctions(uow, overdue_sanctions(uow.session, uow.now), "served")


def unexpired_sanctions(uow: UnitOfWork, wall: Wall, person_id: int) -> list[Sanction]:
    return [s for s in active_sanctions(uow.session, wall, person_id) if (s.ends_at or math.inf) > uow.now]


def _follows_own_warning(post: PostRecord | None) -> bool:
    return post is not None and post.sanction_id is not None and post.action in ("mute", "ban")


def sync_restriction(uow: UnitOfWork, wall: Wall, member: Member) -> None:
    if sanction_in_force(uow, wall, member.person_id) is None:
        member.is_silenced_by_bot = False
    elif telegram_cannot(wall):
        member.is_silenced_by_bot = True
    if not wall.is_personal:
        RESTRICT.emit(uow, wall.chat_id, wall_id=wall.id, person_id=member.person_id)
