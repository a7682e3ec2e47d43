"""Where a warning stands on the wall's ladder, which is whatever rules count warnings."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.facts import PostFacts
from moderation.people.members import member_of
from moderation.walls.rulebook import rules_of
from rules.evaluation.actions import Action
from rules.evaluation.facts import Content, Counter, Sender
from rules.evaluation.rule import Rule
from rules.evaluation.verdict import decide_on_record
from rules.language.durations import MAX_SECONDS
from storage.tables.sanctions import Sanction, count_later_warnings
from storage.tables.walls import Wall

# Whether a rule with one of these applies to someone must not be told in a group.
PERSONAL_TERMS = frozenset({"profile", "relationship", "stranger"})


class WarningStep(NamedTuple):
    """Warning `number` of `limit`, which brings `action`. With no step of a ladder ahead, only `number`."""

    number: int
    limit: int | None = None
    action: Action | None = None


class _WithMoreWarnings(PostFacts):
    more = 0

    def count(self, counter: Counter, seconds: int, everywhere: bool) -> int:
        return super().count(counter, seconds, everywhere) + (self.more if counter == "warnings" else 0)


def step_of(uow: UnitOfWork, wall: Wall, person: Sender, warning: Sanction) -> WarningStep:
    """Its number is 0 once the ladder no longer counts it."""
    post = Post(wall.chat_id, 0, person, Content(), uow.now)
    facts = _WithMoreWarnings(uow, wall, member_of(uow, wall, person.id), post)
    later = count_later_warnings(uow.session, warning)
    ladder = [rule for rule in rules_of(wall) if _is_step(rule)]
    is_secret = any(not rule.term_names.isdisjoint(PERSONAL_TERMS) for rule in ladder)
    steps = [] if is_secret or wall.is_watching else [s for r in ladder for s in _steps(r, facts, later)]
    if ahead := [step for step in steps if 0 < step.number <= (step.limit or 0)]:
        return min(ahead, key=_nearest_and_severest)
    facts.more = -later
    counted = (step.number for step in steps)
    return WarningStep(max(0, max(counted, default=facts.count("warnings", MAX_SECONDS, False))))


def _is_step(rule: Rule) -> bool:
    return "warnings" in rule.term_names and rule.action.kind in ("mute", "kick", "ban")


def _steps(rule: Rule, facts: _WithMoreWarnings, later: int) -> Iterator[WarningStep]:
    """The rule is tried with the warnings still to come, so that its other conditions have their say."""
    for clause in rule.clauses:
        if clause.term.name != "warnings":
            continue
        facts.more = -later
        number, bound = facts.count("warnings", *clause.arguments), clause.values[0]
        # The second is for `>`, and for `not ... <=`.
        for limit in (max(1, math.ceil(bound)), math.floor(bound) + 1):
            facts.more = limit - number - later
            if decide_on_record([rule], facts).action is not None:
                yield WarningStep(number, limit, rule.action)
                break


def _nearest_and_severest(step: WarningStep) -> tuple[float, ...]:
    kind, seconds = step.action.severity if step.action else (0, 0)
    return (step.limit or 0) - step.number, -kind, -seconds
