"""Posts on a personal wall. Each is judged first, and nobody sees it unless it passes."""

from collections.abc import Sequence

from moderation.core.effects import ACTING, SENDING, EffectKind
from moderation.core.jobs import chore
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, Desk
from moderation.judging.judge import judge
from moderation.pictures import fetching
from moderation.privacy.erasers import on_forget
from moderation.review import decisions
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


def write_on_wall(desk: Desk, wall: Wall, post: Post) -> None:
    record = judge(desk, wall, post)
    if record is None:
        return
    desk.session.add(WallPost(wall_id=wall.id, record_id=record.id, sender_id=record.sender_id))
    if post.album_id is None:
        conclude(desk, wall, record)
    else:
        key = f"conclude:{wall.id}:{post.album_id}"
        CONCLUDE.emit(desk, wall.chat_id, delay=ALBUM_SECONDS, key=key, post_id=record.id)


@fetching.after_seeing
def conclude_after_seeing(desk: Desk, wall: Wall, record: PostRecord) -> None:
    if not wall.is_personal:
        return
    if record.album_id is None:
        conclude(desk, wall, record)
    else:
        CONCLUDE.emit(desk, wall.chat_id, key=f"conclude:{wall.id}:{record.album_id}", post_id=record.id)


def conclude(desk: Desk, wall: Wall, record: PostRecord, success: str = "published") -> None:
    """Publishes what passed and tells the visitor, once every picture of the post has been judged."""
    personal = personal_walls.lock_wall(desk.session, wall.id)
    parts = _parts_of(desk, wall, record)
    posts = personal_walls.posts_for_records(desk.session, [part.id for part in parts])
    waiting = [part for part in parts if part.id in posts and posts[part.id].published_at is None]
    if not waiting or any(_awaits_picture(desk, wall, part) for part in waiting):
        return
    for part in waiting:
        if _has_passed(part):
            _publish(desk, wall, personal, posts[part.id], part)
        else:
            desk.session.delete(posts[part.id])
    if all(map(_has_passed, waiting)):
        _tell_visitor(desk, waiting[0], success)
    else:
        lead = next((part for part in parts if not _has_passed(part) and part.lead_id is None), waiting[0])
        _tell_visitor(desk, lead, "held" if lead.is_held else "refused")


@decisions.on_personal_decision
def follow_decision(desk: Desk, wall: Wall, record: PostRecord, is_approved: bool) -> None:
    parts = _parts_of(desk, wall, record)
    posts = personal_walls.posts_for_records(desk.session, [part.id for part in parts])
    if is_approved:
        for part in parts:
            if part.id not in posts and _has_passed(part):
                desk.session.add(WallPost(wall_id=wall.id, record_id=part.id, sender_id=part.sender_id))
        conclude(desk, wall, record, "approved")
        return
    was_waiting = any(post.published_at is None for post in posts.values())
    for post in posts.values():
        _withdraw(desk, post)
    if was_waiting or (record.action == "notify" and record.decisions == 1):
        _tell_visitor(desk, record, "declined")


def remove_from_wall(desk: Desk, wall: Wall, post: WallPost, by_id: int) -> None:
    """By the wall's owner or the post's author. Tidying a wall is no offence of the author's."""
    record = desk.session.get(PostRecord, post.record_id)
    if record is not None:
        # Without its words, no old card can bring it back, and the review queue drops it.
        record.fate, record.body = "removed", None
    if by_id != post.sender_id:
        desk.audit(wall, by_id, "removed a post of", subject_id=post.sender_id)
    _withdraw(desk, post)


@chore(every_seconds=60)
def withdraw_overruled(desk: Desk) -> None:
    """A post can be judged again after it is published, as when its copies elsewhere are reported."""
    for post in personal_walls.overruled_posts(desk.session, desk.now - desk.policy.keep_texts_days * DAY):
        _withdraw(desk, post)
    personal_walls.purge_unpublished(desk.session)


@on_forget
def forget_wall_posts(desk: Desk, person_id: int) -> None:
    for post in personal_walls.posts_written_by(desk.session, person_id):
        _withdraw(desk, post)


def _publish(desk: Desk, wall: Wall, personal: PersonalWall, post: WallPost, record: PostRecord) -> None:
    original = Post.from_json(record.body or {}).original
    post.original = {field: original[field] for field in _PUBLISHED_FIELDS if field in original}
    post.published_at = desk.now
    if record.sender_id != wall.owner_id:
        SHOW_OWNER.emit(desk, wall.chat_id, post_id=record.id)
    if personal.channel_id is not None:
        COPY.emit(desk, personal.channel_id, post_id=record.id)


def _withdraw(desk: Desk, post: WallPost) -> None:
    if post.copy is not None:
        owner_id = desk.wall(post.wall_id).owner_id
        RETRACT.emit(desk, post.copy["chat_id"], message_ids=post.copy["message_ids"], owner_id=owner_id)
    desk.session.delete(post)


def _tell_visitor(desk: Desk, record: PostRecord, outcome: str) -> None:
    TELL_VISITOR.emit(desk, record.chat_id, post_id=record.id, outcome=outcome)


def _parts_of(desk: Desk, wall: Wall, record: PostRecord) -> Sequence[PostRecord]:
    return album_parts(desk.session, wall, record.album_id) if record.album_id else [record]


def _has_passed(record: PostRecord) -> bool:
    return record.fate in ("visible", "restored") and record.body is not None


def _awaits_picture(desk: Desk, wall: Wall, record: PostRecord) -> bool:
    return _has_passed(record) and fetching.is_awaited(desk, wall, Post.from_json(record.body or {}))
