"""Telling a listed word that is bro ken up from ordinary words that happen to spell it, as "pen is" does.

The model's vocabulary is not used, so that a rule means the same under every model.
"""

import gzip
from functools import cache
from itertools import accumulate, pairwise
from pathlib import Path

import regex

ORDINARY_WORDS = Path(__file__).with_name("ordinary_words.txt.gz")
SHORTEST_WORD = 4

PIECE = regex.compile(r"(?<![\p{L}\p{M}\p{N}'])[\p{L}\p{M}\p{N}]++(?!'\p{L})")
# A comma, a new line or a full stop with a space after it ends a word for any reader.
_GAP = regex.compile(r" {1,3}|[-._*·•/|+~]")
# Keeps a message of one repeated letter from costing more than any other.
_MOST_PLACES = 20


class Pieces:
    """A message's letters without the gaps between them, and where the gaps were."""

    def __init__(self, text: str) -> None:
        parts: list[str] = []
        end = 0
        for piece in PIECE.finditer(text):
            parts += [piece[0]] if _GAP.fullmatch(text, end, piece.start()) else ["\n", piece[0]]
            end = piece.end()
        self._letters = "".join(parts)
        self._cuts = {0, *accumulate(map(len, parts))}

    def spell(self, words: tuple[str, ...]) -> bool:
        letters, start = "".join(words), -1
        for _ in range(_MOST_PLACES):
            start = self._letters.find(letters, start + 1)
            if start < 0:
                break
            edges = list(accumulate(map(len, words), initial=start))
            if self._cuts.issuperset(edges) and all(self._is_one_word(*span) for span in pairwise(edges)):
                return True
        return False

    def _is_one_word(self, start: int, end: int) -> bool:
        cuts = [place for place in range(start, end + 1) if place in self._cuts]
        pieces = [self._letters[before:after] for before, after in pairwise(cuts)]
        if len(pieces) == 1:
            return True
        # Single letters are a spaced run, which may be part of a longer word.
        if end - start < SHORTEST_WORD or len(pieces) == end - start:
            return False
        words = {piece for piece in pieces if not piece.isdigit()}
        return not any(words <= language for language in ordinary_words().values())


@cache
def ordinary_words() -> dict[str, frozenset[str]]:
    """By language, as `classifier.text.ordinary_words` counted them."""
    lines = gzip.decompress(ORDINARY_WORDS.read_bytes()).decode().splitlines()
    return {language: frozenset(words) for language, *words in map(str.split, lines)}
