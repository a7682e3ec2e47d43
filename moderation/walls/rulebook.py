"""A wall's rules and thresholds, and changes to them that can be undone."""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial

from moderation.core.deeds import Deed
from moderation.core.slow_work import in_slices
from moderation.core.unit_of_work import UnitOfWork
from rules.evaluation.cost import MAX_COST, cost_of
from rules.evaluation.rule import Rule
from rules.language.parser import parse_rule
from rules.language.rulefile import MAX_RULES
from rules.presets import DEFAULT_THRESHOLDS
from storage.tables.walls import Wall, pop_revision, push_revision


class TooManyRulesError(ValueError):
    pass


class TooCostlyError(ValueError):
    def __init__(self, rules: Sequence[Rule], cost: int) -> None:
        self.cost = cost
        self.costliest = max(rules, key=lambda rule: cost_of([rule]))


def rules_of(wall: Wall) -> Sequence[Rule]:
    return _parse_all(tuple(wall.rules))


def asks_about(wall: Wall, *terms: str) -> bool:
    return any(not rule.term_names.isdisjoint(terms) for rule in rules_of(wall))


def thresholds_of(wall: Wall) -> dict[str, float]:
    return {**DEFAULT_THRESHOLDS, **wall.thresholds}


def revise(
    uow: UnitOfWork,
    wall: Wall,
    admin_id: int,
    rules: Sequence[str],
    *,
    thresholds: Mapping[str, float] | None = None,
    action: Deed,
    detail: str = "",
) -> None:
    """The one way to change a wall's rules. `action` and `detail` go to the audit log."""
    sources = list(dict.fromkeys(_parse(rule).source for rule in rules))
    if len(sources) > MAX_RULES:
        raise TooManyRulesError
    new_thresholds = dict(wall.thresholds if thresholds is None else thresholds)
    if (sources, new_thresholds) == (wall.rules, wall.thresholds):
        return
    _check_cost(wall, sources)
    push_revision(uow.session, wall)
    wall.rules, wall.thresholds = sources, new_thresholds
    uow.audit(wall, admin_id, action, detail)


def undo_revision(uow: UnitOfWork, wall: Wall, admin_id: int) -> bool:
    revision = pop_revision(uow.session, wall)
    if revision is None:
        return False
    # Whatever they cost: `/rule clear` asks nothing because this brings them back.
    wall.rules, wall.thresholds = revision.rules, revision.thresholds
    uow.audit(wall, admin_id, Deed.RULES_UNDONE)
    return True


def _check_cost(wall: Wall, sources: Sequence[str]) -> None:
    """Rules that were stored above the limit can be changed in any way that does not add to their cost."""
    rules = _parse_all(tuple(sources))
    cost = cost_of(rules)
    if cost > MAX_COST and cost > cost_of(rules_of(wall)):
        raise TooCostlyError(rules, cost)


@lru_cache(maxsize=2048)
def _parse_all(sources: tuple[str, ...]) -> tuple[Rule, ...]:
    return tuple(map(_parse, sources))


def _parse(source: str) -> Rule:
    """A wall's rules can take seconds to read."""
    return in_slices(("rule", source), partial(_parse_and_plan, source))


def _parse_and_plan(source: str) -> Rule:
    rule = parse_rule(source)
    _ = rule.plan, rule.uses_record
    return rule
