"""The words that a model learned from its training messages."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from classifier.disguises import plain_form, unstar
from classifier.text.normal_form import unescape

Arrays = Mapping[str, NDArray[Any]]
STOP_WORD = -1
_STARRED_CANDIDATES = 12_000


def pack_words(words: list[str]) -> NDArray[np.uint8]:
    return np.frombuffer("\n".join(words).encode(), np.uint8)


def unpack_words(packed: NDArray[np.uint8]) -> list[str]:
    return packed.tobytes().decode().split()


@dataclass(frozen=True)
class Lexicon:
    """`stems` maps each correct word to its stem's number, the words most typical of abuse first.

    Stemming is done once, in training, so grading needs neither nltk nor the message's language.
    """

    stems: dict[str, int]
    bad_words: frozenset[str]

    @cached_property
    def _starred_candidates(self) -> tuple[str, ...]:
        return tuple(self.stems)[:_STARRED_CANDIDATES]

    def plain(self, text: str) -> str:
        """The text with its disguises undone."""
        plain = plain_form(unescape(text), self.stems)
        return unstar(plain, self._starred_candidates) if "*" in plain else plain

    def arrays(self) -> Arrays:
        return {
            "words": pack_words(list(self.stems)),
            "stems": np.array(list(self.stems.values()), np.int32),
            "bad_words": pack_words(sorted(self.bad_words)),
        }

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> Self:
        stems = dict(zip(unpack_words(arrays["words"]), arrays["stems"].tolist(), strict=True))
        return cls(stems, frozenset(unpack_words(arrays["bad_words"])))
