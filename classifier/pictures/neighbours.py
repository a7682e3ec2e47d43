"""Grades from the nearest taught examples."""

from collections.abc import Sequence

import numpy as np

from classifier.pictures.descriptors import distances
from classifier.pictures.hashing import PictureHash, same_picture

ACCEPTABLE = "ok"

# A label, a descriptor, and a hash's signature if the picture has one.
Example = tuple[str, bytes, bytes | None]

_VOTERS = 5
# An example this far away gives 0.5.
_REACH = 0.56
_FADE = 0.05
_DISTANCE_OF_A_COPY = 0.01


def grade_by_neighbours(
    descriptor: bytes, signature: bytes | None, examples: Sequence[Example]
) -> dict[str, float]:
    """A label's share of the vote, times how near its nearest example is.

    The vote alone would give every picture to the only label taught.
    """
    examples = [example for example in examples if example[1][0] == descriptor[0]]
    if not examples:
        return {}
    labels, descriptors, signatures = zip(*examples, strict=True)
    apart = distances(descriptor, descriptors).clip(min=_DISTANCE_OF_A_COPY)
    if signature is not None:
        own = PictureHash(signature)
        is_copy = [other is not None and same_picture(own, PictureHash(other)) for other in signatures]
        apart[is_copy] = _DISTANCE_OF_A_COPY
    nearest = np.argsort(apart, kind="stable")[:_VOTERS]
    votes = apart[nearest] ** -4
    nearness = 1 / (1 + np.exp((apart[nearest] - _REACH) / _FADE))
    grades = dict.fromkeys(labels, 0.0)
    for label in {labels[index] for index in nearest}:
        theirs = [labels[index] == label for index in nearest]
        grades[label] = round(float(votes[theirs].sum() / votes.sum() * nearness[theirs].max()), 3)
    return grades
