"""`/settings`: a wall's mode, log chat, thresholds and options."""

from classifier.pictures import ocr
from handlers.commands.rules.rule import save_rules
from handlers.language import language_name_of
from handlers.registry import Right, button, command
from handlers.request import Request
from handlers.routing.guards import require_private
from handlers.screens.navigation import choice_among, ticked, to_settings
from handlers.screens.rule_list import plain_rules
from handlers.services.wording import on_offer
from handlers.telegram.sending import press, rows
from handlers.texts import lines, paragraphs
from handlers.texts import menus as words
from handlers.texts.pictures import OCR_BROKEN, OCR_MISSING, OCR_NOT_INSTALLED, OCR_NOT_LOADING
from handlers.texts.setup import CLASS_NAMES, REMARKS
from moderation.core.deeds import Deed
from moderation.pictures.needs import READS_PICTURES
from moderation.review.cards import log_chat_of
from moderation.walls.options import OPTIONS, Option
from moderation.walls.rulebook import rules_of, thresholds_of
from rules.setup_rules import EVEN_ODDS
from storage.tables.walls import Wall
from translation.formats import number
from translation.phrases import Words, phrase

_CLASSES = {"abuse": words.ANY_ABUSE, **CLASS_NAMES}
_PERCENTAGES = ("20", "30", "40", "50", "60", "70", "75", "80", "85", "90", "95", "99")
_RULES_SHOWN = 8
_LANGUAGE = phrase("Language", context="setting")


@command("settings", phrase("mode, thresholds, notices and the rest"), Right.ADMIN, place="private")
@button("settings", Right.ADMIN)
def show_settings(request: Request) -> None:
    require_private(request)
    wall, options = request.wall, _options_for(request.wall).values()
    cards_go = words.CARDS_GO[log_chat_of(request.uow, wall) is not None]
    values: list[tuple[Words, Words]] = [
        (words.MODE, words.MODES[wall.is_watching]),
        *([] if wall.is_personal else [(words.CARDS, cards_go)]),
        *([] if wall.is_personal else [(_LANGUAGE, language_name_of(request.uow, wall))]),
        *((option.label, _value_of(option, wall)) for option in options),
    ]
    buttons = [
        press(words.MODE, "mode", wall.id),
        *([] if wall.is_personal else [press(words.OPEN_CARDS, "log", wall.id)]),
        *(press(option.label, "option", wall.id, option.name) for option in options),
        press(words.THRESHOLDS, "thresholds", wall.id),
        press(_LANGUAGE, "walllanguage", wall.id),
    ]
    listed = [words.SETTING_LINE.format(label=label, value=value) for label, value in values]
    others = [press(words.OPEN_RULES, "rulemenu", wall.id), press(words.OPEN_BLACKLIST, "bans", wall.id)]
    request.show(lines(words.SETTINGS, listed), [*rows(buttons, 2), others])


@button("option", Right.ADMIN)
def show_option(request: Request) -> None:
    wall, option = request.wall, _option(request)
    choices = [
        press(ticked(label, value == option.of(wall)), "setoption", wall.id, option.name, str(value))
        for value, label in option.choices.items()
    ]
    help = (OCR_BROKEN if ocr.is_installed() else OCR_MISSING) if _lacks_ocr(option) else option.help
    text = words.OPTION.format(label=option.label, help=help)
    offered = lines(on_offer(request.uow.policy.services, option.name))
    request.show(paragraphs(text, offered), [*rows(choices, 3), to_settings(request)])


@button("setoption", Right.DELETE)
def set_option(request: Request) -> None:
    wall, option = request.wall, _option(request)
    values = {str(value): value for value in option.choices}
    value = values[choice_among(request, 1, values)]
    if value != option.of(wall):
        option.set(wall, value)
        request.uow.audit(wall, request.user.id, Deed.OPTION_SET, f"{option.name}={value}")
        if option.on_change is not None:
            option.on_change.emit(request.uow, wall.chat_id, wall_id=wall.id)
    show_settings(request)


@button("thresholds", Right.ADMIN)
def show_thresholds(request: Request) -> None:
    wall, thresholds = request.wall, thresholds_of(request.wall)
    listed = [
        (words.SETTING_LINE if _rules_using(wall, name) else words.UNUSED_THRESHOLD).format(
            label=label, value=number(thresholds[name], 2)
        )
        for name, label in _CLASSES.items()
    ]
    classes = [press(label, "threshold", wall.id, name) for name, label in _CLASSES.items()]
    request.show(
        paragraphs(words.THRESHOLDS_HELP, lines(listed)),
        [*rows(classes, 2), [press(words.RUN_SETUP, "setup", wall.id)], to_settings(request)],
    )


@button("threshold", Right.ADMIN)
def show_threshold(request: Request) -> None:
    wall, name = request.wall, choice_among(request, 0, _CLASSES)
    present, using = thresholds_of(wall)[name], _rules_using(wall, name)
    values = [
        press(ticked(number(value, 2), value == present), "setthreshold", wall.id, name, each)
        for each in _PERCENTAGES
        for value in [int(each) / 100]
    ]
    text = paragraphs(
        words.ONE_THRESHOLD.format(label=_CLASSES[name], value=number(present, 2)),
        REMARKS["low"] if using and present < EVEN_ODDS else None,
        lines(words.USED_BY, plain_rules(using[:_RULES_SHOWN])) if using else words.USED_BY_NONE,
    )
    request.show(text, [*rows(values, 4), [press(words.TO_THRESHOLDS, "thresholds", wall.id)]])


@button("setthreshold", Right.DELETE)
def set_threshold(request: Request) -> None:
    wall, name = request.wall, choice_among(request, 0, _CLASSES)
    value = int(choice_among(request, 1, _PERCENTAGES)) / 100
    if value != thresholds_of(wall)[name]:
        thresholds = wall.thresholds | {name: value}
        save_rules(
            request, wall.rules, thresholds=thresholds, action=Deed.THRESHOLD_SET, detail=f"{name} {value}"
        )
    show_threshold(request)


def _options_for(wall: Wall) -> dict[str, Option[str | int | bool]]:
    return {
        option.name: option
        for option in sorted(OPTIONS.values(), key=lambda option: str(option.label))
        if (option.for_personal_walls if wall.is_personal else option.for_groups)
    }


def _value_of(option: Option[str | int | bool], wall: Wall) -> Words:
    value = option.of(wall)
    if value and _lacks_ocr(option):
        return OCR_NOT_LOADING if ocr.is_installed() else OCR_NOT_INSTALLED
    return option.choices.get(value, str(value))


def _lacks_ocr(option: Option[str | int | bool]) -> bool:
    return option.name == READS_PICTURES.name and not ocr.is_usable()


def _option(request: Request) -> Option[str | int | bool]:
    options = _options_for(request.wall)
    return options[choice_among(request, 0, options)]


def _rules_using(wall: Wall, name: str) -> list[tuple[int, str]]:
    return [(n, rule.source) for n, rule in enumerate(rules_of(wall), 1) if name in rule.thresholds_used]
