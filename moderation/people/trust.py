"""A member's trust on one wall."""

from collections.abc import Sequence
from dataclasses import dataclass

from moderation.core.deeds import Deed
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.people.relations import Paths
from rules.language.spelling import percent_last, plain
from rules.scoring.trust import OFFENCE_MEMORY_SECONDS, is_substantial, member_trust, suggest_trust
from rules.terms.scales import parse_number
from storage.queries.behaviour import Window, offence_times
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall


@dataclass(frozen=True)
class TrustAccount:
    """How a member's trust came about, step by step."""

    is_old_member: bool
    at_start: float
    good_days: int
    after_good_days: float
    offences: int
    earned: float
    suggested: float
    is_tied_to_owner: bool


def trust_of(uow: UnitOfWork, member: Member, at: float, except_post_id: int = 0) -> float:
    if member.pinned_trust is not None:
        return member.pinned_trust
    return earned_trust(uow, member, at, except_post_id)


def earned_trust(uow: UnitOfWork, member: Member, at: float, except_post_id: int = 0) -> float:
    """Worked out from the record each time, so reversing a decision restores it exactly."""
    ages = offence_ages(uow, member, at, except_post_id)
    return member_trust(member.good_days, ages, _is_old(member))


def account_for_trust(uow: UnitOfWork, wall: Wall, member: Member) -> TrustAccount:
    days, ages, is_old = member.good_days, offence_ages(uow, member, uow.now), _is_old(member)
    path = Paths(uow, wall, member.person_id).closest(wall.owner_id) if wall.owner_id else None
    return TrustAccount(
        is_old_member=is_old,
        at_start=member_trust(0, (), is_old),
        good_days=days,
        after_good_days=member_trust(days, (), is_old),
        offences=len(ages),
        earned=member_trust(days, ages, is_old),
        suggested=suggest_trust(days, ages, is_old, path.trust if path else None),
        is_tied_to_owner=path is not None,
    )


def pin_trust(uow: UnitOfWork, wall: Wall, admin_id: int, member: Member, trust: float | None) -> None:
    """`None` lets it follow the member's conduct again."""
    if trust != member.pinned_trust:
        member.pinned_trust = trust
        action, detail = (Deed.TRUST_RELEASED, "") if trust is None else (Deed.TRUST_PINNED, f"{trust:g}")
        uow.audit(wall, admin_id, action, detail, member.person_id)


def read_trust(text: str) -> float | None:
    """From 0.9, 0,9 or 90%. `None` for anything else, or beyond 0 to 1."""
    typed = percent_last(plain(text)).strip()
    number = parse_number(typed.removesuffix("%"))
    if number is not None and typed.endswith("%"):
        number /= 100
    return round(number, 4) if number is not None and 0 <= number <= 1 else None


def offence_ages(uow: UnitOfWork, member: Member, at: float, except_post_id: int = 0) -> Sequence[float]:
    if not member.has_offended:
        return ()
    window = Window(member.person_id, member.wall_id, at - OFFENCE_MEMORY_SECONDS, at, except_post_id)
    return [at - time for time in offence_times(uow.session, window)]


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


def _is_old(member: Member) -> bool:
    return member.joined_at is None and not member.is_outsider
