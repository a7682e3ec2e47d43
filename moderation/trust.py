"""A member's trust on one wall."""

from collections.abc import Sequence

from moderation.desk import DAY, Desk
from moderation.post import Post
from rules.trust import OFFENCE_MEMORY_SECONDS, is_substantial, member_trust
from storage.behaviour import Window, offence_times
from storage.people import Member
from storage.posts import PostRecord


def trust_of(desk: Desk, member: Member, at: float, except_post_id: int = 0) -> float:
    if member.pinned_trust is not None:
        return member.pinned_trust
    return earned_trust(desk, member, at, except_post_id)


def earned_trust(desk: Desk, member: Member, at: float, except_post_id: int = 0) -> float:
    """Worked out from the record each time, so reversing a decision restores it exactly."""
    ages = offence_ages(desk, member, at, except_post_id)
    return member_trust(member.good_days, ages, member.joined_at is None and not member.is_outsider)


def offence_ages(desk: Desk, member: Member, at: float, except_post_id: int = 0) -> Sequence[float]:
    if not member.has_offended:
        return ()
    window = Window(member.person_id, member.wall_id, at - OFFENCE_MEMORY_SECONDS, at, except_post_id)
    return [at - time for time in offence_times(desk.session, window)]


def credit_day(member: Member, record: PostRecord, post: Post) -> None:
    """The first accepted, substantial message of a day earns that day."""
    day = int(post.sent_at // DAY)
    if (member.last_good_day is None or day > member.last_good_day) and is_substantial(post.content.text):
        member.good_days += 1
        member.last_good_day = day
        record.earned_day = True


def take_back_day(member: Member, record: PostRecord) -> None:
    if record.earned_day:
        record.earned_day = False
        member.good_days = max(0, member.good_days - 1)
        if member.last_good_day == int(record.sent_at // DAY):
            member.last_good_day -= 1
