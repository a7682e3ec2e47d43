"""The feature groups. Each turns a passage into a few numbers; the RBFNs see them side by side.

To add a group, subclass `Group`, list it in `GROUPS`, and fit it in `classifier.training`.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from classifier.disguises.evidence import NO_DISGUISES, Disguises
from classifier.encoder import LOGITS
from classifier.text.lexicon import STOP_WORD, Arrays, Lexicon, unpack_words
from classifier.text.normal_form import even_form, words_in
from classifier.text.properties import properties_of
from classifier.text.scripts import SCRIPTS, script_of

Vector = NDArray[np.floating]
Terms = NDArray[np.int64]

_LONGEST_NGRAM = 5
_MIXER = np.uint64(0x9E3779B97F4A7C15)
NOTHING = np.zeros(0, np.float32)


@dataclass
class Passage:
    """A message, or a piece of a long one, and what has been worked out about it so far."""

    plain: str
    context: str = ""
    disguises: Disguises = NO_DISGUISES  # those of the whole message
    even: str = field(init=False)
    states: NDArray[np.float32] = field(default_factory=lambda: NOTHING)  # the encoder's, halfway
    quick_reading: Vector = field(default_factory=lambda: NOTHING)
    reading: Vector = field(default_factory=lambda: NOTHING)
    values: "dict[Group, Vector]" = field(default_factory=dict)
    grades: Vector = field(default_factory=lambda: NOTHING)

    def __post_init__(self) -> None:
        self.even = even_form(self.plain)

    @cached_property
    def script(self) -> int:
        return script_of(self.even)

    def values_in(self, group: "Group") -> Vector:
        if group not in self.values:
            self.values[group] = group.values(self)
        return self.values[group]


def _counted(terms: Terms) -> tuple[Terms, Terms]:
    """Like `np.unique` with counts, without its overhead on a short message. It sorts `terms` in place."""
    if not len(terms):
        return terms, terms
    terms.sort()
    is_edge = np.ones(len(terms) + 1, np.bool_)
    np.not_equal(terms[1:], terms[:-1], out=is_edge[1:-1])
    (edges,) = is_edge.nonzero()
    return terms[edges[:-1]], edges[1:] - edges[:-1]


class Group(ABC):
    def __init__(self, lexicon: Lexicon, arrays: Arrays) -> None:
        self.lexicon = lexicon
        self.arrays = arrays

    @abstractmethod
    def values(self, passage: Passage) -> Vector: ...


class TermGroup(Group):
    """A tf-idf vector, projected on one learned direction for each class.

    A Gaussian unit cannot tell near from far among half a million sparse terms; among these scores it can.
    A row of `table` holds a term's idf and then its weights.
    """

    @abstractmethod
    def terms(self, passage: Passage) -> Terms: ...

    def values(self, passage: Passage) -> Vector:
        scores, length = self.weigh(passage)
        scored: Vector = scores / (length or 1.0) + self.arrays["bias"]
        return scored

    def weigh(self, passage: Passage) -> tuple[Vector, float]:
        """The sum of the terms' weights, and the length of the tf-idf vector."""
        terms, counts = _counted(self.terms(passage))
        rows = self.arrays["table"].take(terms, axis=0).astype(np.float32)
        tf_idf = (1 + np.log(counts, dtype=np.float32)) * rows[:, 0]
        return tf_idf @ rows[:, 1:], float(tf_idf @ tf_idf) ** 0.5


class Words(TermGroup):
    def terms(self, passage: Passage) -> Terms:
        stems = [self.lexicon.stems.get(word, STOP_WORD) for word in words_in(passage.even)]
        return np.array([stem for stem in stems if stem != STOP_WORD], np.int64)


class Ngrams(TermGroup):
    """Runs of two to five characters, hashed."""

    shortest, bits = 2, 19

    def terms(self, passage: Passage) -> Terms:
        codes = np.frombuffer(f" {passage.even} ".encode("utf-32-le"), np.uint32).astype(np.uint64)
        hashes = [codes * _MIXER]
        for offset in range(1, _LONGEST_NGRAM):
            hashes.append((hashes[-1][:-1] + codes[offset:]) * _MIXER)
        return (np.concatenate(hashes[self.shortest - 1 :]) >> np.uint64(64 - self.bits)).view(np.int64)


class CharactersAndNgrams(Ngrams):
    """Single characters too: in Chinese one is often a word, and an emoji is one everywhere."""

    shortest, bits = 1, 20


class Context(TermGroup):
    """The words of the group's name and topic. Those not seen in training count for nothing."""

    @cached_property
    def _known(self) -> dict[str, int]:
        return {word: number for number, word in enumerate(unpack_words(self.arrays["words"]))}

    def terms(self, passage: Passage) -> Terms:
        words = words_in(passage.context.lower())
        return np.array([self._known[word] for word in words if word in self._known], np.int64)


class DocumentProperties(Group):
    def values(self, passage: Passage) -> Vector:
        return np.array(properties_of(passage.plain, self.lexicon.stems, self.lexicon.bad_words))


class DisguiseProperties(Group):
    def values(self, passage: Passage) -> Vector:
        return np.sqrt(passage.disguises.shares)


class Form(Group):
    """Length and script, by which the networks tell how much the other groups can know."""

    def values(self, passage: Passage) -> Vector:
        values = np.zeros(1 + len(SCRIPTS))
        values[0], values[1 + passage.script] = math.log1p(len(passage.even.encode())), 1
        return values


class QuickReading(Group):
    """What the encoder's first layers make of each class, as log odds."""

    def values(self, passage: Passage) -> Vector:
        return passage.quick_reading[LOGITS]


class Reading(Group):
    """The encoder's reading, projected on a few directions."""

    def values(self, passage: Passage) -> Vector:
        projected: Vector = passage.reading @ self.arrays["directions"] + self.arrays["bias"]
        return projected


class EarlierGrades(Group):
    """For a user's own model: the shipped model's grades, as log odds."""

    def values(self, passage: Passage) -> Vector:
        return np.log((passage.grades + 0.002) / (1.002 - passage.grades))


GROUPS: dict[str, type[Group]] = {
    "words": Words,
    "ngrams": Ngrams,
    "characters": CharactersAndNgrams,
    "context": Context,
    "properties": DocumentProperties,
    "disguises": DisguiseProperties,
    "form": Form,
    "quick": QuickReading,
    "reading": Reading,
    "earlier": EarlierGrades,
}
