"""Long lists, a page at a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from handlers.telegram.sending import press
from handlers.texts import general
from storage.engine.base import Json

T = TypeVar("T")


@dataclass(frozen=True)
class Page(Generic[T]):
    items: Sequence[T]
    number: int  # from 0
    size: int
    has_more: bool

    @classmethod
    def of(cls, everything: Sequence[T], number: int, size: int) -> "Page[T]":
        """A page that no longer exists gives the nearest one that does."""
        number = max(0, min(number, (len(everything) - 1) // size))
        end = (number + 1) * size
        return cls(everything[end - size : end], number, size, end < len(everything))

    @property
    def numbered(self) -> list[tuple[int, T]]:
        return list(enumerate(self.items, self.number * self.size + 1))

    def arrows(self, handler: str, *args: str | int) -> list[Json]:
        """A row of buttons for that handler, with the page's number as the last argument."""
        back = [press(general.PREVIOUS_PAGE, handler, *args, self.number - 1)] if self.number else []
        return back + ([press(general.NEXT_PAGE, handler, *args, self.number + 1)] if self.has_more else [])
