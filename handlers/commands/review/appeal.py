"""Making an appeal: `/appeal`, the buttons and links that lead to it, and the member's words."""

import re

from handlers.registry import answer, button, command, deep_link
from handlers.request import Request, UserError
from handlers.routing.guards import require_private
from handlers.screens.members.cases import case_text, cases_page
from handlers.telegram.sending import press
from handlers.texts import general, lines, paragraphs
from handlers.texts.members import appeals as words
from handlers.texts.members import help
from moderation.review import appeals
from moderation.review.cases import Case, case_of_post, case_of_sanction, cases_of
from storage.tables.cards import first_card_in, posts_in_message
from storage.tables.people import Person
from storage.tables.posts import PostRecord, lock_post
from storage.tables.sanctions import Sanction

_KEY = re.compile(r"([ps])([0-9]{1,18})")
_BURST = 50


@command("appeal", help.APPEAL, place="private")
def start_appeal(request: Request) -> None:
    cases = cases_of(request.uow, request.user.id)
    open_to = [case for case in cases if appeals.obstacle_in(case) is None or appeals.can_add_words(case)]
    if not open_to:
        raise UserError(words.NO_APPEAL[_first_obstacle(cases)] if cases else words.NOTHING_TO_APPEAL)
    if len(open_to) > 1:
        text, buttons = cases_page(request.uow, cases)
        request.reply(paragraphs(text, words.WHICH), buttons)
    elif request.text:
        _send(request, _own_case(request, open_to[0].key), _words_of(request))
    else:
        _ask_for_words(request, open_to[0])


@button("plead")
@deep_link("plead")
def choose_case(request: Request) -> None:
    require_private(request)
    _ask_for_words(request, _own_case(request, request.arg(0)))


@answer("plead")
def take_words(request: Request) -> None:
    case = _own_case(request, request.arg(0))
    try:
        _check(request, case)
    except UserError as obstacle:
        # Not raised: other words would not help, so the question must not be asked again.
        request.reply(obstacle.text)
        return
    _send(request, case, _words_of(request))


@button("appeal")
def appeal_without_words(request: Request) -> None:
    """Earlier releases put this on notices: with a post's id or, on a notice to many, with nothing."""
    key = request.arg(0) if request.args else str(_own_post_in_merged_notice(request))
    case = _own_case(request, key if _KEY.fullmatch(key) else f"p{key}")
    if obstacle := appeals.obstacle_to_appeal(request.uow, case):
        raise UserError(words.NO_APPEAL[obstacle])
    appeals.make_appeal(request.uow, case, None)
    request.toast = words.SENT if request.is_private else words.SENT_FROM_GROUP
    if request.is_private:
        request.reply(words.SENT, [[press(words.ADD_WORDS, "plead", case.key)]])


def _ask_for_words(request: Request, case: Case) -> None:
    _check(request, case)
    request.expect("plead", case.key)
    is_new = not appeals.can_add_words(case)
    question = lines(
        words.ASK_FOR_WORDS.format(count=appeals.LONGEST_APPEAL), words.ONLY_ONCE if is_new else None
    )
    buttons = [[press(words.WITHOUT_WORDS, "appeal", case.key)]] if is_new else []
    request.reply(paragraphs(case_text(request.uow, case), question), buttons)


def _send(request: Request, case: Case, said: str) -> None:
    _check(request, case)
    if appeals.can_add_words(case):
        appeals.add_words(request.uow, case, said)
        request.reply(words.WORDS_ADDED)
    else:
        appeals.make_appeal(request.uow, case, said)
        request.reply(words.SENT)


def _check(request: Request, case: Case) -> None:
    if not appeals.can_add_words(case) and (obstacle := appeals.obstacle_to_appeal(request.uow, case)):
        raise UserError(words.NO_APPEAL[obstacle])


def _words_of(request: Request) -> str:
    # On one line, so that blank ones cannot push the rest of the card off an admin's screen.
    said = " ".join(request.text.split())
    if not said:
        raise UserError(words.ONLY_TEXT)
    if len(said) > appeals.LONGEST_APPEAL:
        raise UserError(words.TOO_LONG.format(count=appeals.LONGEST_APPEAL))
    return said


def _own_case(request: Request, key: str) -> Case:
    uow, found = request.uow, _KEY.fullmatch(key)
    if found is None:
        raise UserError(general.STALE_BUTTON)
    # Locked, as a press in the group and one in private may be with two workers.
    uow.session.get(Person, request.user.id, with_for_update=True)
    case = None
    if found[1] == "p":
        record = lock_post(uow.session, int(found[2]))
        case = case_of_post(uow, record) if record else None
    elif sanction := uow.session.get(Sanction, int(found[2])):
        case = case_of_sanction(uow, sanction)
    if case is None or case.person_id != request.user.id or case.wall.is_personal:
        raise UserError(words.NOT_YOURS)
    if not case.wall.is_active or not (case.sanctions or case.record is None or _was_acted_on(case.record)):
        raise UserError(words.NOTHING_TO_APPEAL)
    return case


def _was_acted_on(record: PostRecord) -> bool:
    """For its own sake: what went along with another post is appealed with that one."""
    return record.action is not None or record.review is not None


def _first_obstacle(cases: list[Case]) -> appeals.Obstacle:
    return appeals.obstacle_in(cases[0]) or "ended"


def _own_post_in_merged_notice(request: Request) -> int:
    uow = request.uow
    card = first_card_in(uow.session, request.chat_id, request.message.get("message_id", 0))
    own = posts_in_message(uow.session, card, 0, _BURST, request.user.id) if card else ()
    if not own:
        raise UserError(words.NOT_YOURS)
    return next((r for r in own if appeals.obstacle_in(case_of_post(uow, r)) is None), own[0]).id
