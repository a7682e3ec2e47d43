"""A user's own model: the shipped one, and a second stage fitted to their labelled messages."""

import random
import zlib
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from classifier.datasets.labelled import Row
from classifier.features import (
    Context,
    DocumentProperties,
    EarlierGrades,
    Group,
    Ngrams,
    Passage,
    Reading,
    TermGroup,
    Vector,
    Words,
)
from classifier.grades import ABUSE_CLASSES
from classifier.model import TextClassifier
from classifier.stage import LEARNED, NEUTRAL, Stage
from classifier.text.lexicon import Arrays, Lexicon, pack_words
from classifier.text.normal_form import words_in
from classifier.training.corpus import letters_of, read_examples
from classifier.training.networks import Shape, fit_networks
from classifier.training.projections import Targets, count_terms, fit_directions, fit_terms, score_terms
from classifier.training.vocabulary import learn_lexicon

FEWEST_EXAMPLES = 5
SHAPE = Shape(
    300,
    3.0,
    10.0,
    {"words": 0.4, "ngrams": 0.7, "context": 1, "properties": 0.3, "reading": 1, "earlier": 0.7},
)
_FOLDS = 5
_REHEARSED = 700
_REHEARSAL_WEIGHT = 0.3
_WITHOUT_CONTEXT = 10  # every tenth message is also learned as if from a group never seen

Track = Callable[[Sequence[Any], str], Iterable[Any]]


class TrainingError(ValueError):
    """Labelled messages that nothing can be learned from."""


def _quietly(steps: Sequence[Any], _: str) -> Iterable[Any]:
    return steps


def implied_labels(row: Row) -> dict[str, float]:
    """The row's labels, and what follows from `abuse` being any of its five kinds."""
    labels = dict(row.labels)
    kinds = [labels[name] for name in ABUSE_CLASSES if name in labels]
    if len(kinds) == len(ABUSE_CLASSES) or max(kinds, default=0) >= 0.5:
        labels.setdefault("abuse", max(kinds))
    if labels.get("abuse") == 0:
        labels = dict.fromkeys(ABUSE_CLASSES, 0.0) | labels
    return labels


def targets_of(rows: Sequence[Row]) -> Targets:
    labels = [implied_labels(row) for row in rows]
    values = np.array([[known.get(name, 0) for name in LEARNED] for known in labels], np.float32)
    return Targets(values, np.array([[name in known for name in LEARNED] for known in labels], np.float32))


def count_examples(targets: Targets) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """How many messages are known to be in each class, and how many known not to be."""
    known, marked = targets.weights > 0, targets.values >= 0.5
    return (known & marked).sum(0), (known & ~marked).sum(0)


def learnable(targets: Targets) -> NDArray[np.bool_]:
    inside, outside = count_examples(targets)
    enough = np.minimum(inside, outside) >= FEWEST_EXAMPLES
    if not enough.any():
        found = [f"{name} {a} and {b}" for name, a, b in zip(LEARNED, inside, outside, strict=True) if a]
        raise TrainingError(
            f"Too few labelled messages: a class needs {FEWEST_EXAMPLES} that are in it "
            f"and {FEWEST_EXAMPLES} that are not. Found: {', '.join(found) or 'none in any class'}."
        )
    return enough


def read_worst_passages(rows: Sequence[Row], base: TextClassifier, track: Track = _quietly) -> list[Passage]:
    """A label belongs to a whole message; of a long one, the least neutral passage earned it."""
    return [
        min(base.read(row.text, row.context), key=lambda passage: passage.grades[NEUTRAL])
        for row in track(rows, "Reading the messages")
    ]


@lru_cache(maxsize=1)
def _rehearsal(base: TextClassifier) -> list[Passage]:
    """Written examples with the shipped grades, lest a file of ticket scams unteach all other spam."""
    return [base.read(row.text)[0] for row in random.Random(0).sample(read_examples(), _REHEARSED)]


def _out_of_fold(folds: NDArray[np.int64], score: Callable[[Any, Any], Vector]) -> Vector:
    """Scores from weights that never saw the message: the RBFNs must learn how far to trust them."""
    scores = np.vstack([score(folds != fold, folds == fold) for fold in np.unique(folds)])
    return scores[np.argsort(np.argsort(folds, kind="stable"))]


def _fit_terms(
    blank: TermGroup, width: int, read: Sequence[Passage], targets: Targets, folds: NDArray[np.int64]
) -> tuple[Group, Vector]:
    counts = count_terms(blank, read, width)
    used = np.unique(counts.indices) if counts.nnz else np.zeros(1, int)
    counts = counts[:, used]
    fitted = fit_terms(counts, targets, 3.0)

    def score(seen: Any, unseen: Any) -> Vector:
        arrays = fit_terms(counts[seen], targets.of(seen), 3.0)
        # A fold's bias mirrors the labels that it left out, so only the full fit's is used.
        return score_terms(counts[unseen], {**arrays, "bias": fitted["bias"]})

    table = np.zeros((width, fitted["table"].shape[1]), np.float16)
    table[:, 0] = np.log(len(read) + 1)
    table[used] = fitted["table"]
    arrays: Arrays = {**blank.arrays, "table": table, "bias": fitted["bias"]}
    return type(blank)(blank.lexicon, arrays), _out_of_fold(folds, score)


def _fit_reading(
    lexicon: Lexicon, read: Sequence[Passage], targets: Targets, folds: NDArray[np.int64]
) -> tuple[Group, Vector]:
    readings = np.array([passage.reading for passage in read])
    mean, spread = readings.mean(0), (readings.std(0) + 0.02) * readings.shape[1] ** 0.5
    scaled = (readings - mean) / spread
    directions, bias = fit_directions(scaled, targets, 3.0)
    values = _out_of_fold(
        folds, lambda seen, unseen: scaled[unseen] @ fit_directions(scaled[seen], targets.of(seen), 3.0)[0]
    )
    directions = directions / spread[:, None]
    return Reading(lexicon, {"directions": directions, "bias": bias - mean @ directions}), values + bias


def fit_own_stage(
    rows: Sequence[Row], read: Sequence[Passage], base: TextClassifier, track: Track = _quietly
) -> Stage:
    """`read` holds a passage for each row, from `read_worst_passages`."""
    labelled = targets_of(rows)
    learned = learnable(labelled)
    read = [*read, *_rehearsal(base)]
    guesses = np.array([passage.grades[1:][learned] for passage in read], np.float32)
    rehearsed = guesses[len(rows) :]
    targets = Targets(
        np.r_[labelled.values[:, learned], rehearsed],
        np.r_[labelled.weights[:, learned], np.full_like(rehearsed, _REHEARSAL_WEIGHT)],
    )
    texts = [passage.even for passage in read]
    # Bad words learned from these messages would give their labels away, so the shipped ones serve.
    stems = learn_lexicon(
        texts[: len(rows)], [row.lang for row in rows], labelled.values[:, 0].tolist(), 2
    ).stems
    lexicon = Lexicon(stems, base.stages[0].lexicon.bad_words)
    # Copies of one message share a fold.
    folds = np.array([zlib.crc32(letters_of(text).encode()) % _FOLDS for text in texts])
    names = sorted({word for passage in read for word in words_in(passage.context.lower())})
    blanks: dict[str, tuple[TermGroup, int]] = {
        "words": (Words(lexicon, {}), max([0, *lexicon.stems.values()]) + 1),
        "ngrams": (Ngrams(lexicon, {}), 2**Ngrams.bits),
    }
    if names:
        blanks["context"] = Context(lexicon, {"words": pack_words(names)}), len(names)
    groups: dict[str, Group] = {}
    values: dict[str, Vector] = {}
    for name in track([*blanks, "reading"], "Weighing the features"):
        groups[name], values[name] = (
            _fit_terms(*blanks[name], read, targets, folds)
            if name in blanks
            else _fit_reading(lexicon, read, targets, folds)
        )
    groups |= {"properties": DocumentProperties(lexicon, {}), "earlier": EarlierGrades(lexicon, {})}
    for name in ("properties", "earlier"):
        values[name] = np.array([groups[name].values(passage) for passage in read])
    lessons = np.r_[: len(read), 0 : len(rows) if names else 0 : _WITHOUT_CONTEXT]
    values = {name: scores[lessons] for name, scores in values.items()}
    if names:
        values["context"][len(read) :] = groups["context"].arrays["bias"]
    return Stage(
        lexicon, groups, *fit_networks(values, targets.of(lessons), guesses[lessons], SHAPE), learned
    )
