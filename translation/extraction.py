"""Collecting every `phrase(...)` and `html(...)` into the template that translators start from."""

import io
import re
from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from translation.languages import LOCALES
from translation.limits import mark_limits
from translation.scope import mark_scope
from translation.sources import Sources, key_in
from translation.templates import PLACEHOLDER, TAG, fault_in, shape_of

TEMPLATE = LOCALES / "messages.pot"
_COMMENT_TAG = "Translators:"
_HEADER = """\
# Everything that Filtered Wall says in Telegram. `make catalogue` writes this file.
#
# To add a language, copy this file to CODE.po and set Language and Plural-Forms in its header. With
# "X-Scope: members" there too, only the entries flagged "members" need translating.
#
# Keep each {placeholder} and <tag>. Do not translate what users type: /commands, their keywords, and the
# rule language, as in "block if spam" or “when unknown”. A max-length flag is Telegram's limit. Add no
# direction marks: the bot isolates names, numbers, commands and rules in right-to-left text.
#
# A period that fills a placeholder always has one form, the one that you give the entries with the context
# "period". Give those the case that follows "for", and build every sentence around that case: in Russian
# "на 1 минуту", "за 1 минуту", "меньше чем 1 минуту". A period that stands alone comes from Babel."""


class EntryError(ValueError):
    """An entry that could not be translated safely."""


def collect(root: Path) -> Catalog:
    return catalogue_of(Sources(root))


def catalogue_of(sources: Sources) -> Catalog:
    catalogue = Catalog(project="Filtered Wall", header_comment=_HEADER, fuzzy=False, charset="utf-8")
    calls = [(*found, name == "html") for name in ("phrase", "html") for found in sources.calls_of(name)]
    lines = {module: text.split("\n") for module, text in sources.texts.items()}
    for module, call, is_html in sorted(calls, key=lambda at: (at[0], at[1].lineno, at[1].col_offset)):
        try:
            context, forms = key_in(call)
            _check(forms, is_html=is_html)
        except ValueError as error:
            raise EntryError(f"{module}:{call.lineno}: {error}.") from None
        source = forms if len(forms) > 1 else forms[0]
        known = catalogue.get(source, context)
        if known is not None and known.id != source:
            raise EntryError(f"{module}: {source!r} clashes with {known.id!r}. Give one a context.")
        comments = _comment_above(lines[module], call.lineno)
        entry = catalogue.add(source, locations=[(module, 0)], auto_comments=comments, context=context)
        # Babel takes the % of "80% or" for a placeholder.
        entry.flags.discard("python-format")
    mark_limits(catalogue, sources)
    mark_scope(catalogue, sources)
    return catalogue


def render_template(catalogue: Catalog) -> str:
    """With no dates or line numbers, so that it changes only when the wording does."""
    written = io.BytesIO()
    write_po(written, catalogue, width=110, include_lineno=False)
    return re.sub(r'(?m)^"(POT-Creation-Date|Generated-By): .*\n', "", written.getvalue().decode())


def _check(forms: Sequence[str], *, is_html: bool) -> None:
    for form in forms:
        shape_of(form)
        if re.search(r"\{[\w.]*([:!][^}]*)?\}", PLACEHOLDER.sub("", form)):
            raise ValueError("a placeholder is a name alone, such as {count}")
        if not is_html and (TAG.search(form) or "&lt;" in form):
            raise ValueError("an entry with markup needs html(), not phrase()")
    if fault := fault_in(forms, forms):
        raise ValueError(f"the singular does not fit the plural, as {fault}")


def _comment_above(lines: Sequence[str], line_number: int) -> list[str]:
    above = takewhile(lambda line: line.startswith("#"), map(str.strip, reversed(lines[: line_number - 1])))
    comment = " ".join(line.lstrip("# ") for line in reversed(list(above)))
    return [comment.partition(_COMMENT_TAG)[2].strip()] if _COMMENT_TAG in comment else []
