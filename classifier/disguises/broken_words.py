"""Telling a listed word that is bro ken up from ordinary words that happen to spell it, as "pen is" does.

The model's vocabulary is not used, so that a rule means the same under every model.
"""

import gzip
from bisect import bisect_left
from functools import cache, lru_cache
from itertools import accumulate, pairwise
from pathlib import Path

import regex

ORDINARY_WORDS = Path(__file__).with_name("ordinary_words.txt.gz")
SHORTEST_WORD = 4

PIECE = regex.compile(r"(?<![\p{L}\p{M}\p{N}'])[\p{L}\p{M}\p{N}]++(?!'\p{L})")
# A comma, a new line or a full stop with a space after it ends a word for any reader.
_GAP = regex.compile(r" {1,3}|[-._*·•/|+~]")
# These keep a message of one repeated letter from costing much more than any other.
_MOST_PLACES, _MOST_PIECES = 8, 12


class Pieces:
    """A message's letters without the gaps between them, and where the gaps were."""

    def __init__(self, text: str) -> None:
        parts: list[str] = []
        end = 0
        for piece in PIECE.finditer(text):
            parts += [piece[0]] if _GAP.fullmatch(text, end, piece.start()) else ["\n", piece[0]]
            end = piece.end()
        self._letters = "".join(parts)
        self._cuts = list(accumulate(map(len, parts), initial=0))
        self._is_cut = set(self._cuts)

    def spell(self, words: tuple[str, ...]) -> bool:
        letters, start = "".join(words), -1
        for _ in range(_MOST_PLACES):
            start = self._letters.find(letters, start + 1)
            if start < 0:
                break
            if start in self._is_cut and self._spell_at(start, words):
                return True
        return False

    def _spell_at(self, start: int, words: tuple[str, ...]) -> bool:
        first = bisect_left(self._cuts, start)
        for word in words:
            start += len(word)
            last = bisect_left(self._cuts, start, first)
            if start not in self._is_cut or last - first > _MOST_PIECES:
                return False
            if last - first > 1 and not self._is_broken(word, self._cuts[first : last + 1]):
                return False
            first = last
        return True

    def _is_broken(self, word: str, cuts: list[int]) -> bool:
        # Single letters are a spaced run, which may be part of a longer word.
        if len(word) < SHORTEST_WORD or len(cuts) > len(word):
            return False
        return not _are_ordinary(tuple(self._letters[start:end] for start, end in pairwise(cuts)))


@lru_cache(maxsize=4096)
def _are_ordinary(pieces: tuple[str, ...]) -> bool:
    words = {piece for piece in pieces if not piece.isdigit()}
    return any(map(words.issubset, ordinary_words().values()))


@cache
def ordinary_words() -> dict[str, frozenset[str]]:
    """By language, as `classifier.text.ordinary_words` counted them."""
    lines = gzip.decompress(ORDINARY_WORDS.read_bytes()).decode().splitlines()
    return {language: frozenset(words) for language, *words in map(str.split, lines)}
