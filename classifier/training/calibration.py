"""Fitting the grades to a real group, where spam and abuse are rare in every language alike."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.special import logit
from sklearn.linear_model import LogisticRegression

from classifier.rbfn import Matrix
from classifier.stage import LEARNED, Calibration
from classifier.text.scripts import SCRIPTS
from classifier.training.corpus import CIPHERED, EXAMPLES, LONE_WORDS, SourceRow
from classifier.training.projections import Targets
from classifier.training.targets import CHAT, SPAM_SETS

# What a group's messages are assumed to be. Heated ones are the harmless rows of the sets on abuse.
GROUP_MIX = {"ordinary": 0.84, "heated": 0.03, "abuse": 0.05, "spam": 0.05, "politics": 0.03}
_ORDINARY = {*CHAT, *SPAM_SETS, "discord_css", EXAMPLES, CIPHERED, LONE_WORDS}
_FEWEST_OF_A_KIND = 20
# Written examples are hard cases on purpose, and a group's messages mostly are not.
_WRITTEN_WEIGHT = 0.25
_FAINTEST_LABEL = 0.2  # a weight under this marks a guess that is too rough to set a scale by
# How far a script may depart from the others: its few rows alone would set it badly.
_SCRIPT_FREEDOM = 0.05


def kinds_of(rows: Sequence[SourceRow], targets: Targets) -> NDArray[np.str_]:
    marked = (targets.values >= 0.5) & (targets.weights > 0)
    marked[:, LEARNED.index("abuse")] |= marked[:, LEARNED.index("vulgar")]
    kinds = np.where([row.source in _ORDINARY for row in rows], "ordinary", "heated")
    for name in ("politics", "abuse", "spam"):
        kinds = np.where(marked[:, LEARNED.index(name)], name, kinds)
    return kinds


def group_weights(rows: Sequence[SourceRow], targets: Targets) -> Matrix:
    """A weight for each row, under which every language has the mix of `GROUP_MIX`."""
    kinds, langs = kinds_of(rows, targets), np.array([row.lang for row in rows])
    weights = np.array([_WRITTEN_WEIGHT if row.source == EXAMPLES else 1.0 for row in rows])
    for lang in np.unique(langs):
        spoken = langs == lang
        for kind, share in GROUP_MIX.items():
            within = spoken & (kinds == kind)
            weights[within] *= spoken.sum() ** 0.8 * share / max(weights[within].sum(), _FEWEST_OF_A_KIND)
    return np.asarray(weights / weights.mean())


def fit_calibration(
    memberships: Matrix, scripts: Sequence[int], targets: Targets, weights: Matrix
) -> Calibration:
    """Platt's scaling for each column, with one slope and a shift for each script."""
    in_script = np.eye(len(SCRIPTS))[list(scripts)] * _SCRIPT_FREEDOM
    slopes, shifts = [], []
    for grades, truth, known in zip(memberships.T, targets.values.T, targets.weights.T, strict=True):
        points = np.c_[logit(grades.clip(1e-7, 1 - 1e-7)), in_script]
        votes = np.r_[truth, 1 - truth] * np.tile(weights * (known >= _FAINTEST_LABEL), 2)
        votes[[0, len(truth)]] += 0.01  # keeps both answers present
        regression = LogisticRegression(C=10, solver="newton-cholesky")
        regression.fit(np.r_[points, points], np.arange(len(votes)) < len(truth), sample_weight=votes)
        slopes.append(max(regression.coef_[0, 0], 0.1))
        shifts.append(regression.intercept_[0] + regression.coef_[0, 1:] * _SCRIPT_FREEDOM)
    return Calibration(np.array(slopes), np.array(shifts).T.copy())
