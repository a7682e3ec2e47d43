"""What is known of a post's picture. It is fetched after the text is judged, so text never waits for it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from classifier.pictures.hashing import PictureHash
from classifier.pictures.neighbours import ACCEPTABLE, grade_by_neighbours
from moderation.core.effects import EffectKind
from moderation.core.jobs import chore
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, Desk
from moderation.pictures.needs import Need, can_read, needs_of
from moderation.privacy.erasers import on_forget
from rules.evaluation.facts import Facts
from rules.evaluation.links import find_links
from rules.language.parser import Rule
from storage.queues.outbox import has_effect
from storage.tables.pictures import Sighting, erase_sightings_of, examples_on, purge_sightings
from storage.tables.posts import PostRecord, recent_posts
from storage.tables.walls import Wall

SEEING = "see"
# post_id, media_id, needs
SEE = EffectKind("see", SEEING, 1)

_RECENT_POSTS = 1000
_RECENT_PICTURES = 50
_RETRY_SECONDS = 60
_PURGE_STEP = 500

Hook = Callable[[Desk, Wall, PostRecord], None]
_AFTER_SEEING: list[Hook] = []


def after_seeing(hook: Hook) -> Hook:
    """`hook(desk, wall, record)` runs once the picture is seen or given up on, and the post judged again."""
    _AFTER_SEEING.append(hook)
    return hook


def tell_seen(desk: Desk, wall: Wall, record: PostRecord) -> None:
    for hook in _AFTER_SEEING:
        hook(desk, wall, record)


def is_awaited(desk: Desk, wall: Wall, post: Post) -> bool:
    """Whether the post's picture is on its way, so that `after_seeing` is still to come."""
    return post.has_picture and has_effect(desk.session, _key(wall, post))


def ask_to_see(desk: Desk, wall: Wall, record: PostRecord, post: Post, needs: Need) -> None:
    key = _key(wall, post)
    SEE.emit(desk, wall.chat_id, key=key, post_id=record.id, media_id=post.media_id, needs=int(needs))


def fetch_picture(desk: Desk, wall: Wall, record: PostRecord) -> bool:
    """For its hash, whatever the rules need. False if there is nothing to wait for."""
    post = Post.from_json(record.body) if record.body else None
    if post is None or not post.has_picture:
        return False
    sighting = _sighting(desk, post)
    if sighting is not None and sighting.seen_at < desk.now - _RETRY_SECONDS:
        note_posted(desk, post)
    if Need.LOOKS in tried_on(desk, post):
        return False
    ask_to_see(desk, wall, record, post, Need.LOOKS)
    return True


def fetch_recent_pictures(desk: Desk, wall: Wall, since: float) -> None:
    """The newest pictures that are still showing and were never seen."""
    asked = 0
    for record in recent_posts(desk.session, wall, since, fate="visible", limit=_RECENT_POSTS):
        if record.body and record.body["has_picture"] and asked < _RECENT_PICTURES:
            asked += fetch_picture(desk, wall, record)


def note_posted(desk: Desk, post: Post) -> None:
    """A file that is posted again is remembered for longer, and gets another try if it was out of reach."""
    if sighting := _sighting(desk, post):
        if sighting.missed:
            sighting.tried, sighting.missed = sighting.tried & ~sighting.missed, 0
        if sighting.seen_at < desk.now - DAY / 24:
            sighting.seen_at = desk.now


def tried_on(desk: Desk, post: Post) -> Need:
    sighting = _sighting(desk, post)
    if sighting is None:
        return Need.NOTHING
    tried = Need(sighting.tried)
    return tried if sighting.model == desk.policy.image_model else tried & ~Need.MODEL


def still_needed(desk: Desk, wall: Wall, post: Post, rules: Sequence[Rule], facts: Facts) -> Need:
    if not post.has_picture or post.media_id is None:
        return Need.NOTHING
    return needs_of(desk, wall, rules, facts, tried_on(desk, post))


def hash_of(desk: Desk, post: Post) -> PictureHash | None:
    """`None` until the picture has been seen, and for one that is damaged or too plain to recognise."""
    sighting = _sighting(desk, post)
    return PictureHash(sighting.signature) if sighting and sighting.signature else None


def words_of(desk: Desk, wall: Wall, post: Post) -> str:
    sighting = _sighting(desk, post) if post.has_picture and can_read(wall) else None
    return (sighting.words if sighting else None) or ""


def with_words(post: Post, words: str) -> Post:
    """The post as if its picture's words were in its caption."""
    content = post.content
    links = tuple(dict.fromkeys((*content.links, *find_links(words))))
    return replace(post, content=replace(content, text=f"{content.text}\n{words}".strip(), links=links))


def grades_of(desk: Desk, wall: Wall, post: Post) -> Mapping[str, float]:
    """A label that is missing is unknown."""
    sighting = _sighting(desk, post)
    if sighting is None or sighting.descriptor is None:
        return {}
    grades = grade_by_neighbours(sighting.descriptor, sighting.signature, examples_on(desk.session, wall))
    if sighting.model_grades and sighting.model == desk.policy.image_model:
        # Teaching "ok" is how admins correct the operator's model.
        doubt = 1 - grades.get(ACCEPTABLE, 0)
        for label, grade in sighting.model_grades.items():
            grades[label] = max(grades.get(label, 0), grade * doubt)
    return grades


@chore(every_seconds=600)
def purge_old_sightings(desk: Desk) -> bool:
    return bool(purge_sightings(desk.session, desk.now - desk.policy.keep_texts_days * DAY, _PURGE_STEP))


@on_forget
def erase_sightings(desk: Desk, person_id: int) -> None:
    erase_sightings_of(desk.session, person_id)


def _sighting(desk: Desk, post: Post) -> Sighting | None:
    return desk.session.get(Sighting, post.media_id) if post.has_picture and post.media_id else None


def _key(wall: Wall, post: Post) -> str:
    return f"see:{wall.id}:{post.chat_id}:{post.message_id}:{post.media_id}"
