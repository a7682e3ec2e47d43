"""What the community has said of a message."""

from dataclasses import dataclass

from moderation.desk import Desk
from moderation.post import Post
from storage.posts import PostRecord
from storage.walls import Wall


@dataclass(frozen=True)
class Reputation:
    is_catalogued: bool = False
    is_contested: bool = False
    reports: int = 0


def reputation_of(desk: Desk, wall: Wall, post: Post) -> Reputation:
    return Reputation()


def note_post(desk: Desk, wall: Wall, record: PostRecord, post: Post) -> None:
    """Called for each version of each post that rules apply to, before they are applied."""
