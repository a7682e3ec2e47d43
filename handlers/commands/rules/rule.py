"""`/rule` and its verbs."""

import re
import zlib
from collections.abc import Callable, Mapping, Sequence

from handlers.registry import Handle, Handler, Right, button, command
from handlers.request import Request, UserError
from handlers.routing.admins import has_right, require
from handlers.screens.navigation import choice_among, to_rules, undo_button
from handlers.screens.paging import Page
from handlers.screens.rule_list import PAGE, folded_formulas, plain_rules
from handlers.services import wording as services
from handlers.telegram.sending import press
from handlers.texts import Text, general, inert, lines, paragraphs, shorten
from handlers.texts import rules as words
from handlers.texts.commands import rule_costs
from handlers.texts.pictures import UNKNOWN_LABELS
from moderation.core.deeds import Deed
from moderation.pictures.needs import unknown_labels
from moderation.statistics.rule_use import recent_rule_use
from moderation.walls.rulebook import (
    TooCostlyError,
    TooManyRulesError,
    revise,
    rules_of,
    thresholds_of,
    undo_revision,
)
from rules.evaluation.actions import UNKNOWN_CHOICES
from rules.evaluation.cost import MAX_COST, cost_of
from rules.evaluation.rule import Rule
from rules.language.describe import describe_rule
from rules.language.errors import RuleError
from rules.language.parser import parse_rule, with_when_unknown
from rules.language.rulefile import MAX_RULES
from rules.terms.content import say_class
from storage.tables.people import person_named
from translation import formats
from translation.formats import any_of, series
from translation.phrases import Words, phrase

VERBS: dict[str, Handler] = {}
# As the help lists them, whichever module is imported first. Other verbs follow.
_HELP_ORDER = ("add", "list", "remove", "clear", "undo", "try", "export", "import", "preset", "test")
_SYNONYMS = {"delete": "remove", "del": "remove", "rm": "remove", "presets": "preset", "ls": "list"}


def verb(name: str, help: Words, right: Right, usage: Words = "") -> Callable[[Handle], Handle]:
    """Declares `/rule NAME`; the handler finds what follows it in `request.text`. "" is `/rule` alone."""

    def register(handle: Handle) -> Handle:
        VERBS[name] = Handler(name, handle, right, help, usage)
        return handle

    return register


@command(
    "rule",
    phrase("see and change the rules"),
    Right.ADMIN,
    # Translators: "add" is typed as it is; RULE stands for a rule.
    usage=phrase("[add RULE]"),
)
def rule(request: Request) -> None:
    typed = request.text
    name, request.text = [*typed.split(maxsplit=1), "", ""][:2]
    handler = VERBS.get(_SYNONYMS.get(name.lower(), name.lower()))
    if _is_rule(typed):
        raise UserError(words.FORGOT_ADD.format(rule=shorten(typed, 3000)))
    if not handler:
        raise UserError(verbs_help())
    require(request, request.wall, handler.right)
    handler.handle(request)


def verbs_help() -> Text:
    listed = [
        words.USAGE_LINE.format(verb=each.name, usage=f" {each.usage}".rstrip(), help=each.help)
        for each in sorted(VERBS.values(), key=_place_in_help)
        if each.name
    ]
    return lines(words.USAGE, listed)


@verb(
    "add",
    phrase("save a rule"),
    Right.DELETE,
    # Translators: stands for a rule, in the usage of a command.
    phrase("RULE", context="usage"),
)
def add(request: Request) -> None:
    if not request.text:
        raise UserError(words.ADD_WHAT)
    add_rule(request, read_rule(request.text))


def add_rule(request: Request, new: Rule) -> None:
    """Saves the rule, and says it back."""
    if new.source in request.wall.rules:
        raise UserError(words.ALREADY_THERE.format(number=request.wall.rules.index(new.source) + 1))
    save_rules(request, [*request.wall.rules, new.source], action=Deed.RULE_ADDED, detail=new.source)
    _confirm(request, new)


@button("unknown", Right.DELETE)
def choose_when_unknown(request: Request) -> None:
    old, choice = rule_with_key(request, request.arg(0)), choice_among(request, 1, UNKNOWN_CHOICES)
    replace_rule(request, old, with_when_unknown(parse_rule(old), choice))


def replace_rule(request: Request, old: str, new: Rule) -> None:
    changed = [new.source if source == old else source for source in request.wall.rules]
    save_rules(request, changed, action=Deed.RULE_CHANGED, detail=new.source)
    _confirm(request, new)


@verb("list", phrase("show the rules"), Right.ADMIN)
@button("rules", Right.ADMIN)
def list_rules(request: Request) -> None:
    show_list(request, page_number=request.number(0) if request.args else 0)


def show_list(
    request: Request, heading: Words = "", page_number: int = 0, *, offers_undo: bool = False
) -> None:
    wall = request.wall
    page = Page.of(wall.rules, page_number, PAGE)
    text = paragraphs(
        words.LIST_HEADING.format(count=len(wall.rules)) if wall.rules else words.NO_RULES,
        plain_rules(page.numbered, recent_rule_use(request.uow, wall)),
        folded_formulas(page.numbered),
    )
    request.show(
        paragraphs(heading, text, words.WATCHING if wall.is_watching else None),
        [page.arrows("rules", wall.id), [*to_rules(request), *([undo_button(wall)] if offers_undo else [])]],
    )


@verb(
    "remove",
    phrase("remove a rule by its number"),
    Right.DELETE,
    # Translators: stands for a number, in the usage of a command.
    phrase("N", context="usage"),
)
def remove(request: Request) -> None:
    sources = request.wall.rules
    if not sources:
        raise UserError(words.NO_RULES)
    by_number = {str(number): source for number, source in enumerate(sources, 1)}
    numbers = [word.strip("#.") for word in re.split(r"[\s,]+", request.text)]
    if not all(number in by_number for number in numbers):
        raise UserError(words.REMOVE_WHICH.format(last=len(sources)))
    gone = list(dict.fromkeys(by_number[number] for number in numbers))
    kept = [source for source in sources if source not in gone]
    save_rules(request, kept, action=Deed.RULE_REMOVED, detail="; ".join(gone))
    shown = [(sources.index(source) + 1, source) for source in gone[:PAGE]]
    request.reply(words.REMOVED.format(rules=lines(plain_rules(shown), folded_formulas(shown))))


@verb("clear", phrase("remove every rule"), Right.DELETE)
def clear(request: Request) -> None:
    count = len(request.wall.rules)
    save_rules(request, [], action=Deed.RULES_CLEARED)
    request.reply(words.CLEARED.format(count=count) if count else words.NO_RULES)


@verb("undo", phrase("take back the last change"), Right.DELETE)
def undo(request: Request) -> None:
    undo_change(request)
    show_list(request, words.UNDONE)


def undo_change(request: Request) -> None:
    before = request.wall.rules, thresholds_of(request.wall)
    if not undo_revision(request.uow, request.wall, request.user.id):
        raise UserError(words.NOTHING_TO_UNDO)
    _check_sanctions(request, *before)


def read_rule(text: str) -> Rule:
    try:
        return parse_rule(text)
    except RuleError as error:
        raise UserError(lines(explain_mistake(error), words.NOTHING_SAVED)) from None


def explain_mistake(error: RuleError) -> Text:
    return lines(words.MISTAKE.format(message=error.message, pointer=error.pointer), error.suggestion)


def save_rules(
    request: Request,
    sources: Sequence[str],
    *,
    thresholds: Mapping[str, float] | None = None,
    action: Deed,
    detail: str = "",
) -> None:
    wall = request.wall
    before = wall.rules, thresholds_of(wall)
    try:
        revise(
            request.uow, wall, request.user.id, sources, thresholds=thresholds, action=action, detail=detail
        )
    except TooManyRulesError:
        raise UserError(words.TOO_MANY.format(count=MAX_RULES)) from None
    except TooCostlyError as error:
        raise UserError(lines(_say_too_costly(error), rule_costs.HOW_TO_SAVE)) from None
    _check_sanctions(request, *before)


def rule_key(source: str) -> str:
    """How a button names a rule. Its number would point at another rule once the list has changed."""
    return f"{zlib.crc32(source.encode()):08x}"


def rule_with_key(request: Request, key: str) -> str:
    source = next((source for source in request.wall.rules if rule_key(source) == key), None)
    if source is None:
        raise UserError(words.RULE_IS_GONE)
    return source


def _say_too_costly(error: TooCostlyError) -> Text:
    worst = error.costliest
    return lines(
        rule_costs.TOO_COSTLY.format(cost=formats.number(error.cost), limit=formats.number(MAX_COST)),
        rule_costs.COSTLIEST.format(cost=formats.number(cost_of([worst])), rule=inert(worst.source, 200)),
    )


def _check_sanctions(request: Request, old_rules: Sequence[str], old_thresholds: Mapping[str, float]) -> None:
    """An admin must not gain through a rule what Telegram does not let them do."""
    wall, right = request.wall, general.RIGHT_NAMES["restrict"]
    sanctioning, thresholds = (
        [each for each in rules_of(wall) if each.restricts],
        thresholds_of(wall),
    )
    is_added = any(each.source not in old_rules for each in sanctioning)
    used = {name for each in sanctioning for name in each.thresholds_used}
    moved = sorted(name for name in used if thresholds[name] != old_thresholds[name])
    if (is_added or moved) and not has_right(request, wall, Right.RESTRICT):
        if is_added:
            raise UserError(words.SANCTION_NEEDS_RIGHT.format(right=right))
        raise UserError(words.THRESHOLD_NEEDS_RIGHT.format(name=say_class(moved[0]), right=right))


def _confirm(request: Request, saved: Rule) -> None:
    wall = request.wall
    meaning = shorten(describe_rule(saved, thresholds_of(wall)), 1500)
    number = wall.rules.index(saved.source) + 1
    parts: list[Words] = [words.SAVED.format(number=number, rule=inert(saved.source, 1000), meaning=meaning)]
    unseen = [name for name in sorted(saved.people) if person_named(request.uow.session, name) is None]
    if unseen:
        parts.append(words.UNSEEN_PEOPLE.format(names=inert(series(unseen), 200)))
    if labels := unknown_labels(request.uow, wall, saved):
        parts.append(UNKNOWN_LABELS.format(labels=inert(any_of(labels), 200), label=labels[0][:50]))
    parts += services.not_in_use(request.uow.policy.services, wall, saved)
    if wall.is_watching:
        parts.append(words.WATCHING)
    choices = []
    if (saved.profile_attributes or saved.asks_a_service) and saved.when_unknown is None:
        if saved.profile_attributes:
            attributes = shorten(any_of(sorted(saved.profile_attributes)), 200)
            parts.append(words.UNKNOWN_PROFILE.format(attributes=attributes))
        else:
            parts.append(services.WHEN_SILENT)
        key = rule_key(saved.source)
        choices = [
            [press(label, "unknown", wall.id, key, choice)] for choice, label in words.WHEN_UNKNOWN.items()
        ]
    request.show(paragraphs(parts), [*choices, to_rules(request)])


def _is_rule(text: str) -> bool:
    try:
        parse_rule(text)
    except RuleError:
        return False
    return True


def _place_in_help(handler: Handler) -> int:
    return _HELP_ORDER.index(handler.name) if handler.name in _HELP_ORDER else len(_HELP_ORDER)
