"""How far a wall's lessons carry beyond the taught messages: kernel ridge regression on log odds."""

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]

# Chosen on held-back training rows. Corrections are a wall's oddest messages, so one alone counts for
# little; many that agree add up to a shift for the whole of their topic or language.
_MEANING_HEIGHT = 0.5
_MEANING_SHARPNESS = 3.0
_WORDING_HEIGHT = 3.0
# The log odds that a lesson asks for. One that is there already only steadies its neighbours.
_YES, _NO = 3.5, -2.5
_LARGEST_CORRECTION = 5.0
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
    wanted = wanted.clip(-_LARGEST_CORRECTION, _LARGEST_CORRECTION)
    weights = np.zeros_like(wanted)
    for column, speaks in enumerate(~np.isnan(answers.T)):
        if wanted[speaks, column].any():
            ridge = among_lessons[np.ix_(speaks, speaks)] + np.eye(speaks.sum())
            weights[speaks, column] = np.linalg.solve(ridge, wanted[speaks, column])
    return weights


def shifted(scores: Matrix, shift: Matrix) -> Matrix:
    """Memberships after adding `shift` to their log odds."""
    odds = log_odds(scores) + shift.clip(-_LARGEST_CORRECTION, _LARGEST_CORRECTION)
    return ((1 + 2 * _SMOOTHING) / (1 + np.exp(-odds)) - _SMOOTHING).clip(0, 1)


def log_odds(memberships: Matrix) -> Matrix:
    return np.log((memberships + _SMOOTHING) / (1 + _SMOOTHING - memberships))
