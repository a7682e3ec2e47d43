"""`/captcha`, and the buttons of a captcha."""

from handlers.commands.rules.rule import save_rules
from handlers.registry import Right, button, command
from handlers.request import Request, UserError
from handlers.routing.admins import require, untold_rights
from handlers.screens.captcha import SHARED, question_of
from handlers.texts import inert, paragraphs
from handlers.texts.door import captcha as words
from handlers.texts.members import captcha as member_words
from moderation.core.deeds import Deed
from moderation.door.challenges import SECONDS_AFTER_QUESTION, call_off_captchas, take_answer
from moderation.walls.rulebook import rules_of
from rules.presets import CAPTCHA_RULE
from storage.tables.challenges import Challenge, latest_challenge
from storage.tables.walls import Wall
from translation.phrases import phrase


@command(
    "captcha",
    phrase("have newcomers pass a test before they post"),
    Right.ADMIN,
    # Translators: on and off are typed in English.
    usage=phrase("[on or off]"),
)
def captcha(request: Request) -> None:
    wall, wanted = request.wall, request.text.lower()
    if wall.is_personal:
        raise UserError(words.GROUPS_ONLY)
    if wanted not in ("", "on", "off"):
        raise UserError(words.ON_OR_OFF)
    if wanted:
        _switch(request, is_on=wanted == "on")
    if CAPTCHA_RULE in wall.rules:
        watching = words.ONLY_WATCHING if wall.is_watching else None
        request.reply(paragraphs(words.IS_ON.format(rule=inert(CAPTCHA_RULE)), watching, untold_rights(wall)))
    else:
        others = sum(rule.action.kind == "challenge" for rule in rules_of(wall))
        request.reply(paragraphs(words.IS_OFF, words.OTHER_RULES.format(count=others) if others else None))


@button("captcha")
def answer(request: Request) -> None:
    challenge = _own_challenge(request)
    if request.number(1) != SHARED:
        if challenge is None or challenge.id != request.number(1):
            raise UserError(member_words.NOT_YOURS)
        challenge.is_question_shown = True
    elif challenge is not None and challenge.prompt_id is not None and not challenge.is_prompt_shared:
        raise UserError(member_words.NOT_YOURS)
    if challenge is None or not take_answer(request.uow, challenge, request.number(2)):
        request.toast = member_words.NOTHING_TO_ANSWER
    else:
        request.toast = member_words.PASSED if challenge.state == "passed" else member_words.FAILED
        request.is_alert = challenge.state != "passed"


@button("question")
def show_question(request: Request) -> None:
    challenge = _own_challenge(request)
    if challenge is None or not challenge.is_open or challenge.ends_at is None:
        raise UserError(member_words.NOTHING_TO_ANSWER)
    # The press may have waited in the bot's backlog, which is not their delay.
    if not challenge.is_question_shown or challenge.ends_at <= request.uow.now:
        challenge.ends_at = max(challenge.ends_at, request.uow.now + SECONDS_AFTER_QUESTION)
    challenge.is_question_shown = True
    request.toast, request.is_alert = question_of(challenge), True


def _own_challenge(request: Request) -> Challenge | None:
    """Found by who pressed, never by what the button says."""
    wall = request.uow.session.get(Wall, request.number(0))
    return latest_challenge(request.uow.session, wall, request.user.id) if wall else None


def _switch(request: Request, *, is_on: bool) -> None:
    wall = request.wall
    require(request, wall, Right.DELETE)
    rules = [*wall.rules, CAPTCHA_RULE] if is_on else [rule for rule in wall.rules if rule != CAPTCHA_RULE]
    deed = Deed.RULE_ADDED if is_on else Deed.RULE_REMOVED
    save_rules(request, rules, action=deed, detail=CAPTCHA_RULE)
    if not is_on:
        call_off_captchas(request.uow, wall, CAPTCHA_RULE)
