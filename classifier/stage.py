"""Feature groups and the two RBFNs that decide on them.

The shipped model is one stage. A user's own model adds a second, which regrades the classes they labelled.
"""

from dataclasses import asdict, dataclass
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


@dataclass(frozen=True)
class Scaling:
    """Puts features on one scale, and keeps extreme ones within reach of the Gaussian units."""

    mean: Matrix
    spread: Matrix
    importance: Matrix

    def apply(self, values: Vector) -> Matrix:
        return np.tanh((values - self.mean) / (self.spread * _FARTHEST)) * (_FARTHEST * self.importance)


@dataclass(frozen=True)
class Stage:
    lexicon: Lexicon
    groups: dict[str, Group]
    scaling: Scaling
    level_1: Rbfn
    level_2: Rbfn
    learned: NDArray[np.bool_]  # which of `LEARNED` level 2 has an output for

    def values(self, passage: Passage) -> Vector:
        return np.concatenate([group.values(passage) for group in self.groups.values()])

    def grade(self, passage: Passage) -> Matrix:
        """A membership for each of `CLASSES`."""
        return self.decide(self.values(passage), passage.grades)

    def decide(self, values: Vector, earlier: Vector) -> Matrix:
        point = self.scaling.apply(values)
        marked = float(self.level_1.memberships(point)[0])
        grades = np.array(earlier, np.float64) if len(earlier) else np.zeros(len(CLASSES))
        # P(class) = P(not neutral) × P(class, given that it is not neutral)
        grades[1:][self.learned] = marked * self.level_2.memberships(point) if marked > SURELY_NEUTRAL else 0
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
        parts: dict[str, Arrays] = {
            "stage": {"groups": pack_words(list(self.groups)), "learned": self.learned},
            "lexicon": self.lexicon.arrays(),
            "scaling": asdict(self.scaling),
            "level_1": asdict(self.level_1),
            "level_2": asdict(self.level_2),
            **{name: group.arrays for name, group in self.groups.items()},
        }
        return {f"{part}.{name}": array for part, arrays in parts.items() for name, array in arrays.items()}

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> Self:
        def part(name: str) -> dict[str, NDArray[Any]]:
            return {key.partition(".")[2]: arrays[key] for key in arrays if key.startswith(f"{name}.")}

        lexicon = Lexicon.from_arrays(part("lexicon"))
        groups = {name: GROUPS[name](lexicon, part(name)) for name in unpack_words(arrays["stage.groups"])}
        networks = Rbfn(**part("level_1")), Rbfn(**part("level_2"))
        return cls(lexicon, groups, Scaling(**part("scaling")), *networks, arrays["stage.learned"])
