"""How much of their wording two messages share."""

import re
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import lru_cache
from typing import Self

import numpy as np
from numpy.typing import NDArray

from classifier.disguises import plain_form
from classifier.text.stable_words import common_words, words_of

_PIECE = 4
_ROOT_LETTERS = 6
_STRETCH = re.compile(r"(.)\1{2,}")
# "You are all clowns" and "you are all heroes" share only what matters least.
_COMMON_WORD_WEIGHT = 0.5


@dataclass(frozen=True)
class Wording:
    """A message's words, and their hashed pieces as a sparse vector of length 1."""

    words: tuple[str, ...]
    pieces: NDArray[np.int64]
    weights: NDArray[np.float32]

    @classmethod
    def of(cls, text: str) -> Self:
        # A message of only emoji or numbers has nothing else to be known by.
        words = tuple(words_of(text) or plain_form(text).casefold().split())
        weights: dict[int, float] = {}
        for word in sorted(set(words)):
            weights.update(_pieces(word))
        vector = np.fromiter(weights.values(), np.float32)
        return cls(words, np.fromiter(weights, np.int64), vector / (np.linalg.norm(vector) or np.float32(1)))

    def added_in(self, text: str) -> str:
        """The stretches of `text` that these words, in their order, do not account for."""
        tokens = plain_form(text).split()
        words = [(at, _root(word)) for at, token in enumerate(tokens) for word in words_of(token)]
        edits = SequenceMatcher(None, list(map(_root, self.words)), [root for _, root in words]).get_opcodes()
        added = {at for kind, _, _, start, end in edits if kind != "equal" for at, _ in words[start:end]}
        return " ".join(tokens[at] for at in sorted(added))


class WordingIndex:
    """Compares a message with many at once, touching only the pieces that they share."""

    def __init__(self, wordings: Sequence[Wording]) -> None:
        pieces = np.concatenate([wording.pieces for wording in wordings])
        order = pieces.argsort()
        self._count = len(wordings)
        self._pieces = pieces[order]
        self._weights = np.concatenate([wording.weights for wording in wordings])[order]
        self._owners = np.repeat(np.arange(self._count), [len(wording.pieces) for wording in wordings])[order]

    def compare(self, wording: Wording) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """For each indexed message: its cosine with this one, and the share of it that this one holds."""
        starts = self._pieces.searchsorted(wording.pieces)
        counts = self._pieces.searchsorted(wording.pieces, "right") - starts
        shared = np.repeat(starts - counts.cumsum() + counts, counts) + np.arange(counts.sum())
        owners, weights = self._owners[shared], self._weights[shared]
        cosines = np.bincount(owners, weights * np.repeat(wording.weights, counts), self._count)
        return cosines.astype(float), np.bincount(owners, weights**2, self._count).astype(float)


def _root(word: str) -> str:
    """The same for a word with another ending, or with a letter stretched."""
    return _STRETCH.sub(r"\1", word)[:_ROOT_LETTERS]


@lru_cache(maxsize=8192)
def _pieces(word: str) -> tuple[tuple[int, float], ...]:
    padded = f" {word} "
    weight = _COMMON_WORD_WEIGHT if word in common_words() else 1.0
    pieces = (padded[start : start + _PIECE] for start in range(max(1, len(padded) - _PIECE + 1)))
    return tuple((zlib.crc32(piece.encode(errors="replace")), weight) for piece in pieces)
