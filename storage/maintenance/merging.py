"""Folding one wall into another."""

from sqlalchemy import select, update

from storage.engine.base import Session
from storage.tables.challenges import Challenge
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall


def merge_walls(session: Session, wall: Wall, duplicate: Wall) -> None:
    """Keeps the duplicate's history, and drops its rules and settings."""
    known = select(Member.person_id).where(Member.wall_id == wall.id)
    session.execute(
        update(Member)
        .where(Member.wall_id == duplicate.id, Member.person_id.not_in(known))
        .values(wall_id=wall.id),
        execution_options={"synchronize_session": False},
    )
    for table in (PostRecord, Sanction, Challenge):
        session.execute(update(table).where(table.wall_id == duplicate.id).values(wall_id=wall.id))
    session.delete(duplicate)
    session.flush()
