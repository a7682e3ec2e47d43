"""The parts of an entry that users type, and that so stay as they are in every language."""

import re
from collections.abc import Iterator, Sequence
from html import unescape

from translation.templates import without_tags

_COMMAND = re.compile(r"(?<![A-Za-z0-9_/<.])/(?:[A-Za-z]\w*|\{\w+\})", re.ASCII)
_CODE = re.compile(r"<code>(.*?)</code>", re.DOTALL)
# Stand-ins and samples, which a translator may put in their own words.
_FREE = re.compile(
    r'\b[A-Z]{2,}\b|@name|"[^"]*"|(?<=/rule test ).*|(?<=/teach ok ).*|(?<=/setrules ).*|(?<=/setwelcome ).*'
)
_EXAMPLE = re.compile(r"(?:[Ll]ike|example|write): (.+)$")
_KEYWORD = re.compile(r"“([a-z ]+)”")
_PERIOD = re.compile(r"(?<![\w{])(?:\d+|\{number\})[smhdwy]\b")
_SAID_TO_BE_TYPED = re.compile(r"(?:^|\. )([a-z0-9, ]+) (?:is|are) typed in English")


def commands_in(template: str) -> set[str]:
    return set(_COMMAND.findall(template))


def typed_parts(source: str, comments: Sequence[str]) -> list[str]:
    return list(dict.fromkeys(part for found in _parts(source, comments) if (part := found.strip())))


def lacks(translation: str, part: str) -> bool:
    edge = "[A-Za-z0-9_]"
    before, after = (f"(?{look}{edge})" * end.isalnum() for look, end in (("<!", part[0]), ("!", part[-1])))
    return re.search(before + re.escape(part) + after, without_tags(translation)) is None


def _parts(source: str, comments: Sequence[str]) -> Iterator[str]:
    for code in _CODE.findall(source):
        yield from _FREE.split(unescape(code))
    prose = without_tags(_CODE.sub("", source))
    yield from _KEYWORD.findall(prose)
    yield from _PERIOD.findall(prose)
    for example in _EXAMPLE.findall(prose):
        for choice in re.split(r", | or ", example):
            yield from _FREE.split(choice)
    for listed in _SAID_TO_BE_TYPED.findall(" ".join(comments)):
        yield from (word for word in re.split(", | and ", listed) if word in prose)
