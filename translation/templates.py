"""The form of a catalogue entry: words, {placeholders} and, in HTML, Telegram's tags."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from html import escape as escape_text
from html import unescape

from markupsafe import Markup, escape

# Names only. Unlike `str.format`, an entry cannot reach into a value or pad it.
PLACEHOLDER = re.compile(r"\{([a-z][a-z0-9_]*)\}")
TAG = re.compile(r'</?(?:b|i|u|s|code|pre|blockquote|a)>|<a href="[^"<>]*">')
_TAG_OR_PLACEHOLDER = re.compile(f"{TAG.pattern}|{PLACEHOLDER.pattern}")


@dataclass(frozen=True)
class Shape:
    """What a translation must share with its source. Each part is noted with the tags around it."""

    tags: Counter[tuple[str, ...]]
    placeholders: frozenset[tuple[str, ...]]


def shape_of(template: str) -> Shape:
    """Raises `ValueError` if its tags do not pair up."""
    around: list[str] = []
    tags: Counter[tuple[str, ...]] = Counter()
    placeholders = set()
    for found in _TAG_OR_PLACEHOLDER.finditer(template):
        part = found[0]
        if found[1]:
            placeholders.add((*around, found[1]))
        elif not part.startswith("</"):
            around.append(part)
            tags[tuple(around)] += 1
        elif not around or re.split("[ >]", around.pop())[0][1:] != part[2:-1]:
            raise ValueError(f"{part} closes no tag")
    if around:
        raise ValueError(f"{around[-1]} is not closed")
    return Shape(tags, frozenset(placeholders))


def fill_plain(template: str, values: Mapping[str, object]) -> str:
    return PLACEHOLDER.sub(lambda found: str(values[found[1]]), template)


def fill_html(template: str, values: Mapping[str, object], *, has_tags: bool) -> Markup:
    """Only Telegram's tags are markup. Any other < or &, and every value that is not markup, is escaped."""
    if has_tags:
        parts = re.split(f"({TAG.pattern})", template)
        parts[::2] = [escape_text(unescape(words), quote=False) for words in parts[::2]]
        template = "".join(parts)
    else:
        template = escape_text(template, quote=False)
    return Markup(PLACEHOLDER.sub(lambda found: str(escape(values[found[1]])), template))


def without_tags(markup: str) -> str:
    return unescape(TAG.sub("", str(markup)))
