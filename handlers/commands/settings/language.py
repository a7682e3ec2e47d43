"""`/language`: a person's own in private chat, and the wall's in a group."""

from handlers.language import language_code_of, language_for, language_of
from handlers.registry import Right, button, command, deep_link
from handlers.request import Request, UserError
from handlers.routing.admins import has_right, require
from handlers.routing.borrowed import ANSWERS_BORROWED, FIT_MENUS
from handlers.routing.dispatch import own_walls
from handlers.routing.mistakes import is_known_admin
from handlers.routing.readers import fit_private_menu
from handlers.screens.navigation import ticked, to_settings
from handlers.telegram.sending import link, press, rows
from handlers.texts import Text, general, paragraphs, shorten
from handlers.texts.members import language as words
from moderation.core.deeds import Deed
from moderation.walls.language import set_language
from storage.engine.base import Json
from translation.formats import series
from translation.languages import ENGLISH, Language, find_language, shipped_languages, speaking
from translation.phrases import Phrase

_AUTOMATIC = "auto"
_GROUPS_OFFERED = 8
_SHOWN_SECONDS = 60


@command("language", words.HELP, usage=words.USAGE, topic="you")
def language(request: Request) -> None:
    typed = request.text.strip(" .").lower()
    if request.is_private:
        _own(request, typed)
    elif typed:
        _set_for_wall(request, typed)
    elif is_known_admin(request) and has_right(request, request.wall, Right.ADMIN):
        _show_for_wall(request)
    else:
        text = paragraphs(words.OF_GROUP.fill(language=_of_wall(request).name), words.ADMINS_CHANGE_IT)
        own = link(words.CHOOSE_OWN, request.context.me.link("language"))
        request.reply(text, [[own]], tidy_after=_SHOWN_SECONDS, key=f"language:{request.chat_id}")


@deep_link("language")
def open_own(request: Request) -> None:
    _own(request, "")


@button("language")
def choose_own(request: Request) -> None:
    if not request.is_private:
        raise UserError(general.STALE_BUTTON)
    _own(request, request.arg(0))


@button("walllanguage", Right.ADMIN)
def choose_for_wall(request: Request) -> None:
    if request.wall.is_personal:
        _own(request, "")
    elif request.args:
        _set_for_wall(request, request.arg(0))
    else:
        _show_for_wall(request)


def _own(request: Request, wanted: str) -> None:
    # It is about the person, even if a group's button led here.
    request.found_wall, person = None, request.person
    if wanted:
        person.chosen_language = None if wanted in (_AUTOMATIC, "automatic") else _named(wanted).code
        fit_private_menu(request)
    chosen = find_language(person.chosen_language)
    shown = chosen or find_language(person.telegram_language) or ENGLISH
    groups = [wall for wall in own_walls(request) if not wall.is_personal][:_GROUPS_OFFERED]
    with speaking(language_for(shown.code)):
        buttons = [
            *_choices(chosen, "language"),
            [press(ticked(words.FOLLOW_TELEGRAM, chosen is None), "language", _AUTOMATIC)],
            *(
                [press(words.FOR_GROUP.fill(title=shorten(wall.title, 32)), "walllanguage", wall.id)]
                for wall in groups
            ),
        ]
        request.show(_text(words.CHOSEN if chosen else words.AUTOMATIC, shown), buttons)


def _set_for_wall(request: Request, wanted: str) -> None:
    wall = request.wall
    require(request, wall, Right.DELETE)
    chosen = _named(wanted)
    if chosen is not _of_wall(request):
        request.uow.audit(wall, request.user.id, Deed.OPTION_SET, f"language={chosen.code}")
    set_language(wall, chosen.code)
    if not ANSWERS_BORROWED.of(wall):
        FIT_MENUS.emit(request.uow, wall.chat_id, key=f"menus:{wall.id}", wall_id=wall.id)
    if request.is_private:
        _show_for_wall(request)
        return
    # The buttons go, as the whole group sees them.
    with speaking(language_for(chosen.code)):
        note = words.MEMBERS_ONLY if chosen.scope == "members" else None
        request.show(paragraphs(words.OF_GROUP.fill(language=chosen.name), note))


def _show_for_wall(request: Request) -> None:
    present = _of_wall(request)
    with speaking(language_of(request.uow, request.chat_id)):
        text, choices = _text(words.OF_GROUP, present), _choices(present, "walllanguage", request.wall.id)
        request.show(text, [*choices, to_settings(request)])


def _text(heading: Phrase, shown: Language) -> Text:
    note = words.MEMBERS_ONLY if shown.scope == "members" else words.STARRED
    return paragraphs(heading.fill(language=shown.name), note)


def _choices(present: Language | None, handler: str, *args: int) -> list[list[Json]]:
    offered = sorted(shipped_languages().values(), key=lambda each: (each.scope != "full", each.name))
    buttons = [
        press(ticked(each.name + "*" * (each.scope != "full"), each is present), handler, *args, each.code)
        for each in offered
    ]
    return rows(buttons, 3)


def _of_wall(request: Request) -> Language:
    return shipped_languages()[language_code_of(request.uow, request.wall)]


def _named(typed: str) -> Language:
    """By its code, its own name or its English one."""
    found = find_language(typed[:35])
    for each in () if found else shipped_languages().values():
        if typed in (each.name.lower(), (each.locale.english_name or "").lower()):
            return each
    if found is None:
        raise UserError(words.UNKNOWN.fill(codes=series(sorted(shipped_languages()))))
    return found
