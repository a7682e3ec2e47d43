"""Periods as people type and read them."""

import re
import unicodedata
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from typing import cast

import regex
from babel.units import format_unit

from rules.language.errors import cite, closest
from rules.language.spelling import plain
from rules.language.unit_names import all_unit_names, unit_named
from translation.languages import current_language
from translation.phrases import Phrase, phrase, rewordable

MINUTE = 60
HOUR = 60 * MINUTE
DAY = 24 * HOUR
WEEK = 7 * DAY
YEAR = 365 * DAY
MAX_SECONDS = 100 * YEAR

_SPELLINGS = {
    1: "s sec secs second seconds",
    MINUTE: "m min mins minute minutes",
    HOUR: "h hr hrs hour hours",
    DAY: "d day days",
    WEEK: "w wk wks week weeks",
    30 * DAY: "mo month months",
    YEAR: "y yr yrs year years",
}
UNITS = {word: seconds for seconds, words in _SPELLINGS.items() for word in words.split()}
UNIT_PATTERN = "|".join(sorted(UNITS, key=len, reverse=True))
FOREVER_PATTERN = r"for\s*ever|permanently"
HOW_TO_WRITE = phrase("Write a period like 30s, 10m, 2h, 3d or 1w.")

_PART = regex.compile(r"\s*([0-9]{1,30}(?:[.,][0-9]{1,2})?|\.[0-9]{1,2})\s*([^\W\d]+)")
# The full stop of an abbreviation, where another part follows.
_STOP = regex.compile(r"[.॰](?= +[0-9])|॰")
_MOST_PARTS = 7
# Taken for the start of a reason, these would make a ban endless.
_FOR = regex.compile(
    r"(?:(?P<english>for)|на|por|durante|selama|untuk|für|pour|pendant|per|لمدة|به مدت|برای)"
    r"\s+(?=[-+.]?[0-9])"
)
_FOREVER = re.compile(rf"(?:{FOREVER_PATTERN})\b", re.IGNORECASE)
_NUMBER_AND_WORD = regex.compile(r"[-+]?\d[\d.,]*(\s*)([^\W\d]\w*)")
_NOT_UNITS = {"st", "nd", "rd", "th", "x"}

_COUNTED = {
    # Translators: a period inside a sentence, in the form that follows "for".
    "year": phrase("{count} year", "{count} years", context="period"),
    # Translators: a period inside a sentence, in the form that follows "for".
    "week": phrase("{count} week", "{count} weeks", context="period"),
    # Translators: a period inside a sentence, in the form that follows "for".
    "day": phrase("{count} day", "{count} days", context="period"),
    # Translators: a period inside a sentence, in the form that follows "for".
    "hour": phrase("{count} hour", "{count} hours", context="period"),
    # Translators: a period inside a sentence, in the form that follows "for".
    "minute": phrase("{count} minute", "{count} minutes", context="period"),
    # Translators: a period inside a sentence, in the form that follows "for".
    "second": phrase("{count} second", "{count} seconds", context="period"),
}
# Translators: two units of one period, as in "1 hour 30 minutes".
_TWO_UNITS = phrase("{larger} {smaller}", context="period")


class _Label(Phrase):
    """Babel words it, so it is in no catalogue."""

    def format(self, **values: object) -> str:
        return _alone(cast("int", self.values["seconds"]))


class PeriodError(ValueError):
    def __init__(self, message: Phrase, advice: Phrase | None = None) -> None:
        super().__init__(message)
        self.message, self.advice = message, advice

    def __str__(self) -> str:
        return f"{self.message} {self.advice}" if self.advice else str(self.message)


def parse_duration(text: str) -> int | None:
    """The seconds in `text`, or `None` unless all of it is a period of a second to a hundred years."""
    try:
        seconds, rest = split_duration(text)
    except PeriodError:
        return None
    return None if rest else seconds


def split_duration(text: str) -> tuple[int | None, str]:
    """A leading period (`None` for "forever" or for no period) and what follows it.

    A garbled period raises `PeriodError`: reading it as part of the reason would ban for ever.
    """
    text = _without_leading_marks(text).strip()
    if forever := _FOREVER.match(text):
        return None, _after(text, forever.end())
    typed = plain(text)
    preposition = _FOR.match(typed)
    start = preposition.end() if preposition else 0
    if parts := list(_parts(typed, start)):
        return _checked(sum(seconds for seconds, _ in parts)), _after(text, parts[-1][1])
    is_foreign = preposition is not None and not preposition["english"]
    if is_foreign and typed[start:].isdigit():
        raise PeriodError(phrase("This period needs a unit."), HOW_TO_WRITE)
    match = _NUMBER_AND_WORD.match(typed, start)
    if match and _is_meant_as_unit(match[2], spaced=bool(match[1]), is_foreign=is_foreign):
        raise PeriodError(phrase("{word} is not a period.", word=cite(text[: match.end()])), HOW_TO_WRITE)
    return None, text


def duration(seconds: float) -> Phrase:
    """To the two largest units: "2 days", "1 hour 30 minutes". For use inside a sentence."""
    larger, *smaller = (_COUNTED[name].fill(count=count) for count, name in _split(int(seconds)))
    return _TWO_UNITS.fill(larger=larger, smaller=smaller[0]) if smaller else larger


def duration_label(seconds: int) -> Phrase:
    """For a period that stands alone, as on a button. In Russian and others that takes another case."""
    return _Label("", values={"seconds": seconds})


def describe_duration(seconds: float) -> str:
    return duration(seconds).format()


def write_duration(seconds: int) -> str:
    """The short, exact form that rules are stored with: "2d", "1h30m"."""
    return "".join(f"{count}{name[0]}" for count, name in _split(seconds))


def _split(seconds: int) -> list[tuple[int, str]]:
    parts = []
    for name in _COUNTED:
        size = UNITS[name]
        # "30 days" reads better than "4 weeks 2 days".
        if seconds >= size and (name != "week" or seconds % size == 0):
            count, seconds = divmod(seconds, size)
            parts.append((count, name))
    return parts or [(0, "second")]


@rewordable
def _alone(seconds: int) -> str:
    locale = current_language().locale
    units = (format_unit(count, f"duration-{name}", "long", locale=locale) for count, name in _split(seconds))
    return " ".join(islice(units, 2))


def _parts(typed: str, at: int) -> Iterator[tuple[Fraction, int]]:
    """The seconds in each part of a period, and where it ends. Parts that touch stand or fall together."""
    touching = []
    for _ in range(_MOST_PARTS):
        part = _PART.match(typed, at)
        size = _size_of(part[2], typed[part.end() :]) if part else None
        if part is None or size is None:
            return
        at = stop.end() if part[2] not in UNITS and (stop := _STOP.match(typed, part.end())) else part.end()
        touching.append((Fraction(part[1].replace(",", ".")) * size, at))
        if not regex.match(r"[\w']", typed[at:]):
            yield from touching
            touching = []


def _size_of(word: str, following: str) -> int | None:
    # Folded, as an old spelling such as "ſ" has always been read.
    english = word.casefold().replace("ı", "i")
    if english in UNITS:
        return UNITS[english]
    unit = unit_named(word, is_before_words=regex.match(r"\.?\s*[^\W\d]", following) is not None)
    return UNITS[unit] if unit else None


def _checked(exact: Fraction | int) -> int:
    seconds = round(exact)
    if seconds < 1:
        raise PeriodError(phrase("A period must be at least one second."))
    if seconds > MAX_SECONDS:
        raise PeriodError(phrase("A period can be 100 years at most."))
    return seconds


def _is_meant_as_unit(word: str, *, spaced: bool, is_foreign: bool) -> bool:
    if not spaced:
        return word not in _NOT_UNITS
    names = [*UNITS, *(all_unit_names() if is_foreign else ())]
    return word in names or closest(word, (name for name in names if len(name) > 2), 0.75) is not None


def _after(text: str, end: int) -> str:
    return re.sub(r"^[.,:;،]+(?=\s|$)", "", text[end:]).strip()


def _without_leading_marks(text: str) -> str:
    """Right-to-left keyboards put an invisible mark in front of digits."""
    for index, char in enumerate(text):
        if not char.isspace() and unicodedata.category(char) != "Cf":
            return text[index:]
    return ""
