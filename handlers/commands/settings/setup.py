"""`/setup`: thresholds and rules from the owner's answers about sample messages."""

from collections.abc import Callable
from functools import wraps

from handlers.commands.rules.rule import save_rules
from handlers.language import language_code_of
from handlers.registry import Handle, Right, button, command
from handlers.request import Request, UserError
from handlers.routing.admins import missing_rights
from handlers.routing.guards import require_private
from handlers.screens.navigation import choice_among, policy_key, undo_button
from handlers.screens.setup_changes import changes_page
from handlers.screens.setup_questions import present_screen
from handlers.screens.setup_summary import adjustment, headline
from handlers.telegram.sending import press
from handlers.texts import Text, general, lines, menus, paragraphs
from handlers.texts import rules as rule_words
from handlers.texts import setup as words
from moderation.core.deeds import Deed
from moderation.setup.progress import EVERY_CLASS
from moderation.setup.survey import Setup
from rules.evaluation.actions import ACTION_KINDS
from rules.scoring.thresholds import SURE, within_limits
from storage.tables.walls import Wall
from translation.phrases import phrase

# Changes the progress. It returns True if it has shown something in place of the screen that follows.
Move = Callable[[Request, Setup], bool | None]


@command("setup", phrase("fit the filter to your taste"), Right.DELETE, place="private")
@button("setup", Right.DELETE)
def open_setup(request: Request) -> None:
    require_private(request)
    setup, wall_id = Setup.find(request.uow, request.wall, request.user.id), request.wall.id
    if setup is None or setup.progress.is_cancelled or not setup.progress.steps:
        start_again(request)
        return
    answers = sum(step.filters is not None for step in setup.progress.steps)
    choices = [press(words.CARRY_ON, "setupresume", wall_id), press(words.START_AGAIN, "setupnew", wall_id)]
    request.show(words.UNFINISHED.format(count=answers), [choices])


@button("setupnew", Right.DELETE)
def start_again(request: Request) -> None:
    require_private(request)
    language = language_code_of(request.uow, request.wall)
    _show(request, Setup.begin(request.uow, request.wall, request.user.id, language))


@button("setupresume", Right.DELETE)
def resume(request: Request) -> None:
    setup = _setup_of(request)
    setup.progress.is_cancelled = False
    setup.drop_grades()
    _show(request, setup)


def move(name: str, *, needs_grades: bool = False) -> Callable[[Move], Handle]:
    """A button of a running setup. One that comes at the wrong time only shows where things stand."""

    def register(change: Move) -> Handle:
        @wraps(change)
        def handle(request: Request) -> None:
            setup = _setup_of(request)
            is_surveying = setup.progress.stage == "survey" and setup.is_graded
            is_due = not setup.progress.is_cancelled and (is_surveying or not needs_grades)
            if not (is_due and change(request, setup)):
                _show(request, setup)

        return button(name, Right.DELETE)(handle)

    return register


@move("setupshow")
def show_again(request: Request, setup: Setup) -> None:
    """Leaves a class's own screen for the summary."""


@move("setuptick")
def tick(request: Request, setup: Setup) -> None:
    name, ticked = choice_among(request, 0, words.CLASS_NAMES), set(setup.progress.classes)
    ticked = ticked | {name} if request.number(1) else ticked - {name}
    setup.progress.classes = [each for each in words.CLASS_NAMES if each in ticked]
    setup.progress.stage = "classes"


@move("setupwarn")
def warn(request: Request, setup: Setup) -> None:
    if not setup.progress.classes:
        raise UserError(words.PICK_ONE)
    setup.progress.stage = "warning"


@move("setupstart")
def start(request: Request, setup: Setup) -> None:
    if setup.progress.stage == "warning":
        setup.progress.stage, setup.progress.is_full = "survey", request.arg(0) == "full"


@move("setupanswer")
def take_answer(request: Request, setup: Setup) -> None:
    if not 0 <= request.number(3) <= SURE:
        raise UserError(general.STALE_BUTTON)
    _step(request, setup, filters=bool(request.number(2)), certainty=request.number(3))


@move("setupskip")
def skip(request: Request, setup: Setup) -> None:
    _step(request, setup)


@move("setupstop")
def stop_class(request: Request, setup: Setup) -> None:
    name = choice_among(request, 0, [*setup.progress.classes, EVERY_CLASS])
    if setup.progress.stage == "survey":
        setup.progress.add_step(name)


@move("setupback")
def back(request: Request, setup: Setup) -> None:
    setup.progress.go_back()


@move("setupcancel")
def cancel(request: Request, setup: Setup) -> None:
    setup.progress.is_cancelled = True


@move("setupmore", needs_grades=True)
def ask_further(request: Request, setup: Setup) -> None:
    name = choice_among(request, 0, setup.progress.classes)
    if setup.question() is None:
        setup.progress.ask_further(name)


@move("setupagain", needs_grades=True)
def ask_again(request: Request, setup: Setup) -> None:
    name = choice_among(request, 0, setup.progress.classes)
    if setup.question() is None:
        setup.progress.ask_again(name)


@move("setupchanges", needs_grades=True)
def show_changes(request: Request, setup: Setup) -> bool:
    request.show(*changes_page(setup, request.number(0)))
    return True


@move("setupadjust", needs_grades=True)
def adjust(request: Request, setup: Setup) -> bool:
    return _show_class(request, setup)


@move("setupnudge", needs_grades=True)
def nudge(request: Request, setup: Setup) -> bool:
    setup.progress.thresholds[request.arg(0)] = within_limits(request.number(1) / 100)
    return _show_class(request, setup)


@move("setupaction", needs_grades=True)
def choose_action(request: Request, setup: Setup) -> bool:
    wanted = choice_among(request, 1, words.ACTIONS)
    setup.progress.actions[request.arg(0)] = next((kind for kind in ACTION_KINDS if kind == wanted), None)
    return _show_class(request, setup)


@move("setupsave", needs_grades=True)
def save(request: Request, setup: Setup) -> bool:
    wall, findings, (sources, thresholds) = request.wall, setup.findings(), setup.outcome()
    if request.arg(0) != policy_key(sources, thresholds):
        request.toast = words.CHANGED_MEANWHILE
        return False
    is_change = (sources, thresholds) != (wall.rules, wall.thresholds)
    detail = ", ".join(f"{name} {finding.choice.threshold}" for name, finding in findings.items())
    save_rules(request, sources, thresholds=thresholds, action=Deed.SETUP_RUN, detail=detail)
    setup.close()
    # The commands that the message names must mean this wall.
    request.person.picked_wall_id = wall.id
    text = paragraphs(
        lines(words.SAVED, [headline(name, finding) for name, finding in findings.items()]),
        rule_words.WATCHING if wall.is_watching else _lacking_right(wall),
        words.AFTER_SAVING,
        words.ADMINS_EXEMPT,
    )
    onward = [press(menus.OPEN_RULES, "rulemenu", wall.id), press(menus.OPEN_SETTINGS, "settings", wall.id)]
    request.show(text, [onward, [undo_button(wall)] if is_change else []])
    return True


def _step(request: Request, setup: Setup, filters: bool | None = None, certainty: int = 0) -> None:
    """The button names its sample, so a second tap cannot answer the next question unread."""
    name, key = choice_among(request, 0, setup.progress.classes), request.arg(1)
    if setup.progress.stage == "survey" and setup.samples.scores(name, key):
        setup.progress.add_step(name, key, filters, certainty)


def _setup_of(request: Request) -> Setup:
    require_private(request)
    setup = Setup.find(request.uow, request.wall, request.user.id)
    if setup is None:
        raise UserError(words.OVER)
    return setup


def _show(request: Request, setup: Setup) -> None:
    is_editable = request.is_press and "text" in request.message
    request.show(*present_screen(setup, request.message["message_id"] if is_editable else 0))


def _show_class(request: Request, setup: Setup) -> bool:
    findings = setup.findings()
    name = choice_among(request, 0, findings)
    setup.store()
    request.show(*adjustment(setup, name, findings[name]))
    return True


def _lacking_right(wall: Wall) -> Text | None:
    if wall.is_personal or "delete" not in missing_rights(wall):
        return None
    return general.LACKS_RIGHTS.format(
        rights=general.RIGHT_NAMES["delete"], consequence=general.WITHOUT_RIGHT["delete"]
    )
