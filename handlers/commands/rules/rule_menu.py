"""`/rule` alone: the rules in plain words, and buttons that change them."""

from handlers.commands.rules.rule import rule_key, rule_with_key, save_rules, undo_change, verb
from handlers.commands.rules.rule_try import start_backtest
from handlers.registry import Right, button, deep_link
from handlers.request import Request, UserError
from handlers.routing.readers import fit_private_menu
from handlers.screens.navigation import policy_key, ticked, undo_button
from handlers.screens.paging import Page
from handlers.screens.rule_list import PAGE, folded, folded_formulas, plain_rule, plain_rules
from handlers.telegram.sending import Keyboard, link, press, rows
from handlers.texts import general, inert, lines, paragraphs, shorten
from handlers.texts import menus as words
from handlers.texts import rules as rule_words
from moderation.core.deeds import Deed
from moderation.statistics.rule_use import recent_rule_use
from moderation.walls.rulebook import rules_of, thresholds_of
from rules.evaluation.rule import Rule
from rules.language.describe import describe_rule
from rules.language.parser import parse_rule
from storage.tables.walls import Wall, has_revision
from translation.phrases import Words

_NUMBERS_A_ROW = 5


@verb("", "", Right.ADMIN)
@button("rulemenu", Right.ADMIN)
def open_menu(request: Request) -> None:
    show_menu(request, page_number=request.number(0) if request.args else 0)


@deep_link("rules", Right.ADMIN)
def open_from_group(request: Request) -> None:
    request.person.picked_wall_id = request.wall.id
    show_menu(request)
    fit_private_menu(request)


def show_menu(request: Request, heading: Words = "", page_number: int = 0) -> None:
    wall = request.wall
    page = Page.of(list(enumerate(wall.rules, 1)), page_number, PAGE)
    if request.is_private:
        can_undo = has_revision(request.uow.session, wall)
        others = [
            [press(words.NEW_RULE, "buildnew", wall.id), press(words.PRESETS, "preset", wall.id)],
            [press(words.OPEN_BLACKLIST, "bans", wall.id), press(words.OPEN_SETTINGS, "settings", wall.id)],
            [undo_button(wall)] if can_undo else [],
        ]
    else:
        me = request.context.me
        others = [
            [link(words.NEW_RULE, me.link("newrule", wall.id))],
            [link(words.MANAGE, me.link("rules", wall.id))],
        ]
    title = rule_words.LIST_HEADING.format(count=len(wall.rules)) if wall.rules else words.NO_RULES
    _show_page(request, paragraphs(heading, title), page, [page.arrows("rulemenu", wall.id), *others])


@button("banrules", Right.ADMIN)
def show_blacklist_rules(request: Request) -> None:
    wall = request.wall
    numbered = [(n, rule.source) for n, rule in enumerate(rules_of(wall), 1) if rule.action.is_sanction]
    page = Page.of(numbered, request.number(0) if request.args else 0, PAGE)
    others = [
        page.arrows("banrules", wall.id),
        [press(words.NEW_BLACKLIST_RULE, "buildnew", wall.id, "blacklist")],
        [press(words.TO_BLACKLIST, "bans", wall.id)],
    ]
    title = words.BLACKLIST_RULES.format(count=len(numbered)) if numbered else words.NO_BLACKLIST_RULES
    _show_page(request, title, page, others)


@button("ruleshow", Right.ADMIN)
def show_rule(request: Request) -> None:
    wall, key = request.wall, request.arg(0)
    rule = parse_rule(rule_with_key(request, key))
    index = wall.rules.index(rule.source)
    may_be_unknown = any(clause.term.may_be_unknown(clause) for clause in rule.clauses)
    request.show(
        paragraphs(
            lines(words.ONE_RULE.format(number=index + 1), plain_rule(rule.source)),
            inert(rule.source, 1000),
            folded(words.IN_FULL, meaning_of(rule, wall)),
        ),
        [
            [
                press(words.EDIT_CONDITIONS, "buildedit", wall.id, key, "when"),
                press(words.EDIT_ACTION, "buildedit", wall.id, key, "action"),
            ],
            [press(words.IF_UNKNOWN, "ruleunknown", wall.id, key)] if may_be_unknown else [],
            [press(words.TRY, "ruletry", wall.id, key)],
            [
                press(words.TO_RULES, "rulemenu", wall.id, index // PAGE),
                press(words.REMOVE, "ruledrop", wall.id, key),
            ],
        ],
    )


@button("ruleunknown", Right.DELETE)
def ask_about_unknown(request: Request) -> None:
    wall, key = request.wall, request.arg(0)
    rule = parse_rule(rule_with_key(request, key))
    choices = [
        press(ticked(label, choice == (rule.when_unknown or "flag")), "unknown", wall.id, key, choice)
        for choice, label in words.UNKNOWN_CHOICES.items()
    ]
    text = words.WHICH_IF_UNKNOWN.format(meaning=meaning_of(rule, wall))
    request.show(text, [*rows(choices, 2), [press(general.BACK, "ruleshow", wall.id, key)]])


@button("ruletry", Right.ADMIN)
def try_saved(request: Request) -> None:
    start_backtest(request, rule_with_key(request, request.arg(0)))


@button("ruledrop", Right.DELETE)
def drop(request: Request) -> None:
    gone, sources = rule_with_key(request, request.arg(0)), request.wall.rules
    save_rules(request, [each for each in sources if each != gone], action=Deed.RULE_REMOVED, detail=gone)
    show_menu(request, words.REMOVED.format(rule=plain_rule(gone)), sources.index(gone) // PAGE)


@button("ruleundo", Right.DELETE)
def undo(request: Request) -> None:
    wall = request.wall
    if request.arg(0) != policy_key(wall.rules, wall.thresholds):
        raise UserError(words.CHANGED_SINCE)
    undo_change(request)
    show_menu(request, rule_words.UNDONE)


def meaning_of(rule: Rule, wall: Wall) -> str:
    return shorten(describe_rule(rule, thresholds_of(wall)), 1500)


def _show_page(request: Request, title: Words, page: Page[tuple[int, str]], others: Keyboard) -> None:
    """In private, a rule's number opens it. A group has the formulas folded away instead."""
    wall = request.wall
    watching = rule_words.WATCHING if wall.is_watching else None
    listed = plain_rules(page.items, recent_rule_use(request.uow, wall))
    if not request.is_private:
        request.show(paragraphs(title, listed, folded_formulas(page.items), watching), others)
        return
    numbers = [press(str(number), "ruleshow", wall.id, rule_key(source)) for number, source in page.items]
    request.show(
        paragraphs(title, listed, watching, words.TAP_A_NUMBER if numbers else None),
        [*rows(numbers, _NUMBERS_A_ROW), *others],
    )
