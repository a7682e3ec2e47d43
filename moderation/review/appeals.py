"""A sender asks the admins to look again at a removal."""

from typing import Literal

from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.review.cards import refresh_cards
from moderation.review.decisions import APPEAL_URGENCY, bring_to_review
from storage.queries.review_queue import removals_of
from storage.tables.cards import close_cards
from storage.tables.posts import PostRecord

Obstacle = Literal["appealed", "restored", "decided", "waiting", "too old", "another"]


def appeal(uow: UnitOfWork, record: PostRecord) -> Obstacle | None:
    """One appeal a message, and one at a time on a wall, so that appeals cannot flood the admins."""
    if obstacle := obstacle_to_appeal(record):
        return obstacle
    others = (other for other in recent_removals(uow, record.sender_id) if other.wall_id == record.wall_id)
    if any(other.review == "open" and other.appealed_at is not None for other in others):
        return "another"
    wall = uow.wall(record.wall_id)
    record.appealed_at = record.waiting_since = uow.now
    close_cards(uow.session, record.id)
    bring_to_review(uow, wall, record, APPEAL_URGENCY, record.note or "")
    refresh_cards(uow, wall, record)
    return None


def obstacle_to_appeal(record: PostRecord) -> Obstacle | None:
    if record.review == "approved" or record.fate in ("visible", "restored"):
        return "restored"
    if record.appealed_at is not None:
        return "appealed"
    if record.review == "rejected":
        return "decided"
    if record.is_held:
        return "waiting"
    return "too old" if record.body is None else None


def recent_removals(uow: UnitOfWork, sender_id: int) -> list[PostRecord]:
    """In groups: a personal wall's owner does not have to hear appeals."""
    records = removals_of(uow.session, sender_id, uow.now - (uow.policy.keep_texts_days + 7) * DAY)
    return [record for record in records if record.chat_id < 0]
