"""Words with letters st*rred out."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

_TOKEN = re.compile(r"(?:[^\W\d_]|\*)+")
_EMPHASIS = re.compile(r"(?<![\w*])(\*{1,3})(?=\w)([^\n]{1,200}?)(?<=\w)([.!?]?)\1(?![\w*])")
_INNER_STARS = re.compile(r"(\w+)\*+(\w+)")
_NO_VOWEL = re.compile(r"[b-df-hj-np-tv-xz]{2,}")


def unstar(text: str, vocabulary: Sequence[str]) -> str:
    """Replace each starred word by the first lower-case word of `vocabulary` that fits it.

    *Emphasis*, corrections* and sums are left alone. Pass a tuple: its index is kept between calls.
    """
    if "*" not in text:
        return text
    emphasis = emphasis_stars(text)
    by_length = _by_length(tuple(vocabulary))
    resolved: dict[str, str] = {}

    def resolve(found: re.Match[str]) -> str:
        token = "".join(c for at, c in enumerate(found[0], found.start()) if at not in emphasis)
        if not is_starred(token):
            return found[0]
        if token not in resolved:
            word = _likeliest(token.lower(), by_length) or token
            shouted = token.isupper() and len(token.replace("*", "")) > 1
            resolved[token] = word.upper() if shouted else word.capitalize() if token[0].isupper() else word
        return found[0].replace(token, resolved[token], 1)

    return _TOKEN.sub(resolve, text)


def emphasis_stars(text: str) -> set[int]:
    """The positions of stars that open and close *emphasis*."""
    positions: set[int] = set()
    for found in _EMPHASIS.finditer(text):
        positions.update(range(*found.span(1)), range(found.end(3), found.end()))
    return positions


def is_starred(token: str) -> bool:
    """Whether stars hide letters here. One star at the edge of a word marks a correction or a footnote."""
    letters = token.replace("*", "")
    if not letters or letters == token or len(token) > 30:
        return False
    if len(token) - len(letters) == 1 and "*" not in token.strip("*"):
        return bool(_NO_VOWEL.fullmatch(letters.lower()))
    return True


def _likeliest(starred: str, by_length: dict[int, str]) -> str | None:
    patterns = [starred]
    # People do not count their stars: "f*k", "f****ng".
    if (ends := _INNER_STARS.fullmatch(starred)) and len(starred) > 3:
        count = starred.count("*")
        patterns += [ends[1] + "*" * n + ends[2] for n in (count + 1, count - 1, count - 2) if n > 0]
    for pattern in patterns:
        if found := re.search("\n" + pattern.replace("*", r"\w"), by_length.get(len(pattern), "")):
            return found[0][1:]
    return None


@lru_cache(maxsize=4)
def _by_length(vocabulary: tuple[str, ...]) -> dict[int, str]:
    """The words of each length, in order, one a line."""
    words = defaultdict(list)
    for word in vocabulary:
        words[len(word)].append(word)
    return {length: "".join(f"\n{word}" for word in alike) for length, alike in words.items()}
