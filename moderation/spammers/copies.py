"""Finding the posts on a wall that say nearly the same as one post."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property, lru_cache, partial
from hashlib import blake2b

from classifier.text.fingerprints import fingerprint, like_among
from classifier.text.stable_words import common_words, words_of
from moderation.core.post import Post
from moderation.core.slow_work import in_slices
from moderation.core.unit_of_work import UnitOfWork
from moderation.spammers.pleasantries import is_pleasantry
from moderation.walls.rulebook import asks_about
from storage.queries.copies import SignedPost, posts_around
from storage.tables.posts import PostRecord, posts_by_id
from storage.tables.walls import Wall

# A signature is erased with its message's words, so its key has nothing to hide.
_KEY = b"copies"
# Opens the hash of a message that is too short for a fingerprint. No fingerprint starts with it.
_EXACT = b"\x00"
_NO_SIGNATURE = b""
# People arrive at a shorter phrase by themselves, the more easily if all its words are common.
_FEWEST_WORDS, _FEWEST_COMMON_WORDS = 4, 7
# On each side of the post. It bounds the work for one message, however long the period.
_MOST_COMPARED = 2000


class Copies:
    def __init__(self, uow: UnitOfWork, wall: Wall, post: Post) -> None:
        self._uow, self._wall, self._post = uow, wall, post
        self._found: dict[int, list[SignedPost]] = {}

    def senders(self, seconds: int) -> int:
        """The most in any period of this length that has the post in it.

        So the first copy counts the later ones too, when it is judged again or a rule is tried on it.
        """
        posted = [(copy.at, copy.sender_id) for copy in self.within(seconds)]
        return _most_senders(sorted([*posted, (self._post.changed_at, self._post.sender.id)]), seconds)

    def within(self, seconds: int) -> Sequence[SignedPost]:
        """The copies that are less than this much older or newer, oldest first."""
        if seconds not in self._found:
            self._found[seconds] = self._search(seconds) if self._signature else []
        return self._found[seconds]

    @cached_property
    def _signature(self) -> bytes:
        return signature_of(self._post)

    def _search(self, seconds: int) -> list[SignedPost]:
        session = self._uow.session
        nearby = posts_around(session, self._wall, self._post.changed_at, seconds, _MOST_COMPARED)
        signatures = {other.post_id: other.signature for other in nearby}
        # These were stored while no rule asked.
        for record in posts_by_id(session, [other.post_id for other in nearby if other.signature is None]):
            key = ("signature", record.chat_id, record.message_id, record.changed_at)
            record.signature = signatures[record.id] = in_slices(key, partial(_sign, record))
        alike = {self._signature, *like_among(self._signature, filter(None, set(signatures.values())))}
        return [other for other in nearby if signatures[other.post_id] in alike]


def _sign(record: PostRecord) -> bytes:
    return _stored_signature(Post.from_json(record.body or {}))


def _stored_signature(post: Post) -> bytes:
    return _NO_SIGNATURE if post.is_exempt else signature_of(post)


def signature_to_store(wall: Wall, post: Post) -> bytes | None:
    """Signing hundreds of posts later, when a newcomer's asks, takes longer than a transaction may."""
    if post.event is not None or not asks_about(wall, "copies"):
        return None
    return _stored_signature(post)


def signature_of(post: Post) -> bytes:
    """Empty for what many people could post without having agreed to."""
    photo_id = post.media_id if "photo" in post.content.kinds else None
    return _signature(post.content.text, post.content.links, photo_id)


@lru_cache(maxsize=256)
def _signature(text: str, links: tuple[str, ...], photo_id: str | None) -> bytes:
    words = words_of(text)
    distinct = set(words)
    if not links and is_pleasantry(distinct):
        return _NO_SIGNATURE
    if near := fingerprint(text, _KEY):
        return near.signature
    if len(distinct) >= (_FEWEST_WORDS if distinct - common_words() else _FEWEST_COMMON_WORDS):
        # The words hold only a link's host, and two videos on one site are not the same message.
        parts = [*words, *links]
    else:
        parts = [*links] or [photo_id or ""]
    said = " ".join(parts).encode(errors="replace")
    return _EXACT + blake2b(said, digest_size=16).digest() if said else _NO_SIGNATURE


def _most_senders(posted: Sequence[tuple[float, int]], seconds: int) -> int:
    """`posted` holds times and senders, in order."""
    inside, first, most = Counter[int](), 0, 0
    for at, sender_id in posted:
        inside[sender_id] += 1
        while posted[first][0] <= at - seconds:
            earlier = posted[first][1]
            inside[earlier] -= 1
            if not inside[earlier]:
                del inside[earlier]
            first += 1
        most = max(most, len(inside))
    return most
