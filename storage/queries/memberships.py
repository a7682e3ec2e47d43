"""Whether someone is in any of the bot's groups."""

from sqlalchemy import select

from storage.engine.base import Session
from storage.tables.people import Member
from storage.tables.walls import Wall


def is_in_some_group(session: Session, person_id: int) -> bool:
    """One who was banned counts: they may have come to appeal."""
    walls = select(Wall).join(Member, Member.wall_id == Wall.id).where(Member.person_id == person_id)
    return any(not wall.is_personal for wall in session.scalars(walls.where(Wall.is_active)))
