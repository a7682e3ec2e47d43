"""A person's own wall, and who may write on it."""

import secrets
from dataclasses import dataclass

from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.people.members import Admin, appoint
from moderation.people.relations import FRIEND
from moderation.walls.lifecycle import open_wall
from rules.evaluation.facts import Sender
from storage.graph.edges import Edge
from storage.tables.personal_walls import PersonalWall, count_written
from storage.tables.posts import album_parts
from storage.tables.walls import Wall, wall_of_chat


@dataclass(frozen=True)
class Limit:
    posts: int
    seconds: int
    is_per_visitor: bool


LIMITS = (
    Limit(10, 600, is_per_visitor=True),
    Limit(30, DAY, is_per_visitor=True),
    Limit(60, 3600, is_per_visitor=False),
    Limit(300, DAY, is_per_visitor=False),
)


def personal_wall_of(uow: UnitOfWork, owner_id: int) -> PersonalWall | None:
    wall = wall_of_chat(uow.session, owner_id)
    return uow.session.get(PersonalWall, wall.id) if wall is not None else None


def open_personal_wall(uow: UnitOfWork, owner: Sender) -> PersonalWall:
    # No title: the classifier reads a title as the topic of the conversation, and a name is none.
    wall = open_wall(uow, owner.id, "personal", "")
    appoint(uow, wall, Admin(owner, is_owner=True))
    personal = PersonalWall(wall_id=wall.id, key=new_key())
    uow.session.add(personal)
    uow.session.flush()
    return personal


def new_key() -> str:
    return secrets.token_hex(8)


def limit_reached(uow: UnitOfWork, wall: Wall, post: Post) -> Limit | None:
    """An album counts once. Strangers cannot lock the owner's friends out, as only their own limits apply."""
    sender_id = post.sender.id
    if sender_id == wall.owner_id or (post.album_id and album_parts(uow.session, wall, post.album_id)):
        return None
    is_friend = uow.session.get(Edge, (wall.owner_id, FRIEND, sender_id)) is not None
    for limit in LIMITS:
        if limit.is_per_visitor or not is_friend:
            counted = sender_id if limit.is_per_visitor else None
            if count_written(uow.session, wall.id, post.sent_at - limit.seconds, counted) >= limit.posts:
                return limit
    return None
