"""The words that a model learned from its training messages."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from classifier.disguises import plain_form, unstar
from classifier.disguises.evidence import NO_DISGUISES, Disguises, disguises_in
from classifier.disguises.fragments import close_gaps, rejoin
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
    # How many training messages had each word. Format 1 did not keep it, and so mends no broken words.
    uses: dict[str, int] = field(default_factory=dict)

    @cached_property
    def _starred_candidates(self) -> tuple[str, ...]:
        return tuple(self.stems)[:_STARRED_CANDIDATES]

    def plain(self, text: str) -> str:
        """The text with its disguises undone."""
        return self.undisguise(text)[0]

    def undisguise(self, text: str) -> tuple[str, Disguises]:
        """The plain text, and the disguises that it wore."""
        written = unescape(text)
        plain = plain_form(written, self.stems)
        if "*" in plain:
            plain = unstar(plain, self._starred_candidates)
        plain, broken_words = rejoin(close_gaps(plain), self.uses) if self.uses else (plain, 0)
        return plain, NO_DISGUISES if plain == written else disguises_in(written, plain, broken_words)

    def arrays(self) -> Arrays:
        return {
            "words": pack_words(list(self.stems)),
            "stems": np.array(list(self.stems.values()), np.int32),
            "bad_words": pack_words(sorted(self.bad_words)),
            "uses": np.array([self.uses[word] for word in self.stems if self.uses], np.int32),
        }

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> Self:
        stems = dict(zip(unpack_words(arrays["words"]), arrays["stems"].tolist(), strict=True))
        uses = dict(zip(stems, arrays["uses"].tolist(), strict=False)) if "uses" in arrays else {}
        return cls(stems, frozenset(unpack_words(arrays["bad_words"])), uses)
