"""Whether a chat may still have a wall's cards, and what to do when it may not."""

from collections.abc import Sequence
from contextlib import suppress

from handlers.effects.context import EffectContext
from handlers.language import admins_language_of
from handlers.request import wall_name
from handlers.telegram.api import RefusedError, UpgradedError
from handlers.telegram.sending import send
from handlers.texts import cards as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.members import dismiss
from moderation.review.cards import (
    answerable_for,
    log_chat_of,
    readers_of,
    send_cards,
)
from storage.tables.people import Member, Person
from storage.tables.walls import Wall
from translation.languages import speaking

_UNREACHABLE = ("blocked", "initiate", "chat not found", "deactivated", "to bots", "peer_id")


def may_read(uow: UnitOfWork, wall: Wall, chat_id: int) -> bool:
    if wall.is_personal:
        return chat_id == wall.chat_id
    admin_id = answerable_for(uow, wall, chat_id)
    member = uow.session.get(Member, (wall.id, admin_id)) if admin_id else None
    return member is not None and member.role is not None


async def is_still_admin(context: EffectContext, group_id: int | None, admin_id: int | None) -> bool:
    """Asks Telegram, as news of a demotion can be missed, or can still be on its way."""
    if group_id is None:
        return True
    # Where Telegram will not say, the stored list of admins has the last word.
    with suppress(RefusedError, UpgradedError):
        state = await context.call("getChatMember", chat_id=group_id, user_id=admin_id)
        return state["status"] in ("creator", "administrator")
    return True


def redirect_cards(chat_id: int, wall_id: int, post_ids: Sequence[int], cause: str, uow: UnitOfWork) -> None:
    """This chat gets no more cards. Whoever is left gets these."""
    # Locked, or two admins' failures could each count on the other.
    wall = uow.session.get(Wall, wall_id, with_for_update=True)
    if wall is None:
        return
    if chat_id < 0 and chat_id == log_chat_of(uow, wall):
        wall.log_chat_id = None
        for admin_id in readers_of(uow, wall):
            with speaking(admins_language_of(uow, admin_id)):
                send(uow, admin_id, words.LOG_LOST.format(title=wall_name(wall)))
    elif cause == "no admin":
        if member := uow.session.get(Member, (wall.id, chat_id)):
            dismiss(member)
    elif person := uow.session.get(Person, chat_id):
        person.is_reachable = False
    if chat_id not in readers_of(uow, wall):
        send_cards(uow, wall, post_ids)


def is_unreachable(chat_id: int, refusal: RefusedError) -> bool:
    return chat_id < 0 or any(sign in str(refusal) for sign in _UNREACHABLE)
