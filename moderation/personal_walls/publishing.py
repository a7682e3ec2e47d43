"""Posts on a personal wall. Each is judged first, and nobody sees it unless it passes."""

from collections.abc import Sequence

from moderation.core.deeds import Deed
from moderation.core.effects import ACTING, SENDING, EffectKind
from moderation.core.jobs import job
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.judging.judge import judge
from moderation.pictures import fetching
from moderation.privacy.erasers import on_forget
from moderation.review import decisions
from moderation.spammers.bios import awaits_bio
from storage.tables import personal_walls
from storage.tables.personal_walls import PersonalWall, WallPost
from storage.tables.posts import PostRecord, album_parts
from storage.tables.walls import Wall

# post_id: the album has had time to arrive
CONCLUDE = EffectKind("conclude", ACTING, 3)
# post_id, outcome (published, approved, held, refused or declined); addressed to the visitor
TELL_VISITOR = EffectKind("tell visitor", SENDING, 0)
# post_id; addressed to the owner
SHOW_OWNER = EffectKind("show owner", SENDING, 0)
# post_id; addressed to the channel
COPY = EffectKind("copy to channel", SENDING, 0)
# message_ids, owner_id; addressed to the channel
RETRACT = EffectKind("retract", ACTING, 0)

# Telegram does not say where an album ends, and its caption may come with any part.
ALBUM_SECONDS = 2
PICTURE_FIELDS = frozenset({"photo", "sticker", "video", "animation", "video_note", "document"})
# Buttons, link previews and the origin of a forward are left behind.
_PUBLISHED_FIELDS = ("text", "entities", "caption", "caption_entities", "has_media_spoiler", *PICTURE_FIELDS)


def write_on_wall(uow: UnitOfWork, wall: Wall, post: Post) -> None:
    record = judge(uow, wall, post)
    if record is None:
        return
    uow.session.add(WallPost(wall_id=wall.id, record_id=record.id, sender_id=record.sender_id))
    if post.album_id is None:
        conclude(uow, wall, record)
    else:
        key = f"conclude:{wall.id}:{post.album_id}"
        CONCLUDE.emit(uow, wall.chat_id, delay=ALBUM_SECONDS, key=key, post_id=record.id)


# After the hooks that may still remove the post.
@fetching.after_fetching(priority=1)
def conclude_after_fetching(uow: UnitOfWork, wall: Wall, record: PostRecord) -> None:
    if not wall.is_personal:
        return
    if record.album_id is None:
        conclude(uow, wall, record)
    else:
        CONCLUDE.emit(uow, wall.chat_id, key=f"conclude:{wall.id}:{record.album_id}", post_id=record.id)


def conclude(uow: UnitOfWork, wall: Wall, record: PostRecord, success: str = "published") -> None:
    """Publishes what passed and tells the visitor, once the post's pictures and the bio are judged."""
    personal = personal_walls.lock_wall(uow.session, wall.id)
    parts = _parts_of(uow, wall, record)
    posts = personal_walls.posts_for_records(uow.session, [part.id for part in parts])
    waiting = [part for part in parts if part.id in posts and posts[part.id].published_at is None]
    if not waiting or any(_awaits_facts(uow, wall, part) for part in waiting):
        return
    for part in waiting:
        if _has_passed(part):
            _publish(uow, wall, personal, posts[part.id], part)
        else:
            uow.session.delete(posts[part.id])
    if all(map(_has_passed, waiting)):
        _tell_visitor(uow, waiting[0], success)
    else:
        lead = next((part for part in parts if not _has_passed(part) and part.lead_id is None), waiting[0])
        _tell_visitor(uow, lead, "held" if lead.is_held else "refused")


@decisions.on_personal_decision
def follow_decision(uow: UnitOfWork, wall: Wall, record: PostRecord, is_approved: bool) -> None:
    parts = _parts_of(uow, wall, record)
    posts = personal_walls.posts_for_records(uow.session, [part.id for part in parts])
    if is_approved:
        for part in parts:
            if part.id not in posts and _has_passed(part):
                uow.session.add(WallPost(wall_id=wall.id, record_id=part.id, sender_id=part.sender_id))
        conclude(uow, wall, record, "approved")
        return
    was_waiting = any(post.published_at is None for post in posts.values())
    for post in posts.values():
        _withdraw(uow, post)
    if was_waiting or (record.action == "notify" and record.decisions == 1):
        _tell_visitor(uow, record, "declined")


def remove_from_wall(uow: UnitOfWork, wall: Wall, post: WallPost, by_id: int) -> None:
    """By the wall's owner or the post's author. Tidying a wall is no offence of the author's."""
    record = uow.session.get(PostRecord, post.record_id)
    if record is not None:
        # Without its words, no old card can bring it back, and the review queue drops it.
        record.fate, record.body, record.signature = "removed", None, None
    if by_id != post.sender_id:
        uow.audit(wall, by_id, Deed.WALL_POST_REMOVED, subject_id=post.sender_id)
    _withdraw(uow, post)


@job(every_seconds=60)
def withdraw_overruled(uow: UnitOfWork) -> None:
    """A post can be judged again after it is published, as when its copies elsewhere are reported."""
    for post in personal_walls.overruled_posts(uow.session, uow.now - uow.policy.keep_texts_days * DAY):
        _withdraw(uow, post)
    personal_walls.purge_unpublished(uow.session)


@on_forget
def forget_wall_posts(uow: UnitOfWork, person_id: int) -> None:
    for post in personal_walls.posts_written_by(uow.session, person_id):
        _withdraw(uow, post)


def _publish(uow: UnitOfWork, wall: Wall, personal: PersonalWall, post: WallPost, record: PostRecord) -> None:
    original = Post.from_json(record.body or {}).original
    post.original = {field: original[field] for field in _PUBLISHED_FIELDS if field in original}
    post.published_at = uow.now
    if record.sender_id != wall.owner_id:
        SHOW_OWNER.emit(uow, wall.chat_id, post_id=record.id)
    if personal.channel_id is not None:
        COPY.emit(uow, personal.channel_id, post_id=record.id)


def _withdraw(uow: UnitOfWork, post: WallPost) -> None:
    if post.copy is not None:
        owner_id = uow.wall(post.wall_id).owner_id
        RETRACT.emit(uow, post.copy["chat_id"], message_ids=post.copy["message_ids"], owner_id=owner_id)
    uow.session.delete(post)


def _tell_visitor(uow: UnitOfWork, record: PostRecord, outcome: str) -> None:
    TELL_VISITOR.emit(uow, record.chat_id, post_id=record.id, outcome=outcome)


def _parts_of(uow: UnitOfWork, wall: Wall, record: PostRecord) -> Sequence[PostRecord]:
    return album_parts(uow.session, wall, record.album_id) if record.album_id else [record]


def _has_passed(record: PostRecord) -> bool:
    return record.fate in ("visible", "restored") and record.body is not None


def _awaits_facts(uow: UnitOfWork, wall: Wall, record: PostRecord) -> bool:
    return _has_passed(record) and (
        fetching.is_awaited(uow, wall, Post.from_json(record.body or {})) or awaits_bio(uow, record.id)
    )
