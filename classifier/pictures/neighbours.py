"""Grades from the nearest taught examples."""

from collections.abc import Sequence

ACCEPTABLE = "ok"


def grade_by_neighbours(
    descriptor: bytes, signature: bytes | None, examples: Sequence[tuple[str, bytes, bytes | None]]
) -> dict[str, float]:
    return {
        label: float(known == descriptor)
        for label, known, _ in sorted(examples, key=lambda e: e[1] == descriptor)
    }
