"""Words bro ken up by spaces or signs."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import regex

_SIGN = r"[ .·•*_/|~\-]"
# Two gaps in a row: Chinese and Japanese are written with a space between phrases, but not between letters.
SPACED_CHARACTERS = regex.compile(rf"\p{{Han}}(?:{_SIGN}{{1,2}}\p{{Han}}(?={_SIGN}|\P{{Han}}|$)){{2,}}")
_GAPS = regex.compile(_SIGN)
_STRETCHED_ARABIC = regex.compile(r"(?<=\p{Arabic})ـ+")
_FRAGMENT = re.compile(r"((?<![\w'’])[^\W\d_]+(?![\w'’]))")
# Hyphens and underscores are left out: spelling and code use them inside words.
_BREAKS = frozenset(" .·•|~")
_MOST_FRAGMENTS = 5
_SHORTEST_WORD, _LONGEST_WORD = 4, 20
_RARER = 4
_SEVERAL = 2


class _Break(NamedTuple):
    first: int
    last: int
    is_sure: bool


def close_gaps(text: str) -> str:
    """Undo the breaks that need no vocabulary to be seen."""
    if text.isascii():
        return text
    return SPACED_CHARACTERS.sub(lambda run: _GAPS.sub("", run[0]), _STRETCHED_ARABIC.sub("", text))


def rejoin(text: str, uses: Mapping[str, int]) -> tuple[str, int]:
    """The text with its broken words whole, and how many of them there were.

    `uses` says how common each known word is. A break is sure when a fragment is far rarer than the whole
    word; "any one" and "pen is" are ordinary words, which are joined only among several sure breaks.
    """
    parts = _FRAGMENT.split(text)  # fragments at the odd places
    breaks = list(_breaks(parts, uses))
    sure = [found for found in breaks if found.is_sure]
    if not sure:
        return text, 0
    mended = breaks if len(sure) >= _SEVERAL else sure
    for found in mended:
        parts[found.first + 1 : found.last : 2] = [""] * ((found.last - found.first) // 2)
    return "".join(parts), len(mended)


def _breaks(parts: list[str], uses: Mapping[str, int]) -> Iterator[_Break]:
    words = [part.lower() for part in parts]
    first = 1
    while first < len(parts) - 2:
        joined, longest = words[first], None
        for last in range(first + 2, min(first + 2 * _MOST_FRAGMENTS, len(parts)), 2):
            if parts[last - 1] not in _BREAKS or len(joined) > _LONGEST_WORD:
                break
            joined += words[last]
            if len(joined) >= _SHORTEST_WORD and (whole := uses.get(joined)):
                rarest = min(uses.get(word, 0) for word in words[first : last + 1 : 2])
                if rarest < whole * _RARER:
                    longest = _Break(first, last, rarest * _RARER < whole and len(joined) > _SHORTEST_WORD)
        if longest:
            yield longest
        first = (longest.last if longest else first) + 2
