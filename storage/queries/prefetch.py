"""Loading the rows that a run of messages will need in three queries, instead of three for each message."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from sqlalchemy import bindparam, select

from storage.engine.base import Session
from storage.tables.people import Member, Person
from storage.tables.walls import PREFETCHED_WALLS, Wall

_WALLS = select(Wall).where(Wall.chat_id.in_(bindparam("chats", expanding=True)))
_PEOPLE = select(Person).where(Person.id.in_(bindparam("people", expanding=True)))
# "+ 0" makes it a filter: looking up every pair of the two lists would cost more.
_MEMBERS = select(Member).where(
    Member.person_id.in_(bindparam("people", expanding=True)),
    (Member.wall_id + 0).in_(bindparam("walls", expanding=True)),
)


@contextmanager
def prefetch_rows(session: Session, chat_ids: Collection[int], person_ids: Collection[int]) -> Iterator[None]:
    """The block must change these walls, people and members only through the session."""
    walls = session.scalars(_WALLS, {"chats": list(chat_ids)}).all()
    whose = {"people": list(person_ids), "walls": [wall.id for wall in walls]}
    # The session finds a row without a query for as long as something refers to it.
    held = [*session.scalars(_PEOPLE, whose), *session.scalars(_MEMBERS, whose)]
    session.info[PREFETCHED_WALLS] = {wall.chat_id: wall for wall in walls}
    try:
        yield
    finally:
        del session.info[PREFETCHED_WALLS], held
