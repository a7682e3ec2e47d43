"""From an owner's answers about sample messages to a threshold: the paper's survey, and a shorter one."""

import math
import random
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Protocol

BANDS = 8
PER_BAND = 5
SURE = 5
# What the short survey takes for a class.
USUAL_QUESTIONS = 7
# Below the lowest, a rule would catch ordinary talk.
LOWEST, HIGHEST = 0.15, 0.99

_STEPS = 100
_GRID = tuple(step / _STEPS for step in range(_STEPS + 1))
# How often even a sure answer is taken to be a slip.
_SLIPS = 0.1
# Nobody tells grades apart that are this close.
_BLUR = 0.04
# The short survey ends when the threshold is this likely to be within `_REACH` steps of its estimate.
_CONFIDENCE = 0.9
_REACH = 10
_MOST_QUESTIONS = 12
_AS_GOOD = 0.02


@dataclass(frozen=True)
class Answer:
    grade: float
    filters: bool
    certainty: int = SURE  # from 0

    @property
    def weight(self) -> float:
        """How far the message belongs among those to filter, from 0 to 1."""
        return 0.5 + self.certainty / 10 if self.filters else 0.5 - self.certainty / 10


class Survey(Protocol):
    def choose(self, answers: Sequence[Answer], grades: Sequence[float], rng: random.Random) -> int | None:
        """Which of the unseen samples' `grades` to ask about next; `None` when the survey is over."""

    def threshold(self, answers: Sequence[Answer]) -> float: ...


def band_of(grade: float) -> int:
    return min(int(grade * BANDS), BANDS - 1)


class FullSurvey:
    """Five messages from each of eight bands, in random order."""

    def choose(self, answers: Sequence[Answer], grades: Sequence[float], rng: random.Random) -> int | None:
        asked = Counter(band_of(answer.grade) for answer in answers)
        open_bands = sorted({band for band in map(band_of, grades) if asked[band] < PER_BAND})
        if not open_bands:
            return None
        band = rng.choice(open_bands)
        return rng.choice([index for index, grade in enumerate(grades) if band_of(grade) == band])

    def threshold(self, answers: Sequence[Answer]) -> float:
        """The weights over the grades are a fuzzy set. This is where the sharp set nearest to it begins."""
        edges = sorted({0.0, 1.0, *(answer.grade for answer in answers)})
        cuts = [(low + high) / 2 for low, high in pairwise(edges)]
        distances = [
            round(sum(abs(answer.weight - (answer.grade >= cut)) for answer in answers), 6) for cut in cuts
        ]
        nearest = [cut for cut, distance in zip(cuts, distances, strict=True) if distance == min(distances)]
        # Of two that fit as well, the higher removes less.
        return within_limits(nearest[len(nearest) // 2])


class AdaptiveSurvey:
    """Keeps a probability for every threshold, and asks where either answer is as likely as the other."""

    def choose(self, answers: Sequence[Answer], grades: Sequence[float], rng: random.Random) -> int | None:
        if not grades or len(answers) >= _MOST_QUESTIONS:
            return None
        belief = _belief(answers)
        if _likeliest_stretch(belief)[1] >= _CONFIDENCE:
            return _unseen_extreme(answers, grades)
        below = list(accumulate(belief))
        lopsidedness = [abs(below[round(grade * _STEPS)] - 0.5) for grade in grades]
        best = min(lopsidedness)
        return rng.choice([index for index, each in enumerate(lopsidedness) if each <= best + _AS_GOOD])

    def threshold(self, answers: Sequence[Answer]) -> float:
        belief = _belief(answers)
        stretch, mass = _likeliest_stretch(belief)
        return within_limits(sum(_GRID[step] * belief[step] for step in stretch) / mass)


def within_limits(threshold: float) -> float:
    return round(min(max(threshold, LOWEST), HIGHEST), 2)


def is_contradictory(answers: Sequence[Answer], threshold: float) -> bool:
    """Whether the answers go against the threshold too often for slips to explain it."""
    against = sum((answer.weight - 0.5) * (answer.grade - threshold) < 0 for answer in answers)
    return against >= max(2, len(answers) / 4)


def _belief(answers: Sequence[Answer]) -> list[float]:
    belief = [1.0] * len(_GRID)
    for answer in answers:
        # A certainty of 0 says nothing, and one of 5 is wrong only by a slip.
        lean = (2 * answer.weight - 1) * (1 - 2 * _SLIPS)
        belief = [
            chance * (1 + lean * math.tanh((answer.grade - threshold) / _BLUR))
            for chance, threshold in zip(belief, _GRID, strict=True)
        ]
    total = sum(belief)
    return [chance / total for chance in belief]


def _likeliest_stretch(belief: Sequence[float]) -> tuple[range, float]:
    width = 2 * _REACH
    below = [0.0, *accumulate(belief)]
    start = max(range(len(belief) - width + 1), key=lambda at: (round(below[at + width] - below[at], 9), at))
    return range(start, start + width), below[start + width] - below[start]


def _unseen_extreme(answers: Sequence[Answer], grades: Sequence[float]) -> int | None:
    """Nobody is taken to pass everything before seeing the worst sample, nor the reverse."""
    asked = [answer.grade for answer in answers]
    if not any(answer.filters for answer in answers) and max(grades) > max(asked):
        return grades.index(max(grades))
    if all(answer.filters for answer in answers) and min(asked) > LOWEST > min(grades):
        return grades.index(min(grades))
    return None
