"""An owner's answers about sample messages, and the paper's survey, which turns them into a threshold."""

import random
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

BANDS = 8
PER_BAND = 5
SURE = 5
# Below the lowest, a rule would catch ordinary talk.
LOWEST, HIGHEST = 0.15, 0.99
# So near to the threshold, either answer agrees with it.
_BORDERLINE = 0.1


@dataclass(frozen=True)
class Answer:
    grade: float
    filters: bool
    certainty: int = SURE  # from 0

    @property
    def weight(self) -> float:
        """How far the message belongs among those to filter, from 0 to 1."""
        return 0.5 + self.certainty / 10 if self.filters else 0.5 - self.certainty / 10


def band_of(grade: float) -> int:
    return min(int(grade * BANDS), BANDS - 1)


def draw_from_bands(answers: Sequence[Answer], grades: Sequence[float], rng: random.Random) -> int | None:
    """Which of the unseen samples' `grades` comes next: five from each of eight bands, in random order."""
    asked = Counter(band_of(answer.grade) for answer in answers)
    open_bands = sorted({band for band in map(band_of, grades) if asked[band] < PER_BAND})
    if not open_bands:
        return None
    band = rng.choice(open_bands)
    return rng.choice([index for index, grade in enumerate(grades) if band_of(grade) == band])


def nearest_sharp_threshold(answers: Sequence[Answer]) -> float:
    """The weights over the grades are a fuzzy set. This is where the sharp set nearest to it begins."""
    edges = sorted({0.0, 1.0, *(answer.grade for answer in answers)})
    cuts = [(low + high) / 2 for low, high in pairwise(edges)]
    distances = [
        round(sum(abs(answer.weight - (answer.grade >= cut)) for answer in answers), 6) for cut in cuts
    ]
    nearest = [cut for cut, distance in zip(cuts, distances, strict=True) if distance == min(distances)]
    # Of two that fit as well, the higher removes less.
    return within_limits(nearest[len(nearest) // 2])


def within_limits(threshold: float) -> float:
    return round(min(max(threshold, LOWEST), HIGHEST), 2)


def is_contradictory(answers: Sequence[Answer], threshold: float) -> bool:
    """Whether the answers go against the threshold too often for slips to explain it."""
    clear = [answer for answer in answers if abs(answer.grade - threshold) > _BORDERLINE]
    against = sum((answer.weight - 0.5) * (answer.grade - threshold) < 0 for answer in clear)
    return against >= max(2, len(answers) / 4)
