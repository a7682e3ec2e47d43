"""What a set of rules can cost for one message, in points. A point is some 20 µs of work."""

from collections.abc import Hashable, Iterable

from rules.evaluation.rule import Rule
from rules.terms.one_of import OneOf
from rules.terms.term import Clause, Cost
from rules.terms.words import pattern_points

MAX_COST = 20_000

_POINTS = {Cost.LOOK_UP: 10, Cost.COUNT: 20, Cost.GRAPH_SEARCH: 200, Cost.COMPARISON: 500}
# It searches once for each type of edge.
_STRANGER_POINTS = 1000


def cost_of(rules: Iterable[Rule]) -> int:
    """A point for each condition, and more for each fact. A fact is fetched once, and so counts once."""
    conditions, facts = 0, dict[Hashable, int]()
    for rule in rules:
        conditions += len(rule.clauses)
        for clause in rule.clauses:
            facts.update(_facts_of(clause))
    return conditions + sum(facts.values())


def _facts_of(clause: Clause) -> dict[Hashable, int]:
    term = clause.term
    if term.name == "text matches":
        return {(term, pattern): pattern_points(pattern) for pattern in clause.values}
    if isinstance(term, OneOf):
        return {(term, value): len(value.split()) for value in clause.values}
    points = _STRANGER_POINTS if term.name == "stranger" else _POINTS.get(term.cost, 0)
    return {(term, clause.subject, clause.arguments): points}
