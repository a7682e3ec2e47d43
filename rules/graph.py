"""Paths in the social graph."""

from collections.abc import Callable, Collection, Iterable

from rules.facts import Relation

MAX_DEPTH = 6

# Given some people, their edges of one type, as (source, target, trust).
EdgeFetcher = Callable[[Collection[int]], Iterable[tuple[int, int, float]]]


def find_relation(
    start: int, goal: int, edges_from: EdgeFetcher, edges_to: EdgeFetcher, max_depth: int = MAX_DEPTH
) -> Relation | None:
    """The shortest path's length, and the greatest product of trust among paths of that length.

    The search grows from both ends, always from the one with fewer people at its rim. So it fetches about
    the square root of what a search from one end would, and ends at once for someone whom nobody names.
    """
    if start == goal:
        return Relation(0, 1.0)
    # Each rim maps a person to the best trust over the shortest paths between them and that end.
    ahead, behind = {start: 1.0}, {goal: 1.0}
    seen_ahead, seen_behind = {start}, {goal}
    for depth in range(1, max_depth + 1):
        if len(ahead) < len(behind):
            ahead = _grow(ahead, seen_ahead, edges_from(list(ahead)))
        else:
            reversed_edges = ((target, source, trust) for source, target, trust in edges_to(list(behind)))
            behind = _grow(behind, seen_behind, reversed_edges)
        if meeting := ahead.keys() & behind.keys():
            return Relation(depth, max(ahead[person] * behind[person] for person in meeting))
        if not ahead or not behind:
            break
    return None


def _grow(rim: dict[int, float], seen: set[int], edges: Iterable[tuple[int, int, float]]) -> dict[int, float]:
    grown: dict[int, float] = {}
    for near, far, trust in edges:
        if far not in seen and (product := rim[near] * trust) > grown.get(far, -1.0):
            grown[far] = product
    seen.update(grown)
    return grown
