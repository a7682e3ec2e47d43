"""Collecting every `phrase(...)` and `html(...)` into the template that translators start from."""

import ast
import io
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import takewhile
from pathlib import Path
from typing import Any, cast

from babel.messages.catalog import Catalog
from babel.messages.extract import extract
from babel.messages.pofile import write_po

from translation.languages import LOCALES
from translation.templates import PLACEHOLDER, TAG, fault_in, shape_of

TEMPLATE = LOCALES / "messages.pot"
_PACKAGES = ("bot", "handlers", "moderation", "rules", "translation")
_COMMENT_TAG = "Translators:"
_HEADER = """\
# Everything that Filtered Wall says in Telegram. `make catalogue` writes this file.
# Keep each {placeholder} and <tag>. Do not translate what users type: /commands, their keywords,
# and the rule language, as in "block if spam" or “when unknown”."""


class EntryError(ValueError):
    """An entry that could not be translated safely."""


def collect(root: Path) -> Catalog:
    catalogue = Catalog(project="Filtered Wall", header_comment=_HEADER, fuzzy=False, charset="utf-8")
    for path in sorted(path for package in _PACKAGES for path in (root / package).rglob("*.py")):
        name = path.relative_to(root).as_posix()
        with path.open("rb") as file:
            for _, source, comments, context in extract(
                cast("Any", _find_entries), file, comment_tags=[_COMMENT_TAG], strip_comment_tags=True
            ):
                known = catalogue.get(source, context)
                if known is not None and known.id != source:
                    raise EntryError(f"{name}: {source!r} clashes with {known.id!r}. Give one a context.")
                entry = catalogue.add(source, locations=[(name, 0)], auto_comments=comments, context=context)
                # Babel takes the % of "80% or" for a placeholder.
                entry.flags.discard("python-format")
    return catalogue


def render_template(catalogue: Catalog) -> str:
    """With no dates or line numbers, so that it changes only when the wording does."""
    written = io.BytesIO()
    write_po(written, catalogue, width=110, include_lineno=False)
    return re.sub(r'(?m)^"(POT-Creation-Date|Generated-By): .*\n', "", written.getvalue().decode())


def _find_entries(
    file: Any, keywords: Mapping[str, Any], comment_tags: Collection[str], options: Mapping[str, Any]
) -> Iterator[tuple[int, str, tuple[str, ...], list[str]]]:
    """An extraction method for Babel, whose own cannot read a context that is given by keyword."""
    source = file.read().decode()
    lines = source.split("\n")
    calls = [
        (node, node.func.id)
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call)
        and isinstance(node.func, ast.Name)
        and node.func.id in ("phrase", "html")
    ]
    for call, function in sorted(calls, key=lambda found: (found[0].lineno, found[0].col_offset)):
        try:
            forms = [_literal(argument) for argument in call.args]
            context = [_literal(keyword.value) for keyword in call.keywords if keyword.arg == "context"]
            _check(forms, is_html=function == "html")
        except ValueError as error:
            raise EntryError(f"{file.name}:{call.lineno}: {error}.") from None
        name = f"{'n' * (len(forms) > 1)}{'p' * len(context)}gettext"
        yield call.lineno, name, (*context, *forms), _comment_above(lines, call.lineno)


def _literal(node: ast.expr) -> str:
    if not isinstance(node, ast.Constant) or not isinstance(node.value, str):
        raise ValueError("an entry must be a literal string; put what varies in a {placeholder}")
    return node.value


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
    return [comment[comment.index(_COMMENT_TAG) :]] if _COMMENT_TAG in comment else []
