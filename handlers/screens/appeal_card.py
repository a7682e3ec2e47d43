"""The card of an appeal against a sanction."""

from handlers.routing.targets import named, sender_of
from handlers.screens.cards import appeal_words, contents_of, period_left
from handlers.screens.reasons import reasons_for
from handlers.telegram.sending import press
from handlers.texts import Text, cards, explanations, inert, lines, paragraphs
from handlers.texts import appeals as words
from handlers.texts.members import sanctions as member_words
from handlers.texts.members.times import ago
from handlers.texts.outcomes.sanctions import NOT_LIFTED
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.members import member_of
from moderation.review.cases import Case, is_for_captcha
from moderation.review.sanction_appeals import case_under, deadline_of, sanction_of
from moderation.sanctions.in_force import cannot_be_lifted
from storage.engine.base import Json
from storage.tables.appeals import Appeal, count_open_appeals
from storage.tables.sanctions import Sanction
from translation.phrases import Phrase, Words


def appeal_card(uow: UnitOfWork, appeal: Appeal) -> tuple[Text, list[list[Json]]]:
    case, sanction = case_under(uow, appeal), sanction_of(uow, appeal)
    wall, record = case.wall, case.record
    heading = (
        words.OPEN[sanction.kind]
        if appeal.is_open
        else words.CLOSED[appeal.state or ""].format(admin=_admin(uow, appeal.decided_by))
    )
    shown = dict.fromkeys([sanction, *reversed(case.sanctions)])
    text = paragraphs(
        lines(heading, cards.FROM.format(who=named(sender_of(uow, appeal.person_id)))),
        appeal_words(appeal.words),
        lines([_standing(uow, case, given) for given in shown], _origin(uow, case, sanction)),
        lines(words.THEIR_MESSAGE, contents_of(uow, wall, record)) if record and not record.event else None,
        reasons_for(uow, wall, record) if record and record.rule else None,
        _footer(uow, case, appeal) if appeal.is_open else None,
    )
    buttons = [
        [press(label, "hear", wall.id, appeal.id, verb, appeal.state or "")]
        for verb, label in choices_for(appeal, case).items()
    ]
    return text, buttons


def choices_for(appeal: Appeal, case: Case) -> dict[str, Phrase]:
    """An appeal that was rejected, or that nobody answered, can still be accepted."""
    choices = {}
    if appeal.state in ("open", "rejected", "expired"):
        if case.standing:
            choices["accept"] = words.ACCEPT[case.standing[-1].kind]
        if case.can_be_put_back and case.record is not None and case.record.event is None:
            choices["undo"] = words.UNDO
        elif case.sanctions and not case.standing and appeal.is_open:
            choices["accept"] = words.ACCEPT["kick"]
    return choices | ({"reject": words.REJECT} if appeal.is_open else {})


def _admin(uow: UnitOfWork, admin_id: int | None) -> Words:
    name = sender_of(uow, admin_id).name if admin_id else ""
    return inert(name) if name else cards.AN_ADMIN


def _standing(uow: UnitOfWork, case: Case, sanction: Sanction) -> Words:
    if sanction.state == "lifted":
        is_still_set = cannot_be_lifted(uow, case.wall, member_of(uow, case.wall, case.person_id))
        if is_still_set and sanction.kind in NOT_LIFTED:
            return NOT_LIFTED[sanction.kind]
        return words.TAKEN_BACK[sanction.kind]
    if sanction.state == "superseded":
        return ""
    is_out = sanction.state == "active" and sanction in case.standing
    return words.OUT.remaining(sanction, uow.now) if is_out else words.OVER[sanction.kind]


def _origin(uow: UnitOfWork, case: Case, sanction: Sanction) -> Text:
    when = ago(uow.now - sanction.starts_at)
    if sanction.admin_id is not None:
        return lines(
            words.GIVEN_BY_ADMIN.format(admin=_admin(uow, sanction.admin_id), when=when),
            sanction.reason and member_words.REASON.format(reason=inert(sanction.reason, 200)),
        )
    if is_for_captcha(sanction):
        return lines(words.FAILED_CAPTCHA, words.GIVEN_BY_RULE.format(when=when))
    rule = None if case.record and case.record.rule == sanction.rule else sanction.rule
    return lines(
        words.GIVEN_BY_RULE.format(when=when), rule and explanations.RULE.format(rule=inert(rule, 300))
    )


def _footer(uow: UnitOfWork, case: Case, appeal: Appeal) -> Text:
    others = count_open_appeals(uow.session, case.wall) - 1
    return lines(
        words.EXPIRES.format(period=period_left(deadline_of(case.wall, appeal) - uow.now)),
        words.MORE_WAIT.format(count=others) if others > 0 else None,
    )
