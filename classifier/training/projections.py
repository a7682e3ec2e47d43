"""Fitting the directions that feature groups are projected on: a logistic regression for each class."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import normalize

from classifier.features import Passage, TermGroup, Vector
from classifier.text.lexicon import Arrays

_MOST_GUESSED_ROWS = 50_000


@dataclass(frozen=True)
class Targets:
    """A row per message and a column per class. A weight of zero marks an unknown label."""

    values: NDArray[np.float32]
    weights: NDArray[np.float32]

    def of(self, rows: NDArray[Any]) -> Self:
        return type(self)(self.values[rows], self.weights[rows])


def count_terms(group: TermGroup, passages: Sequence[Passage], width: int) -> Any:
    """A sparse matrix of term frequencies, damped as `TermGroup.weigh` damps them."""
    columns, counts = [], []
    for passage in passages:
        terms, times = np.unique(group.terms(passage), return_counts=True)
        columns.append(terms.astype(np.int32))
        counts.append(1 + np.log(times, dtype=np.float32))
    starts = np.cumsum([0, *map(len, columns)], dtype=np.int32)
    return sparse.csr_matrix(
        (np.concatenate(counts), np.concatenate(columns), starts), (len(passages), width)
    )


def fit_directions(matrix: Any, targets: Targets, freedom: float) -> tuple[Vector, Vector]:
    """Weights (a column per class) and biases. More `freedom` follows the data more closely."""
    directions = np.zeros((matrix.shape[1], targets.values.shape[1]), np.float32)
    bias = np.zeros(targets.values.shape[1], np.float32)
    for column, (values, weights) in enumerate(zip(targets.values.T, targets.weights.T, strict=True)):
        marked = values >= 0.5
        guessed = ~marked & (weights > 0) & (weights < 0.55)
        # Guessed negatives are plentiful and alike: a sample of them teaches as much.
        kept = np.random.default_rng(0).random(len(values)) * guessed.sum() < _MOST_GUESSED_ROWS
        rows = np.flatnonzero((weights > 0) & (kept | ~guessed))
        if len(set(marked[rows])) < 2:
            continue
        sureness = weights[rows] * np.maximum(np.abs(2 * values[rows] - 1), 0.3)
        regression = LogisticRegression(
            C=freedom,
            solver="liblinear",
            dual=True,
            tol=0.1,
            max_iter=30,
            intercept_scaling=1,
            random_state=0,
        )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ConvergenceWarning)
            regression.fit(matrix[rows], marked[rows], sample_weight=sureness)
        directions[:, column], bias[column] = regression.coef_[0], regression.intercept_[0]
    return directions, bias


def _tf_idf(counts: Any, idf: Vector) -> Any:
    weighted = counts.copy()
    weighted.data *= idf[weighted.indices]
    return normalize(weighted, copy=False)


def fit_terms(counts: Any, targets: Targets, freedom: float) -> Arrays:
    """The arrays of a `TermGroup`."""
    messages_with = np.bincount(counts.indices, minlength=counts.shape[1])
    idf = np.log((counts.shape[0] + 1) / np.maximum(messages_with, 1)).astype(np.float32)
    directions, bias = fit_directions(_tf_idf(counts, idf), targets, freedom)
    # Coarse weights grade the same and compress to half the size.
    return {"table": np.c_[idf, np.round(directions * 128) / 128].astype(np.float16), "bias": bias}


def score_terms(counts: Any, arrays: Arrays) -> Vector:
    table = arrays["table"].astype(np.float32)
    return np.asarray(_tf_idf(counts, table[:, 0]) @ table[:, 1:] + arrays["bias"])
