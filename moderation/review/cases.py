"""What was done to one person, as they see it: a post with the sanctions that it brought, or a sanction."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from moderation.core.unit_of_work import DAY, UnitOfWork
from rules.language.parser import parse_rule
from storage.queries.own_removals import removals_from
from storage.tables.appeals import Appeal, appeals_by
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction, sanctions_against, sanctions_for_post
from storage.tables.walls import Wall

# For this long a warning or a kick can be appealed, and what has ended is still shown.
RECENT_SECONDS = 30 * DAY
_MOST_REMOVALS = 50
_SEVERITY = ("warn", "mute", "kick", "ban")


@dataclass(frozen=True)
class Case:
    wall: Wall
    person_id: int
    record: PostRecord | None
    # Those that were carried out and not taken back, the severest last.
    sanctions: Sequence[Sanction]
    # Those of them that an appeal could still lift.
    standing: Sequence[Sanction]
    appeal: Appeal | None  # the latest

    @property
    def key(self) -> str:
        """Carried by buttons and links."""
        return f"p{self.record.id}" if self.record else f"s{self.sanctions[-1].id}"

    @property
    def keeps_out(self) -> bool:
        return any(sanction.state == "active" for sanction in self.standing)

    @property
    def is_removed(self) -> bool:
        record = self.record
        return record is not None and record.fate in ("removing", "removed") and record.review != "approved"

    @property
    def can_be_put_back(self) -> bool:
        return self.is_removed and self.record is not None and self.record.body is not None

    @property
    def happened_at(self) -> float:
        times = [sanction.starts_at for sanction in self.sanctions]
        return max(times, default=self.record.changed_at if self.record else 0)

    @property
    def appealed_at(self) -> float | None:
        """A database from an earlier release has only the post's own mark."""
        return self.appeal.made_at if self.appeal else self.record.appealed_at if self.record else None

    @property
    def is_under_appeal(self) -> bool:
        record = self.record
        for_post = record is not None and record.review == "open" and record.appealed_at is not None
        return for_post or (self.appeal is not None and self.appeal.is_open)


def cases_of(uow: UnitOfWork, person_id: int) -> list[Case]:
    """In groups, as a personal wall answers each post itself. What keeps them out first, then the newest."""
    session = uow.session
    appeals = appeals_by(session, person_id)
    since = uow.now - (uow.policy.keep_texts_days + 7) * DAY
    given: dict[PostRecord, list[Sanction]] = defaultdict(list)
    for removal in removals_from(session, person_id, since, _MOST_REMOVALS):
        given[removal] = []
    cases = []
    for sanction in sanctions_against(session, person_id, uow.now - RECENT_SECONDS):
        if record := _post_behind(uow, sanction):
            given[record].append(sanction)
        else:
            cases.append(_case(uow, sanction, None, [sanction], appeals))
    cases += [_case(uow, record, record, sanctions, appeals) for record, sanctions in given.items()]
    in_groups = [case for case in cases if case.wall.is_active and not case.wall.is_personal]
    return sorted(in_groups, key=lambda case: (case.keeps_out, case.happened_at), reverse=True)


def case_of_post(uow: UnitOfWork, record: PostRecord) -> Case:
    sanctions = sanctions_for_post(uow.session, record.sender_id, record.id)
    return _case(uow, record, record, sanctions, appeals_by(uow.session, record.sender_id))


def case_of_sanction(uow: UnitOfWork, sanction: Sanction) -> Case:
    if record := _post_behind(uow, sanction):
        return case_of_post(uow, record)
    return _case(uow, sanction, None, [sanction], appeals_by(uow.session, sanction.person_id))


def is_for_captcha(sanction: Sanction) -> bool:
    """Someone who is caught guessing is put out with no rule."""
    if sanction.admin_id is not None:
        return False
    return sanction.rule is None or parse_rule(sanction.rule).action.kind == "challenge"


def _post_behind(uow: UnitOfWork, sanction: Sanction) -> PostRecord | None:
    record = uow.session.get(PostRecord, sanction.post_id) if sanction.post_id else None
    return record if record is not None and record.sender_id == sanction.person_id else None


def _case(
    uow: UnitOfWork,
    lead: PostRecord | Sanction,
    record: PostRecord | None,
    sanctions: Sequence[Sanction],
    appeals: Sequence[Appeal],
) -> Case:
    ids = {sanction.id for sanction in sanctions}
    own = [a for a in appeals if a.sanction_id in ids or (record is not None and a.post_id == record.id)]
    held = sorted(
        (sanction for sanction in sanctions if sanction.state in ("active", "served")),
        key=lambda s: (_SEVERITY.index(s.kind), s.ends_at or math.inf),
    )
    return Case(
        uow.wall(lead.wall_id),
        lead.sender_id if isinstance(lead, PostRecord) else lead.person_id,
        record,
        held,
        [sanction for sanction in held if _still_stands(sanction, uow.now)],
        own[-1] if own else None,
    )


def _still_stands(sanction: Sanction, now: float) -> bool:
    if sanction.kind in ("warn", "kick"):
        return sanction.starts_at > now - RECENT_SECONDS
    return sanction.state == "active" and (sanction.ends_at or math.inf) > now
