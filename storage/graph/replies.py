"""On how many days one person answered another in a group, and the `knows` edges that grew from it."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from sqlalchemy import ColumnElement, Executable, Index, bindparam, delete, func, select, update
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Session, WallId
from storage.tables.walls import Wall


class Replies(NamedTuple):
    source_id: int
    target_id: int
    days: int
    last_day: int  # days since 1970, UTC


class ReplyCount(Base):
    __tablename__ = "replies"
    __table_args__ = (Index(None, "target_id", "wall_id", "source_id", "trust"), {"sqlite_with_rowid": False})

    source_id: Mapped[int] = mapped_column(primary_key=True)
    wall_id: Mapped[WallId] = mapped_column(primary_key=True)
    target_id: Mapped[int] = mapped_column(primary_key=True)
    days: Mapped[int]
    last_day: Mapped[int]
    trust: Mapped[float | None]  # of the edge; None while there is none


def count_reply(session: Session, wall: Wall, source_id: int, target_id: int, day: int) -> int | None:
    """The new number of days, or `None` if this day was counted already. One statement, as it runs often."""
    row = {"wall_id": wall.id, "source_id": source_id, "target_id": target_id, "days": 1, "last_day": day}
    connection = session.connection()
    days: int | None = connection.scalar(_counting(connection.dialect.name), row)
    return days


@cache
def _counting(dialect: str) -> Executable:
    insert = postgresql.insert(ReplyCount) if dialect == "postgresql" else sqlite.insert(ReplyCount)
    return insert.on_conflict_do_update(
        index_elements=["source_id", "wall_id", "target_id"],
        set_={"days": ReplyCount.days + 1, "last_day": insert.excluded.last_day},
        where=ReplyCount.last_day < insert.excluded.last_day,
    ).returning(ReplyCount.days)


def reply_count(session: Session, wall: Wall, source_id: int, target_id: int) -> ReplyCount | None:
    # `count_reply` goes round the session, so a row that the session holds may be out of date.
    return session.get(ReplyCount, (source_id, wall.id, target_id), populate_existing=True)


def replies_on_wall(session: Session, wall: Wall) -> Iterator[Replies]:
    query = select(ReplyCount.source_id, ReplyCount.target_id, ReplyCount.days, ReplyCount.last_day)
    rows = session.execute(query.where(ReplyCount.wall_id == wall.id).execution_options(yield_per=1000))
    return (Replies(*row) for row in rows)


def merge_replies(session: Session, wall: Wall, batch: Sequence[Replies]) -> None:
    """Keeps the greater of each number: the two counts may cover the same days."""
    is_postgresql = session.get_bind().dialect.name == "postgresql"
    insert = postgresql.insert(ReplyCount) if is_postgresql else sqlite.insert(ReplyCount)
    greater = func.greatest if is_postgresql else func.max
    merging = insert.on_conflict_do_update(
        index_elements=["source_id", "wall_id", "target_id"],
        set_={
            "days": greater(ReplyCount.days, insert.excluded.days),
            "last_day": greater(ReplyCount.last_day, insert.excluded.last_day),
        },
    )
    session.connection().execute(merging, [{**replies._asdict(), "wall_id": wall.id} for replies in batch])


_GROWN = select(func.count()).where(
    ReplyCount.source_id == bindparam("source_id"),
    ReplyCount.wall_id == bindparam("wall_id"),
    ReplyCount.trust.is_not(None),
)


def count_grown_from(session: Session, wall: Wall, source_id: int) -> int:
    return session.scalar(_GROWN, {"source_id": source_id, "wall_id": wall.id}) or 0


def count_grown_on(session: Session, wall: Wall) -> int:
    query = select(func.count()).where(ReplyCount.wall_id == wall.id, ReplyCount.trust.is_not(None))
    return session.scalar(query) or 0


def count_people_known_by(session: Session, person_id: int) -> int:
    people = func.count(ReplyCount.target_id.distinct())
    query = select(people).where(ReplyCount.source_id == person_id, ReplyCount.trust.is_not(None))
    return session.scalar(query) or 0


def reset_replies(session: Session, source_id: int, target_id: int) -> bool:
    """In every group. True if an edge had grown."""
    pair = (ReplyCount.source_id == source_id, ReplyCount.target_id == target_id)
    had_grown = session.scalar(select(func.count(ReplyCount.trust)).where(*pair))
    session.execute(update(ReplyCount).where(*pair).values(days=0, trust=None))
    return bool(had_grown)


def delete_replies_of(session: Session, person_id: int) -> None:
    _delete(session, (ReplyCount.source_id == person_id) | (ReplyCount.target_id == person_id))


def purge_replies(session: Session, counts_before: int, edges_before: int) -> None:
    is_idle_count = ReplyCount.trust.is_(None) & (ReplyCount.last_day < counts_before)
    _delete(session, is_idle_count | (ReplyCount.last_day < edges_before))


def _delete(session: Session, condition: ColumnElement[bool]) -> None:
    session.flush()
    session.connection().execute(delete(ReplyCount).where(condition))
