import math

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.evaluation.facts import Relation
from rules.scoring.graph import find_relation
from tests.rules.strategies import seeded


class Graph:
    def __init__(self, edges, fetched):
        self.edges, self.fetched = edges, fetched

    def edges_from(self, people):
        return self.edges_between(people, None)

    def edges_to(self, people):
        return self.edges_between(None, people)

    def edges_between(self, *ends):
        found = [
            (*pair, trust)
            for pair, trust in self.edges.items()
            if all(people is None or person in people for person, people in zip(pair, ends, strict=True))
        ]
        self.fetched.extend(found)
        return found


def search(edges, start, goal, fetched=None, **options):
    return find_relation(start, goal, Graph(edges, [] if fetched is None else fetched), **options)


people = st.integers(0, 11)
trusts = st.sampled_from([0.0, 0.2, 0.5, 0.9, 1.0])


@seeded
@given(st.dictionaries(st.tuples(people, people), trusts, min_size=10, max_size=40), st.integers(1, 6))
def test_paths_agree_with_networkx(edges, max_depth):
    graph = networkx.DiGraph(list(edges))
    for start in graph:
        depths = networkx.single_source_shortest_path_length(graph, start, cutoff=max_depth)
        for goal in graph:
            found = search(edges, start, goal, max_depth=max_depth)
            assert (found and found.depth) == depths.get(goal)
            if found:
                paths = networkx.all_shortest_paths(graph, start, goal)
                best = max(math.prod(edges[pair] for pair in networkx.utils.pairwise(path)) for path in paths)
                assert found.trust == pytest.approx(best)


def test_paths_end_at_six_steps_and_have_a_direction():
    chain = {(person, person + 1): 0.5 for person in range(7)}
    assert search(chain, 0, 6) == Relation(6, 0.5**6)
    assert search(chain, 0, 7) is None
    assert search(chain, 1, 0) is None


def test_a_popular_owners_edges_are_not_fetched_for_a_stranger():
    fetched = []
    assert search({(0, friend): 1.0 for friend in range(1, 1000)}, 0, 5000, fetched) is None
    assert fetched == []
