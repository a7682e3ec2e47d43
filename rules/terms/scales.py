"""The kinds of number that terms compare: how each is read, stored and said."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass

from rules.language.durations import (
    FOREVER_PATTERN,
    HOW_TO_WRITE,
    PeriodError,
    describe_duration,
    split_duration,
    write_duration,
)
from rules.language.errors import cite, suggest
from rules.language.written import Piece
from translation.formats import decimal, percentage
from translation.phrases import Phrase, phrase

COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    ">=": operator.ge,
    ">": operator.gt,
    "<=": operator.le,
    "<": operator.lt,
    "=": operator.eq,
    "!=": operator.ne,
}
_OPPOSITES = {">=": "<", ">": "<=", "<=": ">", "<": ">=", "=": "!=", "!=": "="}
_WORDS = {
    # Translators: this and the next few are the {amount} in "the text has {amount} characters".
    ">=": phrase("at least {number}"),
    "<=": phrase("at most {number}"),
    "=": phrase("exactly {number}"),
    "!=": phrase("other than {number}"),
}
_MORE, _LESS = phrase("more than {number}"), phrase("less than {number}")
_ABOVE, _BELOW = phrase("above {number}"), phrase("below {number}")
_DECIMALS = 6
_LARGEST = 10**9
_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,]\d+)?|\.\d+)")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(?:[.,]\d{3})+")


@dataclass(frozen=True)
class Scale:
    read: Callable[[Piece], float]
    write: Callable[[float], str]
    say: Callable[[float], str]
    above: Phrase = _MORE
    below: Phrase = _LESS
    # The decimals worth showing of a measured value.
    decimals: int = 2

    def say_comparison(self, sign: str, limit: float, negated: bool = False) -> str:
        words = {**_WORDS, ">": self.above, "<": self.below}
        return words[_OPPOSITES[sign] if negated else sign].format(number=self.say(limit))

    def say_measured(self, value: float, limit: float) -> str:
        """Rounded, but not so far that it seems to be on the other side of `limit`."""
        for decimals in range(self.decimals, _DECIMALS + 1):
            shown = round(value, decimals)
            if (shown > limit, shown < limit) == (value > limit, value < limit):
                break
        return self.say(shown)


def parse_number(text: str) -> float | None:
    text = text.strip()
    return round(float(text.replace(",", ".")), _DECIMALS) + 0.0 if _NUMBER.fullmatch(text) else None


def write_number(number: float) -> str:
    return f"{number:.{_DECIMALS}f}".rstrip("0").rstrip(".")


def read_period(piece: Piece) -> int | None:
    """`None` is for ever."""
    if piece.kind == "amount" and re.fullmatch(FOREVER_PATTERN, piece.text):
        return None
    if piece.text.isdigit():
        number = piece.text[:6]
        raise piece.mistake(
            phrase("This period needs a unit."),
            phrase("For example: {number}s, {number}m or {number}d", number=number),
        )
    try:
        seconds, rest = split_duration(piece.text)
    except PeriodError as error:
        raise piece.mistake(error.message, HOW_TO_WRITE) from None
    if seconds is None or rest:
        raise piece.mistake(phrase("{word} is not a period.", word=cite(piece.text)), HOW_TO_WRITE)
    return seconds


def _read_limited_period(piece: Piece) -> float:
    seconds = read_period(piece)
    if seconds is None:
        raise piece.mistake(phrase("A definite period is needed here."), HOW_TO_WRITE)
    return seconds


def _read_share(piece: Piece) -> float:
    number = parse_number(piece.text.removesuffix("%"))
    if number is None:
        raise piece.mistake(
            phrase("{word} is not a number from 0 to 1.", word=cite(piece.text)),
            phrase("Write it like 0.8 or 80%."),
        )
    share = round(number / 100, _DECIMALS) + 0.0 if piece.text.endswith("%") else number
    if not 0 <= share <= 1:
        meant = suggest(f"{write_number(share)}%") if piece.text[-1] != "%" and 1 < share <= 100 else None
        raise piece.mistake(
            phrase("This must be from 0 to 1, or 0% to 100%."), meant or phrase("Write it like 0.8 or 80%.")
        )
    return share


def _read_number(piece: Piece) -> float:
    if _THOUSANDS.fullmatch(piece.text):
        meant = re.sub("[.,]", "", piece.text)
        raise piece.mistake(
            phrase("{word} can be read in two ways.", word=cite(piece.text)), suggest(cite(meant))
        )
    number = parse_number(piece.text)
    if number is None:
        raise piece.mistake(
            phrase("{word} is not a plain number.", word=cite(piece.text)),
            phrase("Write it in digits, like 3."),
        )
    if abs(number) > _LARGEST:
        raise piece.mistake(phrase("This number is too large."), phrase("The most is {most}.", most=_LARGEST))
    return number


def _write_unambiguously(number: float) -> str:
    text = write_number(number)
    return f"{text}0" if _THOUSANDS.fullmatch(text) else text


def _read_count(piece: Piece) -> float:
    number = _read_number(piece)
    if number < 0 or not number.is_integer():
        raise piece.mistake(
            phrase("This must be a whole number, 0 or more."), phrase("Write it in digits, like 3.")
        )
    return number


def _say_any_number(number: float) -> str:
    """It may be a year, whose thousands are not set apart."""
    return write_number(number) if number == int(number) else decimal(number)


def _write_percentage(share: float) -> str:
    return f"{write_number(share * 100)}%"


GRADE = Scale(_read_share, write_number, decimal, above=_ABOVE, below=_BELOW)
SHARE = Scale(_read_share, _write_percentage, percentage)
COUNT = Scale(_read_count, write_number, decimal, below=phrase("fewer than {number}"))
NUMBER = Scale(_read_number, _write_unambiguously, _say_any_number, above=_ABOVE, below=_BELOW)
PERIOD = Scale(_read_limited_period, lambda seconds: write_duration(int(seconds)), describe_duration)
