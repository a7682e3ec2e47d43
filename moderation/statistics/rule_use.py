"""How often each rule was applied lately."""

from collections import Counter
from typing import NamedTuple

from moderation.core.unit_of_work import DAY, UnitOfWork
from storage.queries.rule_use import count_rule_use
from storage.queries.statistics import end_of_step
from storage.tables.walls import Wall

# Other chats wait while this is counted, so a wall with more posts in a week gets one day's counts.
BUSY_WEEK_POSTS = 20_000


class RuleUse(NamedTuple):
    days: int
    counts: Counter[str]


def recent_rule_use(uow: UnitOfWork, wall: Wall) -> RuleUse:
    is_busy = end_of_step(uow.session, wall, uow.now - 7 * DAY, BUSY_WEEK_POSTS) is not None
    days = 1 if is_busy else 7
    return RuleUse(days, count_rule_use(uow.session, wall, uow.now - days * DAY))
