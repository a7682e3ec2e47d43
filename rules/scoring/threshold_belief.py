"""The quick survey's arithmetic: how likely each threshold is, and what one more answer would tell."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from rules.scoring.thresholds import LOWEST, SURE, Answer, within_limits

Vector = NDArray[np.float64]

# The last is above every grade: the threshold of an owner who passes everything.
_GRID = np.arange(LOWEST + 0.02, 1.02, 0.02)
# How often even a sure answer is taken to mislead: by a slip, or because the owner and the model differ.
_SLIPS = 0.15
# Nobody tells grades apart that are this close.
_BLUR = 0.02
# How likely a class's threshold is taken to be near the owner's usual one, and how near.
_ALIKE, _ALIKE_WITHIN = 0.5, 0.05
# An owner hesitates this many times more often over a sample within about `_DOUBT_WITHIN` of their threshold.
_DOUBT, _DOUBT_WITHIN = 4, 0.12
# A threshold is settled when it is this likely to be within `_REACH` of its estimate.
_SETTLED, _REACH = 0.75, 0.1


def _bell(distance: Vector, width: float) -> Vector:
    return np.exp(-((distance / width) ** 2) / 2)


_APART = _GRID[:, None] - _GRID
# How well one threshold would do in place of another.
_AS_GOOD = _bell(_APART, 0.08)
_NEAR_USUAL = _bell(_APART, _ALIKE_WITHIN)
# The chance of a class's threshold (columns), given the owner's usual one (rows).
_GIVEN_USUAL = _ALIKE * _NEAR_USUAL / _NEAR_USUAL.sum(axis=1, keepdims=True) + (1 - _ALIKE) / len(_GRID)


class Belief:
    """About one class's threshold. Answers on the other classes hint at it, and its own outweigh them."""

    def __init__(self, name: str, answers: Mapping[str, Sequence[Answer]]) -> None:
        usual = np.ones(len(_GRID))
        for other, given in answers.items():
            if other != name:
                usual = usual * (_GIVEN_USUAL @ _likelihood(given))
        chances = (usual @ _GIVEN_USUAL) * _likelihood(answers.get(name, ()))
        self._chances: Vector = chances / chances.sum()

    @property
    def threshold(self) -> float:
        """The middle of the likeliest stretch. A plain mean would be pulled towards what a slip suggests."""
        weights = _AS_GOOD[np.argmax(_AS_GOOD @ self._chances)] * self._chances
        return within_limits(float(weights @ _GRID / weights.sum()))

    @property
    def is_settled(self) -> bool:
        return bool(self._chances[abs(_GRID - self.threshold) <= _REACH].sum() >= _SETTLED)

    def gains(self, grades: Sequence[float]) -> list[float]:
        """What an answer about each grade would tell, leaving out differences too fine to matter."""
        filtered = _chance_to_filter(np.array(grades)[:, None]) * self._chances
        after = _sharpness(filtered) + _sharpness(self._chances - filtered)
        # Rounded, so that the same sample wins on every machine.
        return [round(float(gain), 9) for gain in after - _sharpness(self._chances[None])]


def _chance_to_filter(grade: Vector | float) -> Vector:
    return 0.5 + (0.5 - _SLIPS) * np.tanh((grade - _GRID) / _BLUR)


def _likelihood(answers: Sequence[Answer]) -> Vector:
    likelihood = np.ones(len(_GRID))
    for answer in answers:
        to_filter = _chance_to_filter(answer.grade)
        likelihood *= to_filter if answer.filters else 1 - to_filter
        if answer.certainty < SURE:
            # A weight nearer to 1/2 puts the sample nearer to the edge of the fuzzy set.
            likelihood *= 1 + (_DOUBT - 1) * _bell(answer.grade - _GRID, _DOUBT_WITHIN)
    return likelihood


def _sharpness(outcomes: Vector) -> Vector:
    """For each row of chances: its total, times the mean log of the share that is near the true threshold."""
    near = outcomes @ _AS_GOOD / outcomes.sum(axis=1, keepdims=True)
    return np.asarray((outcomes * np.log(near)).sum(axis=1))
