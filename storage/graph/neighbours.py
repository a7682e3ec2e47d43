"""Reading the social graph one step at a time: stated edges, and the `knows` edges of one wall."""

import json
from collections.abc import Collection, Iterable
from functools import cache
from typing import Any, cast

from sqlalchemy import ARRAY, BigInteger, ColumnElement, any_, bindparam, exists, func, select

from storage.engine.base import Session
from storage.engine.prepared import Prepared
from storage.graph.edges import Edge
from storage.graph.replies import ReplyCount
from storage.tables.walls import Wall

KNOWS = "knows"
Edges = Iterable[tuple[int, int, float]]


class Neighbours:
    """The edges of one type that count on a wall, as (source, target, trust)."""

    def __init__(self, session: Session, wall: Wall, edge_type: str) -> None:
        self._session = session
        self._is_sqlite = session.get_bind().dialect.name == "sqlite"
        self._grown = None if edge_type != KNOWS else "owner" if wall.is_personal else "wall"
        self._values = {"type": edge_type, "wall_id": wall.id, "owner_id": wall.owner_id}

    def edges_from(self, people: Collection[int]) -> Edges:
        return self._fetch("source_id", people)

    def edges_to(self, people: Collection[int]) -> Edges:
        return self._fetch("target_id", people)

    def edges_between(self, sources: Collection[int], targets: Collection[int]) -> Edges:
        if len(sources) < len(targets):
            return self._fetch("source_id", sources, targets)
        return self._fetch("target_id", targets, sources)

    def _fetch(self, near: str, people: Collection[int], others: Collection[int] | None = None) -> Edges:
        values = {**self._values, "people": self._packed(people), "others": self._packed(others or ())}
        query = _edges_query(self._is_sqlite, self._grown, near, others is not None)
        return cast(Edges, query.rows(self._session, values))

    def _packed(self, people: Collection[int]) -> str | list[int]:
        return json.dumps(list(people)) if self._is_sqlite else list(people)


@cache
def _edges_query(is_sqlite: bool, grown: str | None, near: str, is_narrowed: bool) -> Prepared:
    def among(column: ColumnElement[int], name: str) -> ColumnElement[bool]:
        # One parameter holds the whole list, so the statement is prepared once and has no limit on length.
        if is_sqlite:
            return column.in_(select(func.json_each(bindparam(name)).table_valued("value")))
        return column == any_(bindparam(name, type_=ARRAY(BigInteger)))

    def edges_of(table: type[Edge | ReplyCount]) -> Any:
        query = select(table.source_id, table.target_id, table.trust)
        query = query.where(among(getattr(table, near), "people"))
        far = table.target_id if near == "source_id" else table.source_id
        # "+ 0" makes it a filter: looking up every pair of the two lists would cost far more.
        return query.where(among(far + 0, "others")) if is_narrowed else query

    stated = edges_of(Edge).where(Edge.type == bindparam("type"))
    if grown is None:
        return Prepared(stated)
    scope = (
        ReplyCount.wall_id == bindparam("wall_id")
        if grown == "wall"
        else ReplyCount.source_id == bindparam("owner_id")
    )
    return Prepared(stated.union_all(edges_of(ReplyCount).where(scope, ReplyCount.trust.is_not(None))))


_INCOMING = select(Edge.type).where(Edge.target_id == bindparam("goal")).distinct().subquery()
_SHARED_TYPES = Prepared(
    select(_INCOMING.c.type).where(
        exists().where(Edge.source_id == bindparam("start"), Edge.type == _INCOMING.c.type)
    )
)


def types_linking(session: Session, start: int, goal: int) -> list[str]:
    """The types that a path could have: of edges that both leave `start` and reach `goal`."""
    return sorted(name for (name,) in _SHARED_TYPES.rows(session, {"start": start, "goal": goal}))
