"""A member asks the admins to look again, once, and in their own words."""

from typing import Literal

from moderation.core.jobs import job
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.privacy.erasers import on_forget
from moderation.privacy.erasure import EMPTY_LOG
from moderation.review.cards import refresh_cards
from moderation.review.cases import Case, cases_of
from moderation.review.decisions import APPEAL_URGENCY, bring_to_review
from moderation.review.sanction_appeals import announce_appeals, redraw_appeal
from storage.tables.appeals import Appeal, appeals_by, purge_appeal_words
from storage.tables.cards import close_cards

Obstacle = Literal["appealed", "restored", "ended", "waiting", "too old", "another", "too many"]

LONGEST_APPEAL = 500
APPEALS_A_WEEK = 3


def obstacle_in(case: Case) -> Obstacle | None:
    """What is known from the case alone. A sanction that came after its appeal is a new matter."""
    if case.is_under_appeal:
        return "appealed"
    if case.standing:
        appealed_at = case.appealed_at
        is_new = appealed_at is None or any(sanction.starts_at > appealed_at for sanction in case.standing)
        return None if is_new else "appealed"
    if case.record is None:
        return "ended"
    if not case.is_removed:
        return "ended" if case.sanctions else "restored"
    if case.appealed_at is not None:
        return "appealed"
    if case.record.is_held:
        return "waiting"
    return None if case.can_be_put_back else "too old"


def obstacle_to_appeal(uow: UnitOfWork, case: Case) -> Obstacle | None:
    """The limits keep one person from flooding the admins, and give way for a mute or ban in force."""
    if obstacle := obstacle_in(case):
        return obstacle
    waiting = [c for c in cases_of(uow, case.person_id) if c.wall is case.wall and c.is_under_appeal]
    if case.keeps_out:
        return "another" if any(other.keeps_out for other in waiting) else None
    if waiting:
        return "another"
    earlier = appeals_by(uow.session, case.person_id)
    lately = sum(appeal.wall_id == case.wall.id and appeal.made_at > uow.now - 7 * DAY for appeal in earlier)
    return "too many" if lately >= APPEALS_A_WEEK else None


def make_appeal(uow: UnitOfWork, case: Case, words: str | None) -> None:
    """For a case with no obstacle."""
    appeal = Appeal(wall_id=case.wall.id, person_id=case.person_id, words=words, made_at=uow.now)
    uow.session.add(appeal)
    if case.standing:
        appeal.sanction_id, appeal.state = case.standing[-1].id, "open"
        uow.session.flush()
        announce_appeals(uow, case.wall)
    elif record := case.record:
        appeal.post_id = record.id
        record.appealed_at = record.waiting_since = uow.now
        close_cards(uow.session, record.id)
        bring_to_review(uow, case.wall, record, APPEAL_URGENCY, record.note or "")
        refresh_cards(uow, case.wall, record)


def can_add_words(case: Case) -> bool:
    """To an appeal that was sent without. Erased words are empty, so that erasing buys no second say."""
    # An appeal stays open for a moment after its sanction is taken back.
    if case.record is None and not case.sanctions:
        return False
    return case.is_under_appeal and case.appeal is not None and case.appeal.words is None


def add_words(uow: UnitOfWork, case: Case, words: str) -> None:
    if case.appeal is not None:
        case.appeal.words = words
        redraw_appeal(uow, case.appeal)
    if case.record is not None:
        refresh_cards(uow, case.wall, case.record)


@job(every_seconds=600)
def forget_old_appeals(uow: UnitOfWork) -> None:
    if purge_appeal_words(uow.session, uow.now - uow.policy.keep_texts_days * DAY):
        EMPTY_LOG.emit(uow, 0, key=EMPTY_LOG.name, message_id=None)


@on_forget
def erase_words_of_appeals(uow: UnitOfWork, person_id: int) -> None:
    for appeal in appeals_by(uow.session, person_id):
        appeal.words = "" if appeal.words else appeal.words
        redraw_appeal(uow, appeal)
