"""The house rules and the greeting as messages. An admin's text is sent with entities, never as markup."""

import re
from collections.abc import Sequence

from handlers.telegram.entities import Formatted
from handlers.telegram.sending import Keyboard, keyboard_params
from handlers.texts import mention
from handlers.texts.members import house_rules as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.safe_names import safe_name
from moderation.walls.own_texts import OwnText
from rules.evaluation.facts import Sender
from storage.engine.base import Json
from storage.tables.walls import Wall
from translation.formats import all_of
from translation.phrases import Words

_BLANK = re.compile(r"\{(\w+)\}")
# With the spellings of other bots, so that a greeting can be pasted from one.
_NAME_BLANKS = frozenset({"name", "first", "fullname", "username", "mention"})
_GROUP_BLANKS = frozenset({"group", "chatname"})
_LONGEST_MESSAGE, _MOST_ENTITIES = 4096, 100


def formatted(own: OwnText) -> Formatted:
    return Formatted(own.text, tuple(own.entities))


def message_params(heading: Words, body: Formatted, buttons: Keyboard = ()) -> Json:
    whole = Formatted.from_markup(heading).above(body).pieces(_LONGEST_MESSAGE)[0]
    return {
        **Formatted(whole.text, whole.entities[:_MOST_ENTITIES]).params("text"),
        "link_preview_options": {"is_disabled": True},
        **keyboard_params(buttons),
    }


def greeting_for(uow: UnitOfWork, wall: Wall, own: OwnText, newcomers: Sequence[Sender]) -> Formatted:
    """A greeting with no text is the usual one."""
    names = all_of(mention(each.id, safe_name(uow, wall, each) or words.NEWCOMER) for each in newcomers)
    greeting = formatted(own) if own.text else Formatted(words.USUAL_GREETING.format(name="{name}"))
    for blank in reversed(list(_BLANK.finditer(greeting.text))):
        if blank[1].lower() in _NAME_BLANKS:
            greeting = greeting.replacing(*blank.span(), Formatted.from_markup(names))
        elif blank[1].lower() in _GROUP_BLANKS:
            greeting = greeting.replacing(*blank.span(), Formatted(wall.title))
    return greeting


def unknown_blanks(own: OwnText) -> list[str]:
    known = _NAME_BLANKS | _GROUP_BLANKS
    return list(dict.fromkeys(each[0] for each in _BLANK.finditer(own.text) if each[1].lower() not in known))
