"""Removing a banned newcomer's reactions and join notice."""

from contextlib import suppress

from handlers.effects.context import EffectContext, effect_handler
from handlers.telegram.api import RefusedError, TokenError, UpgradedError
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.members import member_of
from moderation.sanctions.traces import REMOVE_TRACES, newcomers_ban
from storage.tables.people import Member


@effect_handler(REMOVE_TRACES)
async def remove_traces(context: EffectContext) -> None:
    def if_still_banned(uow: UnitOfWork) -> Member | None:
        wall = uow.wall(context.payload["wall_id"])
        member = member_of(uow, wall, context.payload["person_id"])
        return member if newcomers_ban(uow, wall, member) else None

    member = await context.run(if_still_banned)
    if member is None:
        return
    if member.join_notice is not None:
        with suppress(RefusedError, UpgradedError):
            await context.call("deleteMessage", **member.join_notice)
    reactor = {"user_id" if member.person_id > 0 else "actor_chat_id": member.person_id}
    # A Bot API server older than this method answers 404, as it does for a wrong token.
    with suppress(TokenError):
        await context.call("deleteAllMessageReactions", **reactor)
