"""Work that the scheduler repeats. Its deadlines live in the database, so downtime misses none."""

from collections.abc import Callable
from dataclasses import dataclass

from moderation.core.unit_of_work import Desk

# Returns True to be called again at once, in a new transaction: long work goes in short steps.
Work = Callable[[Desk], bool | None]


@dataclass(frozen=True)
class Chore:
    work: Work
    every_seconds: float


CHORES: list[Chore] = []


def chore(every_seconds: float) -> Callable[[Work], Work]:
    def register(work: Work) -> Work:
        CHORES.append(Chore(work, every_seconds))
        return work

    return register
