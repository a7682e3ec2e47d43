"""Fitting the two RBFNs."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from sklearn.cluster import KMeans
from sklearn.exceptions import ConvergenceWarning
from sklearn.kernel_approximation import Nystroem
from sklearn.linear_model import LogisticRegression

from classifier.features import Vector
from classifier.rbfn import Matrix, Rbfn
from classifier.stage import Scaling
from classifier.training.projections import Targets

_MOST_CLUSTERED = 12_000


@dataclass(frozen=True)
class Shape:
    units: int
    width: float  # a unit's 2σ², in mean squared distances between points
    freedom: float
    importance: Mapping[str, float]  # of each feature group


def fit_rbfn(points: Matrix, targets: Targets, shape: Shape) -> Rbfn:
    """Prototypes by k-means; output weights by the logistic loss, which makes the outputs calibrated."""
    chance = np.random.default_rng(0)
    # Half as many units as messages, as in the paper, up to a limit.
    units = min(shape.units, max(2, len(points) // 2))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)  # repeated messages give fewer clusters
        clusters = KMeans(units, init="random", n_init=1, max_iter=15, random_state=0)
        prototypes = clusters.fit(chance.permutation(points)[:_MOST_CLUSTERED]).cluster_centers_
    sharpness = 1 / (shape.width * 2 * points.var(0).sum() + 1e-6)
    # Wide units overlap. Penalising their weights after whitening asks for a smooth function instead.
    whitening = Nystroem(gamma=sharpness, n_components=units, random_state=0).fit(prototypes)
    activations = whitening.transform(points)
    weights, bias = [], []
    for values, known in zip(targets.values.T, targets.weights.T, strict=True):
        # A soft label counts once for and once against; one faint vote each way keeps both present.
        votes = np.r_[known * values, known * (1 - values)]
        votes[[0, len(values)]] += 0.01
        rows = np.flatnonzero(votes > 0.005)
        regression = LogisticRegression(C=shape.freedom, solver="newton-cholesky", tol=1e-5)
        regression.fit(activations[rows % len(values)], rows < len(values), sample_weight=votes[rows])
        weights.append(whitening.normalization_.T @ regression.coef_[0])
        bias.append(regression.intercept_[0])
    return Rbfn(whitening.components_, np.array(sharpness), np.array(weights).T.copy(), np.array(bias))


def fit_networks(
    values: Mapping[str, Vector], targets: Targets, guesses: Vector, shape: Shape
) -> tuple[Scaling, Rbfn, Rbfn]:
    """Level 1 on every message, and level 2 on each as far as it is not neutral.

    `guesses` stand in for unknown labels where level 1 needs them: a comment that nobody judged for
    politics may well be political, and calling it neutral would teach level 1 to hide politics.
    """
    joined = np.hstack(list(values.values())).astype(np.float64)
    importance = np.concatenate([np.full(v.shape[1], shape.importance[name]) for name, v in values.items()])
    scaling = Scaling(joined.mean(0), joined.std(0) + 0.02, importance)
    points = scaling.apply(joined)
    marked = np.where(targets.weights > 0, targets.values, guesses).max(1, keepdims=True).astype(np.float32)
    level_1 = fit_rbfn(points, Targets(marked, targets.weights.max(1, keepdims=True)), shape)
    given_marked = Targets(targets.values / np.maximum(marked, 1e-3), targets.weights * marked)
    rows = marked[:, 0] >= 0.05
    return scaling, level_1, fit_rbfn(points[rows], given_marked.of(rows), shape)
