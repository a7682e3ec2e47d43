"""`/rule preset`: ready-made sets of rules."""

from collections.abc import Sequence

from handlers.commands.rules.rule import save_rules, show_list, verb
from handlers.registry import Right, button
from handlers.request import Request
from handlers.screens.navigation import to_rules
from handlers.telegram.sending import press, rows
from handlers.texts import Text, inert, lines, paragraphs
from handlers.texts import rules as words
from handlers.texts.setup import REMARKS
from moderation.core.deeds import Deed
from moderation.walls.rulebook import rules_of
from rules.preset_changes import with_offered_preset, with_preset
from rules.presets import DEFAULT_PRESET, DEFAULT_THRESHOLDS, PRESETS
from rules.setup_rules import EVEN_ODDS
from rules.terms.content import say_class
from storage.tables.walls import Wall
from translation.formats import number, series
from translation.phrases import phrase


@verb(
    "preset",
    phrase("switch to a ready-made set of rules"),
    Right.DELETE,
    # Translators: stands for a name, in the usage of a command.
    phrase("NAME", context="usage"),
)
@button("preset", Right.DELETE)
def preset(request: Request) -> None:
    name = request.args[0] if request.args else request.text.lower()
    if name not in PRESETS:
        # The list shows their names in the reader's language.
        name = next((each.name for each in PRESETS.values() if str(each.title).lower() == name), name)
    if name not in PRESETS:
        listed = [
            words.PRESET_LINE.format(name=each.title, summary=each.summary) for each in PRESETS.values()
        ]
        unknown = name and words.UNKNOWN_PRESET.format(name=inert(name))
        choices = rows(
            [press(each.title, "preset", request.wall.id, each.name) for each in PRESETS.values()], 3
        )
        request.show(paragraphs(unknown, listed, words.PRESETS_HEADING), [*choices, to_rules(request)])
        return
    _switch(request, name, with_preset(request.wall.rules, name))


@button("takeoffer", Right.DELETE)
def take_offer(request: Request) -> None:
    _switch(request, DEFAULT_PRESET, with_offered_preset(request.wall.rules))


def _switch(request: Request, name: str, sources: Sequence[str]) -> None:
    before = request.wall.rules
    save_rules(request, sources, action=Deed.PRESET_CHOSEN, detail=name)
    applied = words.PRESET_APPLIED.format(name=PRESETS[name].title)
    show_list(
        request, paragraphs(applied, _own_thresholds(request.wall)), offers_undo=request.wall.rules != before
    )


def _own_thresholds(wall: Wall) -> Text | None:
    """A threshold that was chosen for holding messages may now remove them."""
    used = {name for rule in rules_of(wall) for name in rule.thresholds_used}
    own = {name: v for name, v in wall.thresholds.items() if name in used and v != DEFAULT_THRESHOLDS[name]}
    if not own:
        return None
    listed = series(f"{say_class(name)} {number(value, 2)}" for name, value in own.items())
    return lines(
        words.OWN_THRESHOLDS.format(thresholds=listed),
        REMARKS["low"] if min(own.values()) < EVEN_ODDS else None,
    )
