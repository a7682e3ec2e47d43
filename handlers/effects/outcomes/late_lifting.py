"""A mute or ban that an admin took back, and that Telegram still holds: the member must not be misled."""

from handlers.language import language_of
from handlers.request import wall_name
from handlers.telegram.restrictions import kind_set
from handlers.telegram.sending import send
from handlers.texts.members import appeals as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.review.sanction_appeals import redraw_appeal
from moderation.sanctions.in_force import restriction_wanted
from storage.engine.base import Json
from storage.tables.appeals import appeals_by
from storage.tables.people import Member
from translation.languages import speaking
from translation.phrases import Words

_IS_AWAITED = "is_awaited"  # in `Member.restriction`


def promise_lifting(uow: UnitOfWork, member: Member) -> Words | None:
    """What to tell the member, once lifting has been tried. `None` if nothing is left to lift."""
    if member.restriction is None or restriction_wanted(uow, uow.wall(member.wall_id), member) is not None:
        return None
    member.restriction = {**member.restriction, _IS_AWAITED: True}
    _redraw_accepted(uow, member)
    return words.NOT_YET_FREED[kind_set(member.restriction)]


def tell_of_lifting(uow: UnitOfWork, member: Member, lifted: Json) -> None:
    """`lifted` is the restriction that has just gone."""
    if not lifted.get(_IS_AWAITED):
        return
    wall = uow.wall(member.wall_id)
    _redraw_accepted(uow, member)
    with speaking(language_of(uow, member.person_id, wall)):
        send(uow, member.person_id, words.FREED_AT_LAST[kind_set(lifted)].format(title=wall_name(wall)))


def _redraw_accepted(uow: UnitOfWork, member: Member) -> None:
    for appeal in appeals_by(uow.session, member.person_id):
        if appeal.wall_id == member.wall_id and appeal.state in ("accepted", "lifted"):
            redraw_appeal(uow, appeal)
