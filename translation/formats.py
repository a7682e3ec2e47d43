"""Numbers, dates and lists, as the language being spoken writes them."""

import datetime
from collections.abc import Iterable

from babel.dates import format_date
from babel.numbers import format_decimal

from translation.languages import current_language
from translation.phrases import Phrase, Words, phrase

# Translators: joins the items of a list, but for the last.
_COMMA = phrase("{items}, {item}", context="list")
_AND = phrase("{items} and {item}", context="list")
_OR = phrase("{items} or {item}", context="list")


def number(value: float, decimals: int = 0) -> str:
    """With its thousands set apart, so not for ids, or for what is typed back in a rule."""
    pattern = f"#,##0.{'0' * decimals}".rstrip(".")
    return format_decimal(f"{value:.{decimals}f}", pattern, locale=current_language().locale)


def date(day: datetime.date, pattern: str = "d MMM y") -> str:
    """The pattern is Babel's."""
    return format_date(day, pattern, locale=current_language().locale)


def series(items: Iterable[Words]) -> str:
    """As in "a, b, c". Like the two below, it is markup if an item is."""
    return _join(items, _COMMA)


def all_of(items: Iterable[Words]) -> str:
    return _join(items, _AND)


def any_of(items: Iterable[Words]) -> str:
    return _join(items, _OR)


def _join(items: Iterable[Words], last: Phrase) -> str:
    joined, *others = [item.format() if isinstance(item, Phrase) else item for item in items] or [""]
    for place, item in enumerate(others, 1):
        joined = (last if place == len(others) else _COMMA).format(items=joined, item=item)
    return joined
