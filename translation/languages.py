"""The languages that there are files for, and which one is being spoken."""

import gettext
import io
import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from email import message_from_string
from functools import cache, cached_property, lru_cache
from itertools import dropwhile, takewhile
from pathlib import Path
from typing import Literal

from babel import Locale, localedata
from babel.messages.catalog import Catalog, Message
from babel.messages.plurals import get_plural
from babel.messages.pofile import PoFileError, read_po, unescape

from translation.templates import fault_in

log = logging.getLogger(__name__)

LOCALES = Path(__file__).with_name("locales")
SCOPE_HEADER = "X-Scope"
_COUNTS_TRIED = 200

Scope = Literal["full", "members"]
# An entry's context, and its English forms.
Key = tuple[str | None, tuple[str, ...]]


class LanguageFileError(ValueError):
    """A .po file that cannot be used at all."""


@dataclass(frozen=True, eq=False)
class Language:
    code: str
    locale_name: str
    scope: Scope = "full"
    # Which of a plural's forms goes with a number.
    form_for: Callable[[int], int] = lambda count: int(count != 1)
    plural_forms: int = 2
    path: Path | None = None

    @cached_property
    def locale(self) -> Locale:
        return Locale.parse(self.locale_name)

    @cached_property
    def name(self) -> str:
        """In the language itself."""
        name = self.locale.get_display_name() or self.code
        return name[:1].upper() + name[1:]

    @cached_property
    def is_right_to_left(self) -> bool:
        return self.locale.text_direction == "rtl"

    @cached_property
    def translations(self) -> Mapping[Key, Sequence[str]]:
        """Read at the first use. An entry that is empty, fuzzy or unsafe shows in English."""
        if self.path is None:
            return {}
        try:
            catalogue = read_catalogue(self.path)
        except LanguageFileError as error:
            log.warning("%s It shows in English.", error)
            return {}
        translations = {}
        for entry in catalogue:
            sources, forms = as_forms(entry.id), as_forms(entry.string)
            if not entry.id or entry.fuzzy or not all(forms):
                continue
            if fault := fault_in(forms, sources):
                log.warning(
                    "%s: the translation of %r is not used, as %s.", self.path.name, sources[0], fault
                )
            else:
                translations[key_of(entry)] = forms
        return translations


ENGLISH = Language("en", "en")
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
def shipped_languages() -> Mapping[str, Language]:
    """English and each `locales/CODE.po`, by code in lower case. Only the files' headers are read."""
    languages = {ENGLISH.code: ENGLISH}
    for path in sorted(LOCALES.glob("*.po")):
        try:
            language = read_language(path)
        except LanguageFileError as error:
            log.warning("%s It is left out.", error)
        else:
            languages.setdefault(language.code, language)
    return languages


@lru_cache(maxsize=512)
def find_language(tag: str | None) -> Language | None:
    """For a tag as Telegram gives it: pt-br is pt_BR.po if there is one, and else pt.po."""
    parts, languages = (tag or "").lower().replace("_", "-").split("-")[:4], shipped_languages()
    codes = ("-".join(parts[:length]) for length in range(len(parts), 0, -1))
    return next((languages[code] for code in codes if code in languages), None)


def read_language(path: Path) -> Language:
    """From the header alone, which Babel would not read without loading all that it knows of the locale."""
    with _reading(path), path.open(encoding="utf-8-sig") as file:
        lines = takewhile(str.strip, dropwhile(lambda line: not line.startswith("msgid"), file))
        text = "".join(
            unescape(line[line.index('"') :].strip()) for line in lines if not line.startswith("#")
        )
        header = message_from_string(text)
        locale_name, scope = header.get("Language") or path.stem, header.get(SCOPE_HEADER, "full").strip()
        if not localedata.exists(locale_name := locale_name.replace("-", "_")):
            raise ValueError(f"Babel knows no language {locale_name}")
        if scope not in ("full", "members"):
            raise ValueError(f"{SCOPE_HEADER} must be full or members")
        plurals = header.get("Plural-Forms") or get_plural(locale_name).plural_forms
        number, _, formula = plurals.partition("plural=")
        form_for, forms = gettext.c2py(formula.strip("; ")), int(number.partition("=")[2].strip("; "))
        if min(map(form_for, range(_COUNTS_TRIED))) < 0:
            raise ValueError("the formula in Plural-Forms gives a form below zero")
    code = path.stem.lower().replace("_", "-")
    return Language(code, locale_name, "members" if scope == "members" else "full", form_for, forms, path)


def read_catalogue(path: Path) -> Catalog:
    with _reading(path):
        return read_po(io.StringIO(path.read_text(encoding="utf-8-sig")), abort_invalid=True)


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError, LookupError, ZeroDivisionError, PoFileError) as error:
        raise LanguageFileError(f"{path.name} cannot be read: {error}.") from None


def key_of(entry: Message) -> Key:
    return entry.context, as_forms(entry.id)


def as_forms(given: str | Sequence[str] | None) -> tuple[str, ...]:
    return (given or "",) if given is None or isinstance(given, str) else tuple(given)
