"""A language's translations, and which language is being spoken."""

import gettext
import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from babel import Locale
from babel.messages.pofile import read_po

from translation.templates import shape_of

log = logging.getLogger(__name__)

LOCALES = Path(__file__).with_name("locales")


@dataclass(frozen=True, eq=False)
class Language:
    locale: Locale
    # Which of a plural's forms goes with a number.
    form_for: Callable[[int], int] = lambda count: int(count != 1)
    # By context and English singular.
    translations: Mapping[tuple[str | None, str], Sequence[str]] = field(default_factory=dict, repr=False)


ENGLISH = Language(Locale("en"))
# Each thread and each asyncio task has its own value.
_spoken = ContextVar("language", default=ENGLISH)


def current_language() -> Language:
    return _spoken.get()


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Within this, phrases become words in `language`."""
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


@cache
def load_language(code: str) -> Language:
    """From `locales/CODE.po`; English if there is no such file."""
    path = next((path for path in LOCALES.glob("*.po") if path.stem == code), None)
    return ENGLISH if path is None else read_language(path)


def read_language(path: Path) -> Language:
    """An entry that is empty, fuzzy or unsafe is left out, and so shows in English."""
    with path.open("rb") as file:
        catalogue = read_po(file, abort_invalid=True)
    translations = {}
    for entry in catalogue:
        sources, forms = _as_forms(entry.id), _as_forms(entry.string)
        if not entry.id or entry.fuzzy or not all(forms):
            continue
        if fault := fault_in(forms, sources):
            log.warning("%s: the translation of %r is not used, as %s.", path.name, sources[0], fault)
        else:
            translations[entry.context, sources[0]] = forms
    locale = catalogue.locale or Locale.parse(path.stem)
    return Language(locale, gettext.c2py(catalogue.plural_expr), translations)


def fault_in(forms: Sequence[str], sources: Sequence[str]) -> str | None:
    """Why these forms cannot stand for the English ones, if they cannot."""
    source = shape_of(sources[-1])
    # A form that serves one number only may say it in words.
    optional = {place for place in source.placeholders if place[-1] == "count" and len(sources) > 1}
    for form in forms:
        try:
            shape = shape_of(form)
        except ValueError as error:
            return str(error)
        if shape.tags != source.tags:
            return "its tags differ from the source's"
        if shape.placeholders | optional != source.placeholders:
            return "its placeholders differ from the source's"
    return None


def _as_forms(given: str | Sequence[str] | None) -> tuple[str, ...]:
    return (given or "",) if given is None or isinstance(given, str) else tuple(given)
