"""A condition as a tree, and its value in three-valued logic: true, false, or `None` for unknown."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rules.evaluation.context import RuleContext
from rules.terms.term import Clause


@dataclass(frozen=True, slots=True)
class Not:
    part: Condition

    def holds(self, context: RuleContext) -> bool | None:
        truth = self.part.holds(context)
        return None if truth is None else not truth

    def __str__(self) -> str:
        return f"not ({self.part})" if isinstance(self.part, Junction) else f"not {self.part}"


@dataclass(frozen=True, slots=True)
class Junction:
    """Parts joined by `or` if `is_or`, else by `and`."""

    is_or: bool
    parts: tuple[Condition, ...]

    def holds(self, context: RuleContext) -> bool | None:
        # One true part settles an `or`, and one false part an `and`.
        settling = self.is_or
        outcome: bool | None = not settling
        for part in self.parts:
            truth = part.holds(context)
            if truth is settling:
                return settling
            if truth is None:
                outcome = None
        return outcome

    def __str__(self) -> str:
        parts = (f"({part})" if isinstance(part, Junction) else str(part) for part in self.parts)
        return (" or " if self.is_or else " and ").join(parts)


Condition = Clause | Not | Junction


def join(parts: Iterable[Condition], *, is_or: bool) -> Condition:
    flat: list[Condition] = []
    for part in parts:
        flat.extend(part.parts if isinstance(part, Junction) and part.is_or == is_or else [part])
    return flat[0] if len(flat) == 1 else Junction(is_or, tuple(flat))


def negate(condition: Condition) -> Condition:
    return condition.part if isinstance(condition, Not) else Not(condition)


def clauses(condition: Condition) -> Iterator[Clause]:
    if isinstance(condition, Clause):
        yield condition
    else:
        for part in condition.parts if isinstance(condition, Junction) else [condition.part]:
            yield from clauses(part)


def push_negations(condition: Condition, *, negated: bool = False) -> Condition:
    """The same condition with `not` standing only before clauses."""
    if isinstance(condition, Clause):
        return Not(condition) if negated else condition
    if isinstance(condition, Not):
        return push_negations(condition.part, negated=not negated)
    parts = (push_negations(part, negated=negated) for part in condition.parts)
    return join(parts, is_or=condition.is_or != negated)


def signed(leaf: Clause | Not) -> tuple[Clause, bool]:
    """The clause at a leaf of a condition from `push_negations`, and whether it is negated."""
    return next(clauses(leaf)), isinstance(leaf, Not)


def cheapest_first(condition: Condition) -> Condition:
    """The same condition, ordered so that a costly fact is fetched only if cheap ones leave it open."""
    if not isinstance(condition, Junction):
        return condition
    parts = sorted(map(cheapest_first, condition.parts), key=_cost)
    return Junction(condition.is_or, tuple(parts))


def _cost(condition: Condition) -> int:
    return max(clause.term.cost for clause in clauses(condition))
