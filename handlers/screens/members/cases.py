"""A member's own cases. They are told no rule, no grade, and nobody's name."""

from collections.abc import Sequence

from handlers.request import wall_name
from handlers.screens.members.notices import reason_for, say_warning
from handlers.screens.paging import Page
from handlers.telegram.sending import Keyboard, press, rows
from handlers.texts import Text, inert, lines, paragraphs
from handlers.texts.members import appeals as words
from handlers.texts.members import notices
from handlers.texts.members.times import ago
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.review.appeals import can_add_words, obstacle_in
from moderation.review.cases import Case, is_for_captcha
from rules.language.parser import parse_rule
from storage.engine.base import Json
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
from translation.phrases import Words

_PAGE = 4
_QUOTED = 120


def cases_page(uow: UnitOfWork, cases: Sequence[Case], page_number: int = 0) -> tuple[Text, Keyboard]:
    page = Page.of(cases, page_number, _PAGE)
    numbered = [(number if len(cases) > 1 else None, case) for number, case in page.numbered]
    buttons = [button for number, case in numbered if (button := _button(case, number))]
    can_appeal = any(obstacle_in(case) is None for case in page.items)
    text = paragraphs(
        [case_text(uow, case, number) for number, case in numbered],
        words.HOW_TO_APPEAL if can_appeal else None,
    )
    return text, [*rows(buttons, 2), page.arrows("cases")]


def case_text(uow: UnitOfWork, case: Case, number: int | None = None) -> Text:
    place = words.PLACE if number is None else words.NUMBERED_PLACE
    told = [line for sanction in reversed(case.sanctions) for line in _say_sanction(uow, case, sanction)]
    return lines(
        place.format(number=number, title=wall_name(case.wall), when=ago(uow.now - case.happened_at)),
        list(dict.fromkeys(told)),
        _say_post(case.record) if case.record and case.is_removed else None,
        _say_appeal(case),
    )


def _button(case: Case, number: int | None) -> Json | None:
    if can_add_words(case):
        label = words.ADD_WORDS_NUMBER.format(number=number) if number else words.ADD_WORDS.format()
    elif obstacle_in(case) is None:
        label = words.APPEAL_NUMBER.format(number=number) if number else notices.APPEAL.format()
    else:
        return None
    return press(label, "plead", case.key)


def _say_sanction(uow: UnitOfWork, case: Case, sanction: Sanction) -> list[Words]:
    what: Words
    if sanction.kind == "warn":
        numbered = [said for said in say_warning(uow, sanction) if said is not notices.WARNED]
        what = lines(words.WARNED, numbered)
    elif sanction.kind == "kick":
        what = notices.KICKED
    elif sanction in case.standing:
        what = words.OUT.remaining(sanction, uow.now)
    else:
        what = words.WAS_OUT[sanction.kind]
    cause = _cause(case, sanction)
    return [what, cause] if cause else [what]


def _cause(case: Case, sanction: Sanction) -> Words | None:
    """`None` where the line about the post says it."""
    if sanction.reason and sanction.is_reason_shown:
        return words.ADMINS_REASON.format(reason=inert(sanction.reason, 200))
    if sanction.admin_id is not None:
        return words.BY_ADMIN
    if is_for_captcha(sanction):
        return words.FOR_CAPTCHA
    rule = parse_rule(sanction.rule or "")
    if rule.uses_record:
        return words.FOR_WARNINGS if "warnings" in rule.term_names else words.FOR_RECORD
    return None if case.is_removed else words.FOR_A_RULE


def _say_post(record: PostRecord) -> list[Words]:
    is_waiting = record.is_held and record.appealed_at is None
    if record.event is not None:
        return [words.STOPPED[record.event], words.AWAITS_ADMIN if is_waiting else ""]
    what: Words
    if is_waiting:
        what = words.HELD
    elif record.action in (None, "flag") or record.was_watched:
        what = words.REMOVED_BY_ADMIN
    elif record.action == "challenge":
        what = words.HELD_FOR_CAPTCHA
    else:
        what = words.REMOVED.format(reason=reason_for(record))
    text = " ".join(Post.from_json(record.body).content.text.split()) if record.body else ""
    return [what, words.QUOTE.format(text=inert(text, _QUOTED)) if text else ""]


def _say_appeal(case: Case) -> Words | None:
    if case.is_under_appeal:
        return words.APPEAL_STATES["open"]
    if obstacle_in(case) != "appealed":
        return None
    state = (case.appeal and case.appeal.state) or (case.record and case.record.review)
    return words.APPEAL_STATES.get(state or "", words.APPEALED)
