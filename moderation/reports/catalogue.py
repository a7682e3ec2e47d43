"""Finding the stored fingerprints that a post matches, and weighing the votes on them."""

from collections.abc import Sequence
from dataclasses import dataclass

from classifier.pictures.hashing import PictureHash, same_picture
from classifier.text.fingerprints import fingerprint, same_message
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.pictures.facts import hash_of
from moderation.walls.options import Option
from rules.scoring.reports import Standing, WeightedVote, standing
from storage.reports.fingerprints import candidates, fingerprint_key
from storage.reports.votes import SHARED, FingerprintVote, votes_on
from storage.tables.people import admins_of
from storage.tables.walls import Wall
from translation.phrases import phrase

USES_SHARED_REPORTS = Option(
    "shared_reports",
    phrase("Other groups' reports"),
    phrase(
        "A message also counts as reported here when reporters whom my operator trusts have reported it in "
        "another group. Your own admins always have the last word."
    ),
    False,
    {False: phrase("Ignore", context="setting"), True: phrase("Use", context="setting")},
    for_personal_walls=True,
)


@dataclass(frozen=True)
class PostFingerprint:
    """The fingerprint of a post's words, or the hash of its picture."""

    signature: bytes
    bands: Sequence[int]
    is_picture: bool

    def matches(self, signature: bytes) -> bool:
        if self.is_picture:
            return same_picture(PictureHash(self.signature), PictureHash(signature))
        return same_message(self.signature, signature)


def fingerprints_of(uow: UnitOfWork, post: Post) -> list[PostFingerprint]:
    key = fingerprint_key(uow.session)
    if key is None:
        return []
    words = fingerprint(post.content.text, key)
    found = [PostFingerprint(words.signature, words.bands, False)] if words else []
    pictures = filter(None, (hash_of(uow, post.showing(each)) for each in post.own_pictures))
    return [*found, *(PostFingerprint(picture.signature, picture.bands, True) for picture in pictures)]


def stored_like(uow: UnitOfWork, each: PostFingerprint) -> dict[int, bytes]:
    """A vote stays on the very message that was reported, and each look-up gathers its near copies.

    Merging copies into one entry would let someone plant a half-innocent text for an admin's vote to land on.
    """
    found = candidates(uow.session, each.bands, each.is_picture)
    return {print_id: signature for print_id, signature in found if each.matches(signature)}


def weighted_votes(
    uow: UnitOfWork, fingerprint_ids: Sequence[int], wall: Wall | None
) -> list[tuple[FingerprintVote, WeightedVote]]:
    """One vote a person, oldest first: on that wall or, with `None`, across groups."""
    # Nothing is shared while the operator names nobody, whatever trust was earned before.
    if not fingerprint_ids or (wall is None and not uow.policy.trusted_reporters):
        return []
    votes = votes_on(uow.session, fingerprint_ids, wall.id if wall else SHARED)
    if not votes:
        return []
    chosen = chosen_on(uow, wall) if wall else uow.policy.trusted_reporters
    by_person: dict[int, tuple[FingerprintVote, WeightedVote]] = {}
    for vote, trust in votes:
        earlier = by_person.get(vote.person_id)
        if earlier is None or earlier[0].vote != vote.vote:
            by_person[vote.person_id] = vote, WeightedVote(vote.vote, trust or 0, vote.person_id in chosen)
    return sorted(by_person.values(), key=lambda entry: entry[0].id)


def chosen_on(uow: UnitOfWork, wall: Wall) -> set[int]:
    """Its present admins who may remove messages. The group's own id stands for an anonymous one."""
    admins = {admin.person_id for admin in admins_of(uow.session, wall) if admin.can_delete}
    return admins | {wall.chat_id, wall.former_chat_id or wall.chat_id}


def standing_in(uow: UnitOfWork, fingerprint_ids: Sequence[int], wall: Wall | None) -> Standing:
    return standing([weighted for _, weighted in weighted_votes(uow, fingerprint_ids, wall)])


def standing_on(uow: UnitOfWork, wall: Wall, fingerprint_ids: Sequence[int]) -> Standing:
    """The wall's own reporters first; other groups' only where those have settled nothing."""
    own = standing_in(uow, fingerprint_ids, wall)
    is_open = own is Standing.UNDECIDED and USES_SHARED_REPORTS.of(wall)
    return standing_in(uow, fingerprint_ids, None) if is_open else own
