"""Paths in the social graph."""

from collections.abc import Collection, Iterable
from typing import Protocol

from rules.evaluation.facts import Relation

MAX_DEPTH = 6

Edges = Iterable[tuple[int, int, float]]


class Graph(Protocol):
    """The edges of one type, as (source, target, trust)."""

    def edges_from(self, people: Collection[int]) -> Edges: ...

    def edges_to(self, people: Collection[int]) -> Edges: ...

    def edges_between(self, sources: Collection[int], targets: Collection[int]) -> Edges: ...


def find_relation(start: int, goal: int, graph: Graph, max_depth: int = MAX_DEPTH) -> Relation | None:
    """The shortest path's length, and the greatest product of trust among paths of that length.

    The search grows from both ends, always from the one with fewer people at its rim. So it fetches about
    the square root of what a search from one end would, and ends at once for someone whom nobody names.
    """
    if start == goal:
        return Relation(0, 1.0)
    # Each rim maps a person to the best trust over the shortest paths between them and that end.
    ahead, behind = {start: 1.0}, {goal: 1.0}
    seen_ahead, seen_behind = {start}, {goal}
    for depth in range(1, max_depth):
        if len(ahead) < len(behind):
            ahead = _grow(ahead, seen_ahead, graph.edges_from(ahead))
        else:
            reversed_edges = ((target, source, trust) for source, target, trust in graph.edges_to(behind))
            behind = _grow(behind, seen_behind, reversed_edges)
        if meeting := ahead.keys() & behind.keys():
            return Relation(depth, max(ahead[person] * behind[person] for person in meeting))
        if not ahead or not behind:
            return None
    # The last step is the widest, and only the edges that join the two rims matter.
    products = [ahead[near] * trust * behind[far] for near, far, trust in graph.edges_between(ahead, behind)]
    return Relation(max_depth, max(products)) if products else None


def _grow(rim: dict[int, float], seen: set[int], edges: Edges) -> dict[int, float]:
    grown: dict[int, float] = {}
    for near, far, trust in edges:
        if far not in seen and (product := rim[near] * trust) > grown.get(far, -1.0):
            grown[far] = product
    seen.update(grown)
    return grown
