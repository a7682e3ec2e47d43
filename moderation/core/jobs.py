"""Work that the scheduler repeats. Its deadlines live in the database, so downtime misses none."""

from collections.abc import Callable
from dataclasses import dataclass

from moderation.core.unit_of_work import UnitOfWork

# Returns True to be called again at once, in a new transaction: long work goes in short steps.
Work = Callable[[UnitOfWork], bool | None]


@dataclass(frozen=True)
class Job:
    # Workers agree by this on who runs it. It is the function's, and stays when its module moves.
    name: str
    work: Work
    every_seconds: float
    first_after_seconds: float = 0  # from the start of the bot


JOBS: list[Job] = []


def job(every_seconds: float, first_after_seconds: float = 0) -> Callable[[Work], Work]:
    def register(work: Work) -> Work:
        if any(known.name == work.__name__ for known in JOBS):
            raise ValueError(f"There is a job called {work.__name__} already.")
        JOBS.append(Job(work.__name__, work, every_seconds, first_after_seconds))
        return work

    return register
