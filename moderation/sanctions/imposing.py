"""Giving a warning, a mute or a ban."""

from moderation.core.unit_of_work import UnitOfWork
from moderation.sanctions.in_force import sync_restriction, unexpired_sanctions
from moderation.sanctions.traces import remove_traces
from rules.evaluation.actions import Action
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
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
    if action.kind == "ban":
        remove_traces(uow, wall, member)
    return sanction


def _follows_own_warning(post: PostRecord | None) -> bool:
    return post is not None and post.sanction_id is not None and post.action in ("mute", "ban")
