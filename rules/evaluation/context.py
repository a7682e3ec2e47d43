"""What conditions are checked against: the facts of one message."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from rules.evaluation.facts import Counter, Facts, UnknownPersonError

_Value = TypeVar("_Value")


class RuleContext:
    """Asks for each fact once, however many rules use it, and adds the present message to the counts."""

    def __init__(self, facts: Facts, *, has_message: bool = True) -> None:
        self.facts = facts
        self._present: set[Counter] = {"messages", "repeats", "judged"} if has_message else set()
        self._known: dict[Hashable, Any] = {}

    def recall(self, key: Hashable, fetch: Callable[..., _Value], *arguments: object) -> _Value | None:
        """`fetch(*arguments)`, remembered under `key`; unknown if it names someone the bot never saw."""
        if key not in self._known:
            try:
                self._known[key] = fetch(*arguments)
            except UnknownPersonError:
                self._known[key] = None
        value: _Value | None = self._known[key]
        return value

    def count(self, counter: Counter, seconds: int, everywhere: bool) -> int:
        earlier = self.recall((counter, seconds, everywhere), self.facts.count, counter, seconds, everywhere)
        return (earlier or 0) + (counter in self._present)

    def count_present_as(self, counter: Counter) -> None:
        self._present.add(counter)
