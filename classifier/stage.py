"""Feature groups and the two RBFNs that decide on them.

The shipped model is one stage, with a quick one inside it that does without the encoder's later layers.
A user's own model adds a second, which regrades the classes they labelled.
"""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from classifier.features import GROUPS, Group, Passage, Vector
from classifier.grades import ABUSE_CLASSES, CLASSES
from classifier.rbfn import Matrix, Rbfn
from classifier.text.lexicon import Arrays, Lexicon, pack_words, unpack_words

LEARNED = CLASSES[1:]
NEUTRAL, ABUSE = CLASSES.index("neutral"), CLASSES.index("abuse")
KINDS_OF_ABUSE = slice(CLASSES.index(ABUSE_CLASSES[0]), CLASSES.index(ABUSE_CLASSES[-1]) + 1)
SURELY_NEUTRAL = 0.001
_FARTHEST = 4.0
_TINY = 1e-9
_QUICK = "quick_"


def flatten(parts: Mapping[str, Arrays]) -> dict[str, NDArray[Any]]:
    return {f"{part}.{name}": array for part, arrays in parts.items() for name, array in arrays.items()}


def part_named(arrays: Arrays, name: str) -> dict[str, NDArray[Any]]:
    return {key.partition(".")[2]: arrays[key] for key in arrays if key.startswith(f"{name}.")}


@dataclass(frozen=True)
class Scaling:
    """Puts features on one scale, and keeps extreme ones within reach of the Gaussian units."""

    mean: Matrix
    spread: Matrix
    importance: Matrix

    def apply(self, values: Vector) -> Matrix:
        return np.tanh((values - self.mean) / (self.spread * _FARTHEST)) * (_FARTHEST * self.importance)


@dataclass(frozen=True)
class Calibration:
    """Moves log odds from the training sets' share of each class to a real group's, script by script."""

    slopes: Matrix  # for level 1, then for each learned class
    shifts: Matrix  # a row like that for each script

    def apply(self, memberships: Matrix, script: int) -> Matrix:
        odds = np.log((memberships + _TINY) / (1 + _TINY - memberships))
        return np.asarray(0.5 + 0.5 * np.tanh((odds * self.slopes + self.shifts[script]) / 2))


@dataclass(frozen=True)
class Stage:
    lexicon: Lexicon
    groups: dict[str, Group]
    scaling: Scaling
    level_1: Rbfn
    level_2: Rbfn
    learned: NDArray[np.bool_]  # which of `LEARNED` level 2 has an output for
    calibration: Calibration | None = None
    quick: "Stage | None" = None  # its groups are some of these

    def values(self, passage: Passage) -> Vector:
        return np.concatenate([passage.values_in(group) for group in self.groups.values()])

    def grade(self, passage: Passage) -> Matrix:
        """A membership for each of `CLASSES`."""
        point, earlier = self.scaling.apply(self.values(passage)), passage.grades
        marked = float(self.level_1.memberships(point)[0])
        grades = np.array(earlier, np.float64) if len(earlier) else np.zeros(len(CLASSES))
        # P(class) = P(not neutral) × P(class, given that it is not neutral)
        grades[1:][self.learned] = marked * self.level_2.memberships(point) if marked > SURELY_NEUTRAL else 0
        if self.calibration:
            grades[NEUTRAL] = marked
            grades = self.calibration.apply(grades, passage.script)
            marked = grades[NEUTRAL]
        kinds = grades[KINDS_OF_ABUSE]
        if len(earlier):
            self._reconcile(grades, earlier)
        grades[ABUSE] = max(grades[ABUSE], kinds.max())
        grades[NEUTRAL] = 1 - max(marked, grades[1:].max())
        return grades

    def _reconcile(self, grades: Matrix, earlier: Vector) -> None:
        """Make the classes that this stage did not learn agree with those that it did."""
        kinds = grades[KINDS_OF_ABUSE]
        if self.learned[ABUSE - 1]:
            inherited = ~np.r_[False, self.learned][KINDS_OF_ABUSE]
            kinds[inherited] = np.minimum(kinds[inherited], grades[ABUSE])
        else:
            grades[ABUSE] *= min(1.0, (kinds.max() + 1e-6) / (earlier[KINDS_OF_ABUSE].max() + 1e-6))

    def arrays(self) -> dict[str, NDArray[Any]]:
        parts = {"lexicon": self.lexicon.arrays(), **{name: g.arrays for name, g in self.groups.items()}}
        for prefix, stage in (("", self), (_QUICK, self.quick)):
            if stage:
                parts |= {
                    f"{prefix}stage": {"groups": pack_words(list(stage.groups)), "learned": stage.learned},
                    f"{prefix}scaling": asdict(stage.scaling),
                    f"{prefix}level_1": asdict(stage.level_1),
                    f"{prefix}level_2": asdict(stage.level_2),
                    f"{prefix}calibration": asdict(stage.calibration) if stage.calibration else {},
                }
        return flatten(parts)

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> Self:
        part = partial(part_named, arrays)
        lexicon = Lexicon.from_arrays(part("lexicon"))
        groups = {name: GROUPS[name](lexicon, part(name)) for name in unpack_words(arrays["stage.groups"])}

        def stage(prefix: str, quick: Self | None) -> Self:
            calibration = part(f"{prefix}calibration")
            return cls(
                lexicon,
                {name: groups[name] for name in unpack_words(arrays[f"{prefix}stage.groups"])},
                Scaling(**part(f"{prefix}scaling")),
                Rbfn(**part(f"{prefix}level_1")),
                Rbfn(**part(f"{prefix}level_2")),
                arrays[f"{prefix}stage.learned"],
                Calibration(**calibration) if calibration else None,
                quick,
            )

        return stage("", stage(_QUICK, None) if part(f"{_QUICK}stage") else None)
