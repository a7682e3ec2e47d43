"""Banning all the senders of a raid, and undoing all that was done about it.

What an admin decided on one post stands. A decision on all of them is reversed by the opposite one.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from moderation.core.deeds import Deed
from moderation.core.effects import EffectKind
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.members import member_of
from moderation.people.newcomers import is_established, is_newcomer
from moderation.review import decisions
from moderation.sanctions.in_force import unexpired_sanctions
from storage.queries.raids import RaidPost, posts_of_raid, sanctions_of_raid, senders_of_raid
from storage.tables.cards import Card
from storage.tables.posts import ARRIVALS, PostRecord, lock_post
from storage.tables.walls import Wall

# wall_id, admin_id, post_ids, is_unwanted. Short steps in a lane of their own, so that judging goes on.
DECIDE_IN_BULK = EffectKind("decide in bulk", "bulk", 0)
_STEP = 20


@dataclass(frozen=True)
class Raid:
    posts: Sequence[RaidPost]
    to_ban: frozenset[int]
    spared: frozenset[int]
    banned: frozenset[int]
    has_sanctions: bool

    @property
    def can_be_undone(self) -> bool:
        return any(map(_can_be_undone, self.posts))

    @property
    def undoing_frees_people(self) -> bool:
        """Whether it lifts a mute or a ban, ends a captcha, or lets someone in."""
        return self.has_sanctions or any(
            _can_be_undone(post) and (post.event in ARRIVALS or post.action == "challenge")
            for post in self.posts
        )


def raid_on(uow: UnitOfWork, wall: Wall, card: Card) -> Raid:
    posts, senders = posts_of_raid(uow.session, card), senders_of_raid(uow.session, card)
    everyone = frozenset(post.sender_id for post in posts)
    suspects = {member.person_id for member, _ in senders if is_newcomer(member, uow.now)}
    if 2 * len(suspects) <= len(everyone):
        # Not a raid of newcomers: the accounts lay in wait, or were there before the bot.
        suspects |= {m.person_id for m, has_posted in senders if not has_posted and not is_established(m)}
    suspects &= {post.sender_id for post in posts if not _was_decided_alone(post)}
    # Passing a captcha approves what waited for it, but does not vouch for the sender as an admin does.
    suspects -= {
        p.sender_id for p in posts if _was_decided_alone(p) and p.review == "approved" and p.decided_by
    }
    suspects -= {wall.chat_id, wall.linked_chat_id}
    sanctions = sanctions_of_raid(uow.session, card)
    banned = frozenset(s.person_id for s in sanctions if s.kind == "ban")
    for_good = {s.person_id for s in sanctions if s.kind == "ban" and s.ends_at is None}
    # Someone whom a rule has banned for good may still have a flagged post showing.
    unfinished = {p.sender_id for p in posts if p.review == "open" or p.sender_id not in for_good}
    return Raid(
        posts, frozenset(suspects & unfinished), everyone - suspects - banned, banned, bool(sanctions)
    )


def ban_all(uow: UnitOfWork, wall: Wall, admin_id: int, raid: Raid) -> None:
    uow.audit(wall, admin_id, Deed.RAID_BANNED)
    post_ids = [post.id for post in raid.posts if post.sender_id in raid.to_ban]
    _decide_later(uow, wall, admin_id, post_ids, is_unwanted=True)


def undo_all(uow: UnitOfWork, wall: Wall, admin_id: int, raid: Raid) -> None:
    uow.audit(wall, admin_id, Deed.RAID_UNDONE)
    _decide_later(uow, wall, admin_id, [post.id for post in raid.posts], is_unwanted=False)


def decide_in_bulk(
    uow: UnitOfWork, wall_id: int, admin_id: int, post_ids: Sequence[int], is_unwanted: bool
) -> None:
    for post_id in post_ids:
        record = lock_post(uow.session, post_id)
        if record is None or _was_decided_alone(record):
            continue
        wall = uow.wall(wall_id)
        if not is_unwanted:
            if _can_be_undone(record):
                decisions.approve_in_bulk(uow, wall, record, admin_id)
        elif member_of(uow, wall, record.sender_id).role is None:
            sanctions = unexpired_sanctions(uow, wall, record.sender_id)
            is_out = any(sanction.kind == "ban" and sanction.ends_at is None for sanction in sanctions)
            decisions.reject_in_bulk(uow, wall, record, admin_id, bans=not is_out)


def _decide_later(
    uow: UnitOfWork, wall: Wall, admin_id: int, post_ids: list[int], *, is_unwanted: bool
) -> None:
    for start in range(0, len(post_ids), _STEP):
        step = post_ids[start : start + _STEP]
        DECIDE_IN_BULK.emit(
            uow, wall.chat_id, wall_id=wall.id, admin_id=admin_id, post_ids=step, is_unwanted=is_unwanted
        )


def _was_decided_alone(post: RaidPost | PostRecord) -> bool:
    return post.review in ("approved", "rejected") and post.review != post.bulk_review


def _can_be_undone(post: RaidPost | PostRecord) -> bool:
    was_acted_on = post.fate != "visible" or post.review == "open"
    return was_acted_on and post.review != "approved" and not _was_decided_alone(post)
