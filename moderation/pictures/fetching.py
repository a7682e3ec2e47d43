"""Asking for a post's picture. It is fetched after the text is judged, so text never waits for it."""

from bisect import insort
from collections.abc import Callable

from moderation.core.effects import EffectKind
from moderation.core.jobs import job
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.pictures.needs import Need
from moderation.privacy.erasers import on_forget
from storage.queues.outbox import has_effect
from storage.tables.pictures import SeenPicture, erase_seen_pictures_of, purge_seen_pictures
from storage.tables.posts import PostRecord, recent_posts
from storage.tables.walls import Wall

PICTURE_LANE = "see"
# post_id, media_id, needs
FETCH_PICTURE = EffectKind("see", PICTURE_LANE, 1)

_RECENT_POSTS = 1000
_RECENT_PICTURES = 50
_RETRY_SECONDS = 60
_PURGE_STEP = 500

Hook = Callable[[UnitOfWork, Wall, PostRecord], None]
_AFTER_FETCHING: list[tuple[int, Hook]] = []


def after_fetching(priority: int) -> Callable[[Hook], Hook]:
    """`hook(uow, wall, record)` runs once the picture is seen or given up on, and the post judged again.

    A lower `priority` goes first.
    """

    def register(hook: Hook) -> Hook:
        insort(_AFTER_FETCHING, (priority, hook), key=lambda entry: entry[0])
        return hook

    return register


def run_fetch_hooks(uow: UnitOfWork, wall: Wall, record: PostRecord) -> None:
    for _, hook in _AFTER_FETCHING:
        hook(uow, wall, record)


def is_awaited(uow: UnitOfWork, wall: Wall, post: Post) -> bool:
    """Whether one of the post's pictures is on its way, so that `after_fetching` is still to come."""
    return any(has_effect(uow.session, _key(wall, post.showing(each))) for each in post.all_pictures)


def request_picture(uow: UnitOfWork, wall: Wall, record: PostRecord, post: Post, needs: Need) -> None:
    key = _key(wall, post)
    FETCH_PICTURE.emit(
        uow, wall.chat_id, key=key, post_id=record.id, media_id=post.media_id, needs=int(needs)
    )


def fetch_picture(uow: UnitOfWork, wall: Wall, record: PostRecord) -> bool:
    """For their hashes, whatever the rules need. False if there is nothing to wait for."""
    if not record.body:
        return False
    post = Post.from_json(record.body)
    asked = [_fetch_for_hash(uow, wall, record, post.showing(each)) for each in post.own_pictures]
    return any(asked)


def _fetch_for_hash(uow: UnitOfWork, wall: Wall, record: PostRecord, post: Post) -> bool:
    seen = seen_picture(uow, post)
    if seen is not None and seen.seen_at < uow.now - _RETRY_SECONDS:
        note_posted(uow, post)
    if Need.LOOKS in tried_on(uow, post):
        return False
    request_picture(uow, wall, record, post, Need.LOOKS)
    return True


def fetch_recent_pictures(uow: UnitOfWork, wall: Wall, since: float) -> None:
    """The newest pictures that are still showing and were never seen."""
    asked = 0
    for record in recent_posts(uow.session, wall, since, fate="visible", limit=_RECENT_POSTS):
        body = record.body or {}
        if (body.get("has_picture") or body.get("more_pictures")) and asked < _RECENT_PICTURES:
            asked += fetch_picture(uow, wall, record)


def note_posted(uow: UnitOfWork, post: Post) -> None:
    """A file that is posted again is remembered for longer, and gets another try if it was out of reach."""
    for seen in filter(None, (uow.session.get(SeenPicture, each) for each in post.all_pictures)):
        if seen.missed:
            seen.tried, seen.missed = seen.tried & ~seen.missed, 0
        if seen.seen_at < uow.now - DAY / 24:
            seen.seen_at = uow.now


def tried_on(uow: UnitOfWork, post: Post) -> Need:
    seen = seen_picture(uow, post)
    if seen is None:
        return Need.NOTHING
    tried = Need(seen.tried)
    return tried if seen.model == uow.policy.image_model else tried & ~Need.MODEL


@job(every_seconds=600)
def purge_old_seen_pictures(uow: UnitOfWork) -> bool:
    return bool(purge_seen_pictures(uow.session, uow.now - uow.policy.keep_texts_days * DAY, _PURGE_STEP))


@on_forget
def erase_seen_pictures(uow: UnitOfWork, person_id: int) -> None:
    erase_seen_pictures_of(uow.session, person_id)


def seen_picture(uow: UnitOfWork, post: Post) -> SeenPicture | None:
    return uow.session.get(SeenPicture, post.media_id) if post.has_picture and post.media_id else None


def _key(wall: Wall, post: Post) -> str:
    return f"see:{wall.id}:{post.chat_id}:{post.message_id}:{post.media_id}"
