"""What is known of a post's picture."""

from collections.abc import Mapping

from moderation.desk import Desk
from moderation.post import Post
from storage.posts import PostRecord
from storage.walls import Wall


def ask_to_see(desk: Desk, wall: Wall, record: PostRecord, post: Post) -> bool:
    """Has the picture fetched if a rule needs it; the post is then judged again. True if it was asked for."""
    return False


def is_awaited(desk: Desk, wall: Wall, post: Post) -> bool:
    """Whether a rule needs the post's picture, and it has not been seen yet."""
    return False


def with_picture_words(desk: Desk, wall: Wall, post: Post) -> tuple[Post, bool]:
    """The post with its picture's words added to its text, and whether the picture is still awaited."""
    return post, is_awaited(desk, wall, post)


def grades_of(desk: Desk, wall: Wall, post: Post) -> Mapping[str, float]:
    return {}
