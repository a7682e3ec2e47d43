"""What the classifier says of one text."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

ABUSE_CLASSES = ("violence", "vulgar", "offensive", "hate", "sex")
CLASSES = ("neutral", "abuse", *ABUSE_CLASSES, "spam", "politics")


@dataclass(frozen=True)
class Grades:
    """A membership from 0 to 1 for each of `CLASSES`, and the features that a wall's lessons compare.

    A plainly harmless text is not read far enough to have features: they are then empty.
    """

    scores: Mapping[str, float]
    features: NDArray[np.float32] = field(repr=False, compare=False)
