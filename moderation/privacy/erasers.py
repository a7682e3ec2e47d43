"""Each feature erases its own part of what is known about a person."""

from collections.abc import Callable

from moderation.core.unit_of_work import UnitOfWork

Eraser = Callable[[UnitOfWork, int], None]
_ERASERS: list[Eraser] = []


def on_forget(erase: Eraser) -> Eraser:
    """`erase(uow, person_id)` runs while the person's posts still have their words."""
    _ERASERS.append(erase)
    return erase


def erase_from_features(uow: UnitOfWork, person_id: int) -> None:
    for erase in _ERASERS:
        erase(uow, person_id)
