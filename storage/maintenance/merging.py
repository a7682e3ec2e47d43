"""Folding one wall into another."""

from sqlalchemy import select, update

from storage.engine.base import Session
from storage.tables.appeals import Appeal
from storage.tables.challenges import Challenge
from storage.tables.lockdowns import Lockdown, lockdown_of
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall


def merge_walls(session: Session, wall: Wall, duplicate: Wall) -> None:
    """Keeps the duplicate's history, and drops its rules and settings."""
    challenged = select(Member).where(Member.wall_id == duplicate.id, Member.is_challenged)
    for twin in session.scalars(challenged).all():
        if member := session.get(Member, (wall.id, twin.person_id)):
            member.is_challenged, member.restriction = True, twin.restriction
    # Nothing else knows the permissions that the group had.
    if lockdown_of(session, wall) is None:
        session.execute(update(Lockdown).where(Lockdown.wall_id == duplicate.id).values(wall_id=wall.id))
    known = select(Member.person_id).where(Member.wall_id == wall.id)
    session.execute(
        update(Member)
        .where(Member.wall_id == duplicate.id, Member.person_id.not_in(known))
        .values(wall_id=wall.id),
        execution_options={"synchronize_session": False},
    )
    for table in (PostRecord, Sanction, Appeal, Challenge):
        session.execute(update(table).where(table.wall_id == duplicate.id).values(wall_id=wall.id))
    session.delete(duplicate)
    session.flush()
