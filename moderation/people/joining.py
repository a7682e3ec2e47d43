"""Someone joins a group."""

from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.judge import judge_again
from moderation.people.members import member_of, remember
from rules.evaluation.facts import Sender
from storage.tables.posts import recent_posts
from storage.tables.sanctions import had_ban_or_kick_lifted
from storage.tables.walls import Wall


def note_join(uow: UnitOfWork, wall: Wall, sender: Sender, at: float) -> None:
    remember(uow, sender)
    member = member_of(uow, wall, sender.id)
    has_posted = member.last_posted_at is not None
    # Coming back from a ban or a kick that an admin took back does not make a newcomer of anyone.
    if has_posted and not member.is_outsider and had_ban_or_kick_lifted(uow.session, wall, sender.id):
        return
    was_taken_for_old = member.joined_at is None and not member.is_outsider
    member.joined_at, member.is_outsider = at, False
    if has_posted and was_taken_for_old:
        # Their first messages overtook the news that they had joined.
        for record in reversed(recent_posts(uow.session, wall, at, sender_id=sender.id)):
            judge_again(uow, record)
