"""`/rule preset`: ready-made sets of rules."""

from handlers.commands.rules.rule import save_rules, show_list, verb
from handlers.registry import Right, button
from handlers.request import Request
from handlers.screens.navigation import to_rules
from handlers.telegram.sending import press, rows
from handlers.texts import Text, inert, lines, paragraphs
from handlers.texts import rules as words
from handlers.texts.setup import REMARKS
from moderation.core.deeds import Deed
from moderation.setup.survey import EVEN_ODDS
from moderation.walls.rulebook import rules_of
from rules.presets import DEFAULT_THRESHOLDS, PRESETS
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
        listed = [
            words.PRESET_LINE.format(name=each.title, summary=each.summary) for each in PRESETS.values()
        ]
        unknown = name and words.UNKNOWN_PRESET.format(name=inert(name))
        choices = rows(
            [press(each.title, "preset", request.wall.id, each.name) for each in PRESETS.values()], 3
        )
        request.show(paragraphs(unknown, listed, words.PRESETS_HEADING), [*choices, to_rules(request)])
        return
    before = request.wall.rules
    save_rules(request, PRESETS[name].rules, action=Deed.PRESET_CHOSEN, detail=name)
    applied = words.PRESET_APPLIED.format(name=PRESETS[name].title, summary=PRESETS[name].summary)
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
