"""Periods as people type and read them."""

import re
import unicodedata
from fractions import Fraction

from rules.language.errors import cite, closest
from translation.phrases import Phrase, phrase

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

_PART = rf"(\d{{1,30}}(?:[.,]\d{{1,2}})?|\.\d{{1,2}})\s*({UNIT_PATTERN})(?![^\W\d])"
_ONE_PART = re.compile(_PART, re.IGNORECASE)
_PERIOD = re.compile(rf"(?:for\s+)?(?:{_PART})(?:\s*{_PART}){{0,6}}(?![\w'’])", re.IGNORECASE)
_FOREVER = re.compile(rf"(?:{FOREVER_PATTERN})\b", re.IGNORECASE)
_NUMBER_AND_WORD = re.compile(r"(?:for\s+)?[-−–+]?\d[\d.,]*(\s*)([^\W\d]\w*)")
_NOT_UNITS = {"st", "nd", "rd", "th", "x"}

_COUNTED = {
    "year": phrase("{count} year", "{count} years"),
    "week": phrase("{count} week", "{count} weeks"),
    "day": phrase("{count} day", "{count} days"),
    "hour": phrase("{count} hour", "{count} hours"),
    "minute": phrase("{count} minute", "{count} minutes"),
    "second": phrase("{count} second", "{count} seconds"),
}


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
    if match := _FOREVER.match(text):
        return None, _after(text, match)
    if match := _PERIOD.match(text):
        return _seconds(match.group()), _after(text, match)
    if (match := _NUMBER_AND_WORD.match(text.lower())) and _is_meant_as_unit(match[2], spaced=bool(match[1])):
        raise PeriodError(phrase("{word} is not a period.", word=cite(match.group())), HOW_TO_WRITE)
    return None, text


def duration(seconds: float) -> Phrase:
    """To the two largest units: "2 days", "1 hour 30 minutes"."""
    larger, *smaller = (_COUNTED[name].fill(count=count) for count, name in _split(int(seconds)))
    if not smaller:
        return larger
    # Translators: two units of one period, as in "1 hour 30 minutes".
    return phrase("{larger} {smaller}", context="period", larger=larger, smaller=smaller[0])


def describe_duration(seconds: float) -> str:
    return str(duration(seconds))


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


def _seconds(period: str) -> int:
    # Matching without regard to case also lets in a few letters from outside ASCII, such as "ſ".
    parts = _ONE_PART.findall(period.casefold().replace("ı", "i").replace("\u0307", ""))
    seconds = round(sum(Fraction(number.replace(",", ".")) * UNITS[unit] for number, unit in parts))
    if seconds < 1:
        raise PeriodError(phrase("A period must be at least one second."))
    if seconds > MAX_SECONDS:
        raise PeriodError(phrase("A period can be 100 years at most."))
    return seconds


def _is_meant_as_unit(word: str, *, spaced: bool) -> bool:
    if not spaced:
        return word not in _NOT_UNITS
    return word in UNITS or closest(word, (unit for unit in UNITS if len(unit) > 2), 0.75) is not None


def _after(text: str, match: re.Match[str]) -> str:
    return re.sub(r"^[.,:;]+(?=\s|$)", "", text[match.end() :]).strip()


def _without_leading_marks(text: str) -> str:
    """Right-to-left keyboards put an invisible mark in front of digits."""
    for index, char in enumerate(text):
        if not char.isspace() and unicodedata.category(char) != "Cf":
            return text[index:]
    return ""
