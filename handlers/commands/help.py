"""`/help`: the commands, and how to write a rule."""

from contextlib import AbstractContextManager

from handlers.commands.rules.rule import verbs_help
from handlers.language import for_admins
from handlers.registry import COMMANDS, button, command
from handlers.request import Request, UserError
from handlers.routing.readers import fit_private_menu, role_of
from handlers.screens.help.pages import TOPICS, Screen, command_screen, first_screen, topic_screen
from handlers.screens.help.topics import topic_of
from handlers.telegram.sending import press, rows
from handlers.texts import general, lines, paragraphs
from handlers.texts.help import admins
from handlers.texts.members import help as members
from rules.terms.registry import GROUP_TITLES, GROUPS, terms_in
from translation.languages import current_language, speaking

_HELP_SECONDS = 300


@command("help", members.HELP)
def show_help(request: Request) -> None:
    """`/help rules` is the rule language, and `/help /rules` the command of that name."""
    asked = request.text.lower()
    name = asked.lstrip("/!").partition("@")[0].partition(" ")[0]
    is_for_admins = (
        topic_of(COMMANDS[name]) in admins.TOPICS if name in COMMANDS else role_of(request) == "admin"
    )
    with _speaking_to(admins=is_for_admins or asked.startswith("rule")):
        if asked.startswith("rule"):
            screen = _rule_language()
        elif name in COMMANDS:
            screen = command_screen(request, COMMANDS[name])
        else:
            screen = first_screen(request, role_of(request))
        if name == "rule" and not asked.startswith("rule"):
            screen = _with_verbs(screen)
        # One of each waits at a time, so that members cannot fill the group with it.
        key = None if request.is_private else f"help:{request.chat_id}:{role_of(request)}"
        request.reply(*screen, tidy_after=_HELP_SECONDS, key=key)
    fit_private_menu(request)


@button("helphome")
def show_first_screen(request: Request) -> None:
    """Help is no secret: anyone may ask for another role's."""
    asked = request.args[0] if request.args else role_of(request)
    role = "admin" if asked == "admin" else "member" if asked == "member" else role_of(request)
    with _speaking_to(admins=role == "admin"):
        text, buttons = first_screen(request, role)
        request.show(text, [*buttons, [press(members.BACK, "helphome")] if role != role_of(request) else []])


@button("helptopic")
def show_topic(request: Request) -> None:
    topic = next((topic for topic in TOPICS if topic == request.arg(0)), None)
    if topic is None:
        raise UserError(general.STALE_BUTTON)
    with _speaking_to(admins=topic in admins.TOPICS):
        screen = topic_screen(request, topic)
        request.show(*_with_verbs(screen) if topic == "rules" else screen)


@button("help")
def show_rule_help(request: Request) -> None:
    with _speaking_to(admins=True):
        _show_terms(request)


def _speaking_to(*, admins: bool) -> AbstractContextManager[None]:
    return speaking(for_admins(current_language()) if admins else current_language())


def _show_terms(request: Request) -> None:
    if not request.args:
        request.show(*_rule_language())
        return
    terms = terms_in(request.arg(0))
    if not terms:
        raise UserError(general.STALE_BUTTON)
    listed = [admins.TERM.format(example=term.example, help=term.help) for term in terms]
    heading = general.HEADING.format(GROUP_TITLES[terms[0].group])
    request.show(lines(heading, listed), [[press(general.BACK, "help")]])


def _rule_language() -> Screen:
    groups = [press(GROUP_TITLES[group], "help", group) for group in GROUPS]
    return Screen(admins.RULE_LANGUAGE, [*rows(groups, 3), [press(members.BACK, "helphome")]])


def _with_verbs(screen: Screen) -> Screen:
    return screen._replace(text=paragraphs(screen.text, verbs_help()))
