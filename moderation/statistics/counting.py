"""What happened on a wall in its last days."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.statistics.timeline import Timeline
from storage.queries.statistics import PostGroup, count_sanctions, end_of_step, group_posts
from storage.tables.people import sanctioned_members
from storage.tables.walls import Wall

# Today and the days before it. Posts are kept a day longer than the longest: `retention.HISTORY_SECONDS`.
PERIOD_DAYS = {"week": 7, "month": 30, "year": 365}
_POSTS_A_STEP = 10_000


class RuleCount(NamedTuple):
    number: int | None  # in the wall's list; `None` if the rule has since been changed or removed
    rule: str
    decided: int
    reversed: int


@dataclass
class Statistics:
    first_day: int
    last_day: int
    timeline: Timeline = field(default_factory=Timeline)
    flagged: int = 0
    stuck: int = 0
    # Members whose mute or ban Telegram does not hold now.
    unenforced: int = 0
    # What would have been removed, had the bot not been only watching.
    watched: int = 0
    by_class: Counter[str] = field(default_factory=Counter)
    by_rule: Counter[str] = field(default_factory=Counter)
    reversed_by_rule: Counter[str] = field(default_factory=Counter)
    sanctions: Counter[str] = field(default_factory=Counter)
    lifted: Counter[str] = field(default_factory=Counter)

    @property
    def messages(self) -> int:
        return self.timeline.messages.total()

    @property
    def removed(self) -> int:
        return self.timeline.removed.total()

    def rules(self, wall: Wall) -> list[RuleCount]:
        """Busiest first, and ending with the wall's rules that decided nothing."""
        numbers = {rule: number for number, rule in enumerate(wall.rules, 1)}
        counts = (
            RuleCount(numbers.get(rule), rule, self.by_rule[rule], self.reversed_by_rule[rule])
            for rule in dict.fromkeys([*wall.rules, *sorted(self.by_rule)])
        )
        return sorted(counts, key=lambda count: -count.decided)

    def add(self, group: PostGroup) -> None:
        is_off_wall = group.fate in ("removed", "restored")
        self.stuck += group.posts if group.fate == "stuck" and group.is_counted else 0
        if group.is_counted:
            self.timeline.messages[group.day] += group.posts
            # With no cause at all, it was tidied off a personal wall by hand.
            if is_off_wall and (group.action or group.review or group.went_along):
                self.timeline.removed[group.day] += group.posts
        if group.rule is None:
            return
        self.by_rule[group.rule] += group.posts
        # Passing a captcha approves a post too, and is no sign of a bad rule.
        if group.review == "approved" and group.has_admin_decided:
            self.reversed_by_rule[group.rule] += group.posts
        if not group.is_message:
            return
        if group.class_name is not None:
            self.by_class[group.class_name] += group.posts
        if group.action == "flag":
            self.flagged += group.posts
        elif group.was_watched and not is_off_wall:
            self.watched += group.posts


def begin_counting(uow: UnitOfWork, wall: Wall, period: str) -> Statistics:
    """Has the sanctions. Posts are many, and are added by `count_step`."""
    today = int(uow.now // DAY)
    statistics = Statistics(today - PERIOD_DAYS[period] + 1, today)
    for kind, state, count in count_sanctions(uow.session, wall, statistics.first_day * DAY):
        statistics.sanctions[kind] += count
        statistics.lifted[kind] += count if state == "lifted" else 0
    if not wall.is_personal:
        statistics.unenforced = sum(m.is_silenced_by_bot for m in sanctioned_members(uow.session, wall))
    return statistics


def count_step(uow: UnitOfWork, wall: Wall, since: float, before: float) -> tuple[list[PostGroup], float]:
    """Some of the posts between the two times, and the time from which to go on."""
    end = min(end_of_step(uow.session, wall, since, _POSTS_A_STEP) or before, before)
    return list(group_posts(uow.session, wall, since, end)), end
