"""The social graph."""

from moderation.desk import Desk
from rules.facts import Relation
from storage.walls import Wall


def relation_between(desk: Desk, wall: Wall, start: int, goal: int, edge_type: str | None) -> Relation | None:
    return None


def note_reply(desk: Desk, wall: Wall, sender_id: int, replied_to: int, at: float) -> None:
    """Called for each accepted message that answers someone."""
