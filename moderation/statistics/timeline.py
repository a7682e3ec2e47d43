"""Messages day by day, and the same in as few bars as a chart has room for."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import groupby
from typing import Literal, NamedTuple

Unit = Literal["day", "week", "month", "year"]
_LONGEST_SPAN: dict[Unit, int] = {"day": 62, "week": 200, "month": 5 * 366}


class Bar(NamedTuple):
    first_day: date
    messages: int
    removed: int


@dataclass
class Timeline:
    """By days since 1970, UTC."""

    messages: Counter[int] = field(default_factory=Counter)
    removed: Counter[int] = field(default_factory=Counter)

    def bars(self, first_day: int, last_day: int) -> tuple[Unit, list[Bar]]:
        span = last_day - first_day + 1
        unit: Unit = next((unit for unit, longest in _LONGEST_SPAN.items() if span <= longest), "year")
        bars = []
        for _, together in groupby(range(first_day, last_day + 1), lambda day: _start(date_of(day), unit)):
            days = list(together)
            messages, removed = (sum(counts[day] for day in days) for counts in (self.messages, self.removed))
            bars.append(Bar(date_of(days[0]), messages, removed))
        return unit, bars


def date_of(day: int) -> date:
    return date(1970, 1, 1) + timedelta(day)


def _start(day: date, unit: Unit) -> date:
    if unit == "week":
        return day - timedelta(day.weekday())
    return day if unit == "day" else day.replace(month=day.month if unit == "month" else 1, day=1)
