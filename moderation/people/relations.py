"""The social graph: stating edges, and finding paths along them."""

from collections.abc import Iterator

from moderation.core.unit_of_work import UnitOfWork
from moderation.privacy.erasers import on_forget
from moderation.walls.rulebook import rules_of
from rules.evaluation.facts import Relation
from rules.language.errors import RuleError
from rules.language.parser import parse_rule
from rules.language.spelling import plain
from rules.scoring.graph import find_relation
from storage.graph.edges import Edge, edges_stated_by, edges_to
from storage.graph.neighbours import KNOWS, Neighbours, types_linking
from storage.graph.replies import reset_replies
from storage.tables.people import walls_run_by
from storage.tables.walls import Wall, wall_of_chat

FRIEND = "friend"
MAX_EDGES = 500
# `stranger` may have to search once for each type.
MAX_TYPES = 10
LONGEST_TYPE = 32


class TooManyEdgesError(ValueError):
    def __init__(self, *, is_of_types: bool) -> None:
        self.is_of_types = is_of_types


class Paths:
    """The paths that lead to one person on one wall. Each is searched for once."""

    def __init__(self, uow: UnitOfWork, wall: Wall, goal: int) -> None:
        self._session, self._wall, self._goal = uow.session, wall, goal
        self._found: dict[tuple[int, str], Relation | None] = {}

    def of_type(self, start: int, edge_type: str) -> Relation | None:
        if (start, edge_type) not in self._found:
            graph = Neighbours(self._session, self._wall, edge_type)
            self._found[start, edge_type] = find_relation(start, self._goal, graph)
        return self._found[start, edge_type]

    def of_any_type(self, start: int) -> Relation | None:
        known = (found for (source, _), found in self._found.items() if found and source == start)
        return next(known, None) or next(self._of_each_type(start), None)

    def closest(self, start: int) -> Relation | None:
        return min(self._of_each_type(start), key=lambda path: (path.depth, -path.trust), default=None)

    def _of_each_type(self, start: int) -> Iterator[Relation]:
        for edge_type in dict.fromkeys([*types_linking(self._session, start, self._goal), KNOWS]):
            if found := self.of_type(start, edge_type):
                yield found


def edge_type_from(word: str) -> str | None:
    """The word as a rule spells it, or `None` if no rule could name it as a type."""
    edge_type = plain(word).strip()
    try:
        clauses = parse_rule(f"flag if {edge_type}(owner)").clauses if len(word) <= LONGEST_TYPE else ()
    except RuleError:
        return None
    is_named = [(clause.term.name, clause.subject) for clause in clauses] == [("relationship", edge_type)]
    return edge_type if is_named else None


def relate(uow: UnitOfWork, source_id: int, target_id: int, edge_type: str, trust: float) -> None:
    """`source_id` must be whoever asked: nobody states an edge for someone else."""
    stated = {(edge.type, edge.target_id) for edge in edges_stated_by(uow.session, source_id)}
    stated.add((edge_type, target_id))
    if len(stated) > MAX_EDGES or len({each for each, _ in stated}) > MAX_TYPES:
        raise TooManyEdgesError(is_of_types=len(stated) <= MAX_EDGES)
    uow.session.merge(Edge(source_id=source_id, type=edge_type, target_id=target_id, trust=trust))
    if edge_type == KNOWS:
        reset_replies(uow.session, source_id, target_id)


def unrelate(uow: UnitOfWork, source_id: int, target_id: int, edge_type: str | None) -> list[str]:
    """Takes back edges of one type, or of all. Returns the types of those that there were."""
    removed = set()
    for edge in edges_stated_by(uow.session, source_id):
        if edge.target_id == target_id and edge_type in (None, edge.type):
            uow.session.delete(edge)
            removed.add(edge.type)
    if edge_type in (None, KNOWS) and reset_replies(uow.session, source_id, target_id):
        removed.add(KNOWS)
    return sorted(removed)


@on_forget
def forget_edges(uow: UnitOfWork, person_id: int) -> None:
    """What an admin stated stays while their rules ask about it: a rule can act on a tie, such as `rival`."""
    unused = [edge for edge in edges_to(uow.session, person_id) if not _is_used_by_its_source(uow, edge)]
    for edge in {*unused, *edges_stated_by(uow.session, person_id)}:
        uow.session.delete(edge)


def _is_used_by_its_source(uow: UnitOfWork, edge: Edge) -> bool:
    walls = [*walls_run_by(uow.session, edge.source_id), wall_of_chat(uow.session, edge.source_id)]
    return any(
        (clause.term.name, clause.subject) == ("relationship", edge.type)
        for wall in filter(None, walls)
        for rule in rules_of(wall)
        for clause in rule.clauses
    )
