"""A language for tests: English with a dot on each letter, so that a plain letter shows what was missed."""

import re
import string
from pathlib import Path

from babel.messages.pofile import write_po

from translation.extraction import collect
from translation.languages import read_language
from translation.templates import PLACEHOLDER, TAG

_DOTTED = "ȧḃċḋėḟġḣịĵḳḷṁṅȯṗɋṙṡṫụṿẇẋẏż"
_TO_PSEUDO = str.maketrans(string.ascii_letters, _DOTTED + _DOTTED.upper())
_TO_ENGLISH = {dotted: plain for plain, dotted in _TO_PSEUDO.items()}
_NOT_WORDS = re.compile(rf"{TAG.pattern}|{PLACEHOLDER.pattern}|&\w+;")


def to_pseudo(template):
    parts, start = [], 0
    for kept in _NOT_WORDS.finditer(template):
        parts += [template[start : kept.start()].translate(_TO_PSEUDO), kept[0]]
        start = kept.end()
    return "".join(parts) + template[start:].translate(_TO_PSEUDO)


def to_english(text):
    return text.translate(_TO_ENGLISH)


def make_pseudo_language(folder):
    """Made as a real one is: extracted from the source, written as a .po file, and read from it."""
    catalogue = collect(Path(__file__).parents[1])
    catalogue.locale = "en"
    for entry in catalogue:
        if entry.id:
            entry.string = tuple(map(to_pseudo, entry.id)) if entry.pluralizable else to_pseudo(entry.id)
    with (folder / "pseudo.po").open("wb") as file:
        write_po(file, catalogue)
    return read_language(folder / "pseudo.po")
