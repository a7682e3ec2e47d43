"""Who counts as a newcomer where no rule says so."""

from moderation.core.unit_of_work import DAY
from storage.tables.people import Member

_NEW_DAYS = 7
_VOUCHED_TRUST = 0.5


def is_newcomer(member: Member, now: float) -> bool:
    """Joined this week, or comments without joining. Leaving and coming back does not make a regular one."""
    is_recent = member.joined_at is not None and now - member.joined_at < _NEW_DAYS * DAY
    return (is_recent or member.is_outsider) and not is_established(member)


def is_established(member: Member) -> bool:
    is_vouched_for = (member.pinned_trust or 0) >= _VOUCHED_TRUST
    return member.role is not None or is_vouched_for or member.good_days >= _NEW_DAYS
