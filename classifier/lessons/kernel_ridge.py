"""How far a wall's lessons carry beyond the taught messages: kernel ridge regression on log odds."""

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]

# Chosen on held-back training rows. Corrections are a wall's oddest messages, so one alone counts for
# little; many that agree add up to a shift for the whole of their topic or language.
_MEANING_HEIGHT = 0.15
_MEANING_SHARPNESS = 3.0
_WORDING_HEIGHT = 0.25
# The log odds that a lesson asks for. One that is there already only steadies its neighbours.
_YES, _NO = 4.5, -3.0
# Plainly innocent messages follow a shift only in part. Around these log odds the share rises to all of it.
_LEAST_SHARE, _SUSPECT_FROM, _STEEPNESS = 0.2, -1.5, 2.0
# No larger, so that two grades never change places and one under 0.3 never reaches 0.8.
_LARGEST_SHIFT = 2.5
_SMOOTHING = 0.001


def activations(same_meaning: Matrix, same_wording: Matrix) -> Matrix:
    """A Gaussian of the distance between unit vectors of meaning, and a sharper term for shared words."""
    return (
        _MEANING_HEIGHT * np.exp(_MEANING_SHARPNESS * (same_meaning - 1)) + _WORDING_HEIGHT * same_wording**2
    )


def fit_weights(among_lessons: Matrix, scores: Matrix, answers: Matrix) -> Matrix:
    """A weight for each lesson and class. An answer is 1, 0, or NaN where a lesson says nothing."""
    odds = log_odds(scores)
    wanted = np.where(answers == 1, np.maximum(_YES - odds, 0), np.minimum(_NO - odds, 0))
    weights = np.zeros_like(wanted)
    for column, speaks in enumerate(~np.isnan(answers.T)):
        if wanted[speaks, column].any():
            shares = _share_followed(odds[speaks, column])
            ridge = among_lessons[np.ix_(speaks, speaks)] * np.outer(shares, shares) + np.eye(len(shares))
            weights[speaks, column] = shares * np.linalg.solve(ridge, wanted[speaks, column])
    return weights


def shifted(scores: Matrix, shift: Matrix) -> Matrix:
    """Memberships after their log odds have followed `shift`."""
    odds = log_odds(scores)
    odds = odds + _share_followed(odds) * shift.clip(-_LARGEST_SHIFT, _LARGEST_SHIFT)
    return np.asarray((1 + 2 * _SMOOTHING) / (1 + np.exp(-odds)) - _SMOOTHING).clip(0, 1)


def log_odds(memberships: Matrix) -> Matrix:
    return np.log((memberships + _SMOOTHING) / (1 + _SMOOTHING - memberships))


def _share_followed(odds: Matrix) -> Matrix:
    return np.asarray(_LEAST_SHARE + (1 - _LEAST_SHARE) / (1 + np.exp(_STEEPNESS * (_SUSPECT_FROM - odds))))
