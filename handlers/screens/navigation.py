"""Buttons that several menus share."""

import json
import zlib
from collections.abc import Mapping, Sequence

from handlers.request import Request, UserError
from handlers.telegram.sending import press
from handlers.texts import general
from handlers.texts import menus as words
from storage.engine.base import Json
from storage.tables.walls import Wall
from translation.phrases import Words


def to_settings(request: Request) -> list[Json]:
    """A row, which is empty in a group: the menus live in private chat."""
    return [press(words.TO_SETTINGS, "settings", request.wall.id)] if request.is_private else []


def to_rules(request: Request) -> list[Json]:
    return [press(words.TO_RULES, "rulemenu", request.wall.id)] if request.is_private else []


def blacklist_rows(request: Request) -> list[list[Json]]:
    if not request.is_private:
        return []
    rules = press(words.OPEN_BLACKLIST_RULES, "banrules", request.wall.id)
    return [[press(words.ADD_PERSON, "banwho", request.wall.id)], [*to_settings(request), rules]]


def undo_button(wall: Wall) -> Json:
    """It works only while the rules are as they were when it was shown, so two taps undo one change."""
    return press(words.UNDO, "ruleundo", wall.id, policy_key(wall.rules, wall.thresholds))


def policy_key(sources: Sequence[str], thresholds: Mapping[str, float]) -> str:
    return f"{zlib.crc32(json.dumps([sources, thresholds], sort_keys=True).encode()):08x}"


def ticked(label: Words, is_chosen: bool) -> Words:
    return words.CHOSEN.format(label=label) if is_chosen else label


def choice_among(request: Request, index: int, known: Sequence[str] | Mapping[str, object]) -> str:
    if request.arg(index) not in known:
        raise UserError(general.STALE_BUTTON)
    return request.arg(index)
