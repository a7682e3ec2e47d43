"""A wall's rules and thresholds, and changes to them that can be undone."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from moderation.core.deeds import Deed
from moderation.core.unit_of_work import UnitOfWork
from rules.evaluation.rule import Rule
from rules.language.parser import parse_rule
from rules.language.rulefile import MAX_RULES
from rules.presets import DEFAULT_THRESHOLDS
from storage.tables.walls import Wall, pop_revision, push_revision


class TooManyRulesError(ValueError):
    pass


def rules_of(wall: Wall) -> Sequence[Rule]:
    return _parse_all(tuple(wall.rules))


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
    sources = list(dict.fromkeys(parse_rule(rule).source for rule in rules))
    if len(sources) > MAX_RULES:
        raise TooManyRulesError
    new_thresholds = dict(wall.thresholds if thresholds is None else thresholds)
    if (sources, new_thresholds) == (wall.rules, wall.thresholds):
        return
    push_revision(uow.session, wall)
    wall.rules, wall.thresholds = sources, new_thresholds
    uow.audit(wall, admin_id, action, detail)


def undo_revision(uow: UnitOfWork, wall: Wall, admin_id: int) -> bool:
    revision = pop_revision(uow.session, wall)
    if revision is None:
        return False
    wall.rules, wall.thresholds = revision.rules, revision.thresholds
    uow.audit(wall, admin_id, Deed.RULES_UNDONE)
    return True


@lru_cache(maxsize=2048)
def _parse_all(sources: tuple[str, ...]) -> tuple[Rule, ...]:
    return tuple(parse_rule(source) for source in sources)
