"""Profiles. An entry stays until it is unset or, if it is the person's own, until /forgetme."""

from sqlalchemy import Index, bindparam, delete, false, select, true, union_all
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Session, WallId
from storage.engine.prepared import Prepared
from storage.tables.walls import Wall


class OwnEntry(Base):
    """What someone says of themselves. It holds on every wall."""

    __tablename__ = "profile_entries"
    __table_args__ = ({"sqlite_with_rowid": False},)

    person_id: Mapped[int] = mapped_column(primary_key=True)
    attribute: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]


class AdminEntry(Base):
    """What a wall's admins say of someone. It holds on that wall alone."""

    __tablename__ = "profile_overrides"
    __table_args__ = (Index(None, "wall_id"), {"sqlite_with_rowid": False})

    person_id: Mapped[int] = mapped_column(primary_key=True)
    wall_id: Mapped[WallId] = mapped_column(primary_key=True)
    attribute: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]


_ENTRIES = Prepared(
    union_all(
        select(false(), OwnEntry.attribute, OwnEntry.value).where(
            OwnEntry.person_id == bindparam("person_id")
        ),
        select(true(), AdminEntry.attribute, AdminEntry.value).where(
            AdminEntry.person_id == bindparam("person_id"), AdminEntry.wall_id == bindparam("wall_id")
        ),
    )
)


def profile_entries(
    session: Session, person_id: int, wall: Wall | None
) -> tuple[dict[str, str], dict[str, str]]:
    """The person's own entries, and those by the wall's admins."""
    entries: tuple[dict[str, str], dict[str, str]] = ({}, {})
    values = {"person_id": person_id, "wall_id": wall.id if wall else None}
    for is_by_admin, attribute, value in _ENTRIES.rows(session, values):
        entries[is_by_admin][attribute] = value
    return entries


def put_entry(session: Session, person_id: int, wall: Wall | None, attribute: str, value: str) -> None:
    fields = {"person_id": person_id, "attribute": attribute, "value": value}
    session.merge(OwnEntry(**fields) if wall is None else AdminEntry(wall_id=wall.id, **fields))


def delete_entry(session: Session, person_id: int, wall: Wall | None, attribute: str) -> bool:
    entry = (
        session.get(OwnEntry, (person_id, attribute))
        if wall is None
        else session.get(AdminEntry, (person_id, wall.id, attribute))
    )
    if entry is not None:
        session.delete(entry)
    return entry is not None


def delete_own_entries(session: Session, person_id: int) -> None:
    session.execute(delete(OwnEntry).where(OwnEntry.person_id == person_id))
