"""Numbers, dates and lists, as the language being spoken writes them."""

import datetime
from collections.abc import Iterable, Sequence
from typing import cast

from babel.dates import format_date, format_skeleton
from babel.numbers import format_compact_decimal, format_decimal, format_percent

from translation.languages import current_language
from translation.phrases import Phrase, Words, phrase, reword, rewordable

# Translators: joins the items of a list, but for the last.
_COMMA = phrase("{items}, {item}", context="list")
_AND = phrase("{items} and {item}", context="list")
_OR = phrase("{items} or {item}", context="list")


@rewordable
def number(value: float, decimals: int = 0) -> str:
    """With its thousands set apart, so not for ids, or for what is typed back in a rule."""
    pattern = f"#,##0.{'0' * decimals}".rstrip(".")
    return format_decimal(f"{value:.{decimals}f}", pattern, locale=current_language().locale)


@rewordable
def decimal(value: float) -> str:
    """With as many decimals as it has, up to six."""
    return format_decimal(f"{value:.6f}", "#,##0.######", locale=current_language().locale)


@rewordable
def percentage(share: float) -> str:
    """0.125 is 12.5%."""
    locale = current_language().locale
    pattern = locale.percent_formats[None].pattern.replace("0", "0.####")
    return format_percent(f"{share:.6f}", pattern, locale=locale)


@rewordable
def short_number(value: float) -> str:
    """Such as 1.5K, for a chart's axis."""
    return format_compact_decimal(value, locale=current_language().locale, fraction_digits=1)


@rewordable
def date(day: datetime.date, pattern: str = "d MMM y") -> str:
    """The pattern is Babel's. Other languages put its fields in their own order."""
    language = current_language()
    if language.locale.language == "en":
        return format_date(day, pattern, locale=language.locale)
    return format_skeleton(pattern.replace(" ", ""), day, locale=language.locale)


def series(items: Iterable[Words]) -> str:
    """As in "a, b, c". Like the two below, it is markup if an item is."""
    return _join(list(items), _COMMA)


def all_of(items: Iterable[Words]) -> str:
    return _join(list(items), _AND)


def any_of(items: Iterable[Words]) -> str:
    return _join(list(items), _OR)


def _join(items: Sequence[Words], last: Phrase) -> str:
    if len(items) < 2:
        return cast("str", reword(items[0])) if items else ""
    # In halves, so that a long list is not nested deeply.
    split = len(items) // 2 if last is _COMMA else -1
    return last.format(items=_join(items[:split], _COMMA), item=_join(items[split:], _COMMA))
