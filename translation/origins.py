"""Words that remember how they were made, so that they can be made again in another language.

That is how a sentence with no translation gets its periods and reasons in English too.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeVar, cast

from markupsafe import Markup

from translation.languages import ENGLISH, Language, current_language

Said = TypeVar("Said", bound=str)


class Origin(NamedTuple):
    language: Language
    again: Callable[[], str]


class _Plain(str):
    origin: Origin | None = None


class _Markup(Markup):
    # Markup's own methods return this class too, and what they return has none.
    origin: Origin | None = None


def with_origin(words: Said, language: Language, again: Callable[[], str]) -> Said:
    marked = _Markup(words) if isinstance(words, Markup) else _Plain(words)
    marked.origin = Origin(language, again)
    return cast("Said", marked)


def origin_of(value: object) -> Origin | None:
    return value.origin if isinstance(value, _Plain | _Markup) else None


def is_partly_english(values: Iterable[object]) -> bool:
    """Whether one of them is in English for want of a translation."""
    origins = filter(None, map(origin_of, values))
    return current_language() is not ENGLISH and any(origin.language is ENGLISH for origin in origins)
