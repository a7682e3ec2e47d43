"""How long a translation may be, by where in Telegram it is shown."""

import ast
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from babel.messages.catalog import Catalog, Message

from translation.languages import Key, as_forms, key_of
from translation.sources import Sources
from translation.templates import PLACEHOLDER, without_tags

MESSAGE, CAPTION, COMMAND_DESCRIPTION, BOT_DESCRIPTION, FIRST_HELP = 4096, 1024, 256, 512, 700
# Of Telegram's 200. The bot cuts a toast here.
TOAST = 190
_DESCRIPTION = ("handlers/texts/members/help.py", "DESCRIPTION")
_FLAG = "max-length:"
_USUAL_VALUE = "x" * 10


class HelpScreen(NamedTuple):
    """A first screen of `/help`: some paragraphs, and a line for each command."""

    paragraphs: list[Key]
    commands: dict[str, Key]

    def length(self, translations: Mapping[Key, str]) -> int:
        def said(key: Key) -> str:
            return translations.get(key) or key[1][-1]

        listed = "\n".join(f"/{name} – {said(key)}" for name, key in self.commands.items())
        return length_of("\n\n".join([*map(said, self.paragraphs), listed]))


def length_of(template: str) -> int:
    """As Telegram counts, with a value of the usual length in each placeholder."""
    return len(without_tags(PLACEHOLDER.sub(_USUAL_VALUE, template)).encode("utf-16-le")) // 2


def limit_of(entry: Message) -> int:
    """Any short entry may be part of a picture's caption."""
    stated = [int(flag.removeprefix(_FLAG)) for flag in entry.flags if flag.startswith(_FLAG)]
    return min(stated, default=CAPTION if length_of(as_forms(entry.id)[-1]) <= CAPTION // 2 else MESSAGE)


def mark_limits(catalogue: Catalog, sources: Sources) -> None:
    limits = dict.fromkeys(sources.named(*_DESCRIPTION), BOT_DESCRIPTION)
    limits |= dict.fromkeys(_command_descriptions(sources).values(), COMMAND_DESCRIPTION)
    # A mistake that shows how to type something, or is too long in English too, answers no press.
    limits |= {
        key: TOAST
        for key in _toasts(sources)
        if length_of(key[1][-1]) <= TOAST and "<code>" not in key[1][-1]
    }
    for entry in catalogue:
        if key_of(entry) in limits:
            entry.flags.add(f"{_FLAG}{limits[key_of(entry)]}")


def help_screens(sources: Sources) -> list[HelpScreen]:
    described, screens = _command_descriptions(sources), []
    for module, call in sources.calls_of("_FirstScreen"):
        opening, names, *closing = call.args
        paragraphs = [key for part in (opening, *closing) for key in sources.used_in(module, part)]
        listed = {name: described[name] for name in ast.literal_eval(names) if name in described}
        screens.append(HelpScreen(paragraphs, listed))
    return screens


def _command_descriptions(sources: Sources) -> dict[str, Key]:
    return {
        str(call.args[0].value): key
        for module, call in sources.calls_of("command")
        if len(call.args) > 1 and isinstance(call.args[0], ast.Constant)
        for key in sources.used_in(module, call.args[1])
    }


def _toasts(sources: Sources) -> Iterator[Key]:
    """A mistake that a press makes is a toast too."""
    for module, call in sources.calls_of("UserError"):
        yield from sources.used_in(module, call.args[0]) if call.args else ()
    for module, value in sources.assigned_to("toast"):
        yield from sources.used_in(module, value)
