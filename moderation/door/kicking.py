"""Putting someone out who may come back, and answering a request to come in."""

from moderation.core.effects import ACTING, ANSWER_REQUEST, EffectKind
from moderation.core.unit_of_work import UnitOfWork
from storage.queues.outbox import has_effect
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall

# sanction_id
KICK = EffectKind("kick", ACTING, 1)


def kick(
    uow: UnitOfWork,
    wall: Wall,
    member: Member,
    rule: str | None,
    record: PostRecord | None,
    *,
    admin_id: int | None = None,
    reason: str | None = None,
) -> Sanction | None:
    """`None` for a channel or a visitor to a personal wall, who are no members to be put out."""
    if wall.is_personal or member.person_id < 0:
        return None
    sanction = Sanction(
        wall_id=wall.id,
        person_id=member.person_id,
        kind="kick",
        starts_at=uow.now,
        state="served",
        rule=rule,
        admin_id=admin_id,
        reason=reason,
        post_id=record.id if record else None,
        is_counted=True,
        counts_elsewhere=False,
    )
    member.evidence_is_spent = True
    uow.session.add(sanction)
    uow.session.flush()
    KICK.emit(uow, wall.chat_id, key=_key(sanction), sanction_id=sanction.id)
    return sanction


def is_under_way(uow: UnitOfWork, given: Sanction) -> bool:
    """Telegram has yet to answer."""
    return has_effect(uow.session, _key(given))


def answer_request(uow: UnitOfWork, wall: Wall, person_id: int, *, is_approved: bool) -> None:
    ANSWER_REQUEST.emit(uow, wall.chat_id, person_id=person_id, is_approved=is_approved)


def _key(given: Sanction) -> str:
    return f"kick:{given.id}"
