"""The form of a catalogue entry: words, {placeholders} and, in HTML, Telegram's tags."""

import re
from collections import Counter
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass
from html import escape as escape_text
from html import unescape

from markupsafe import Markup, escape

from translation.direction import contained, isolated

# Names only. Unlike `str.format`, an entry cannot reach into a value or pad it.
PLACEHOLDER = re.compile(r"\{([a-z][a-z0-9_]*)\}")
TAG = re.compile(r'</?(?:b|i|u|s|code|pre|blockquote|a)>|<a href="[^"<>]*">')
_TAG_OR_PLACEHOLDER = re.compile(f"{TAG.pattern}|{PLACEHOLDER.pattern}")
# What is isolated as one. No mark may get into an address or a command, or into what is copied with a tap.
_UNIT = re.compile(
    rf"(?P<left><a [^<>]*>|<pre>.*?</pre>)|<code>.*?</code>|[/@]?{PLACEHOLDER.pattern}(?:[smhdwy%]\b|%)?",
    re.DOTALL,
)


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


def fault_in(forms: Sequence[str], sources: Sequence[str]) -> str | None:
    """Why these forms cannot stand for the English ones, if they cannot."""
    try:
        source, *shapes = map(shape_of, (sources[-1], *forms))
    except ValueError as error:
        return str(error)
    # A form that serves one number only may say it in words.
    optional = {place for place in source.placeholders if place[-1] == "count" and len(sources) > 1}
    for shape in shapes:
        if shape.tags != source.tags:
            return "its tags differ from the source's"
        if shape.placeholders | optional != source.placeholders:
            return "its placeholders differ from the source's"
    return None


def fill_plain(template: str, values: Mapping[str, object], apart: Container[str] = ()) -> str:
    """The values that `apart` names are isolated, so that they keep their own writing direction."""
    return _fill(template, lambda name: str(values[name]), apart)


def fill_html(
    template: str, values: Mapping[str, object], apart: Container[str] = (), *, has_tags: bool
) -> Markup:
    """Only Telegram's tags are markup. Any other < or &, and every value that is not markup, is escaped."""
    if has_tags:
        parts = re.split(f"({TAG.pattern})", template)
        parts[::2] = [escape_text(unescape(words), quote=False) for words in parts[::2]]
        template = "".join(parts)
    else:
        template = escape_text(template, quote=False)
    return Markup(_fill(template, lambda name: str(escape(values[name])), apart))


def _fill(template: str, value_of: Callable[[str], str], apart: Container[str]) -> str:
    def filled(part: str) -> str:
        return PLACEHOLDER.sub(lambda found: contained(value_of(found[1])), part)

    def fill_unit(unit: re.Match[str]) -> str:
        is_apart = not unit["left"] and any(name in apart for name in PLACEHOLDER.findall(unit[0]))
        text = filled(unit[0])
        return isolated(text) if is_apart and text and "\n" not in text else text

    return _UNIT.sub(fill_unit, template) if apart else filled(template)


def without_tags(markup: str) -> str:
    return unescape(TAG.sub("", str(markup)))
