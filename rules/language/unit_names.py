"""Units of time by their names in the bot's other languages, from Babel's data."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from translation.languages import Language, current_language, shipped_languages

_UNITS = ("second", "minute", "hour", "day", "week", "month", "year")
# Often typed, and not in Babel's data.
_COLLOQUIAL = {
    "м": "minute",
    "сек": "second",
    "seg": "second",
    "分": "minute",
    "сутки": "day",
    "суток": "day",
}
# These begin reasons too: "2a vez" (a second time), "2 sem motivo" (without cause), "3 tag spams".
_ALSO_WORDS = frozenset({"a", "an", "ay", "jam", "ora", "ore", "sem", "secondo", "segundo", "tag", "с", "से"})
_SAME_LETTERS = str.maketrans("ıيك", "iیک")


class _Name(NamedTuple):
    unit: str
    language: str
    is_long: bool


def unit_named(word: str, *, is_before_words: bool = False) -> str | None:
    """Such as "day". The language being spoken decides between two meanings, and nothing else is guessed."""
    folded = _fold(word)
    if folded in _COLLOQUIAL:
        return _COLLOQUIAL[folded]
    names = _names().get(folded, ())
    own = [name for name in names if name.language == current_language().code]
    if is_before_words and folded in map(_fold, _ALSO_WORDS) and not any(name.is_long for name in own):
        return None
    units = {name.unit for name in own or names}
    return units.pop() if len(units) == 1 else None


def all_unit_names() -> list[str]:
    return [*_names(), *_COLLOQUIAL]


def is_unit_name(word: str) -> bool:
    return _fold(word) in _names() or _fold(word) in _COLLOQUIAL


@cache
def _names() -> Mapping[str, set[_Name]]:
    names = defaultdict(set)
    for language in shipped_languages().values():
        for word, name in _names_in(language) if language.locale.language != "en" else ():
            # To whoever types it, a lone m is a minute in any alphabet.
            if not (name.unit == "month" and len(word) == 1 and not name.is_long):
                names[word].add(name)
    return dict(names)


def _names_in(language: Language) -> Iterator[tuple[str, _Name]]:
    # Babel's functions give one form for one number, and here every form is wanted.
    patterns: Any = language.locale._data["unit_patterns"]
    for unit in _UNITS:
        for length, forms in patterns.get(f"duration-{unit}", {}).items():
            for pattern in forms.values():
                if "{0}" in pattern and "/" not in pattern:
                    # The last word of "per week" is the form that follows "for" in Russian.
                    word = pattern.replace("{0}", " ").split()[-1].rstrip(".॰")
                    yield _fold(word), _Name(unit, language.code, length == "long")


def _fold(word: str) -> str:
    """Accents are often left out, and Persian and Arabic keyboards differ."""
    letters = unicodedata.normalize("NFD", word.casefold().translate(_SAME_LETTERS))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
