"""Making a member's state in Telegram match their sanctions."""

import logging
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from handlers.effects.context import EffectContext, effect_handler
from handlers.effects.outcomes.late_lifting import tell_of_lifting
from handlers.effects.outcomes.refused_sanctions import (
    drop_sanctions_of_admin,
    redraw_lifted,
    tell_of_refusal,
)
from handlers.effects.rights import note_own_rights, own_rights
from handlers.telegram import restrictions
from handlers.telegram.api import RefusedError
from moderation.core.effects import RESTRICT
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.members import member_of
from moderation.sanctions.in_force import is_channels_mute, restriction_wanted, telegram_cannot
from storage.engine.base import Json
from storage.tables.people import Member
from storage.tables.sanctions import Sanction

log = logging.getLogger(__name__)
Remember = Callable[[Json], Awaitable[None]]
_Outcome = Literal["done", "refused", "is admin"]


@dataclass(frozen=True)
class _RestrictionState:
    person_id: int
    wanted: Sanction | None
    applied: Json | None
    in_basic_group: bool


@effect_handler(RESTRICT)
async def restrict(context: EffectContext) -> None:
    def member(uow: UnitOfWork) -> Member:
        return member_of(uow, uow.wall(context.payload["wall_id"]), context.payload["person_id"])

    def read_state(uow: UnitOfWork) -> _RestrictionState:
        wall, found = uow.wall(context.payload["wall_id"]), member(uow)
        wanted = restriction_wanted(uow, wall, found)
        return _RestrictionState(found.person_id, wanted, found.restriction, telegram_cannot(wall))

    async def remember(restriction: Json) -> None:
        # Stored before the call: after a crash, the bot must still know the restriction for its own.
        await context.run(lambda uow: setattr(member(uow), "restriction", restriction))

    current = await context.run(read_state)
    outcome = await _try(context, current, remember)
    own_state = await own_rights(context) if outcome == "refused" else None
    if own_state is not None and own_state.get("can_restrict_members"):
        # The right may have come back between the refusal and the question.
        current = await context.run(read_state)
        outcome = await _try(context, current, remember)
    if outcome == "refused":

        def fall_back(uow: UnitOfWork) -> None:
            wanted = read_state(uow).wanted
            member(uow).is_silenced_by_bot = wanted is not None
            tell_of_refusal(uow, context, member(uow))
            note_own_rights(uow, context.chat_id, own_state)

        await context.finish(fall_back)
        return

    def settle(uow: UnitOfWork) -> None:
        is_by_removal = is_channels_mute(current.person_id, current.wanted)
        if current.wanted is None or is_by_removal:
            member(uow).restriction = None
        if not current.in_basic_group and not is_by_removal:
            member(uow).is_silenced_by_bot = False
        if outcome == "is admin":
            drop_sanctions_of_admin(uow, context, member(uow))
        elif current.wanted is None and current.applied is not None:
            redraw_lifted(uow, member(uow))
            tell_of_lifting(uow, member(uow), current.applied)

    await context.finish(settle)
    if outcome == "done":
        _log(context, current)


def _log(context: EffectContext, current: _RestrictionState) -> None:
    wanted, who = current.wanted, f"member {current.person_id}"
    if wanted is not None:
        until = f" until {datetime.fromtimestamp(wanted.ends_at):%Y-%m-%d %H:%M}" if wanted.ends_at else ""
        context.log("banned" if wanted.kind == "ban" else "muted", who + until)
    elif current.applied is not None:
        context.log("freed", who)


async def _try(context: EffectContext, current: _RestrictionState, remember: Remember) -> _Outcome:
    try:
        if current.person_id < 0:
            await _restrict_channel(context, current, remember)
        elif current.in_basic_group:
            await _put_out(context, current)
        elif current.wanted is not None or current.applied is not None:
            state = await context.call("getChatMember", user_id=current.person_id)
            if current.wanted is not None and state["status"] in ("creator", "administrator"):
                return "is admin"
            await _restrict_user(context, current, state, remember)
    except RefusedError as refusal:
        log.warning("Telegram refused to change a member of chat %s: %s", context.chat_id, refusal)
        return "refused"
    return "done"


async def _restrict_user(
    context: EffectContext, current: _RestrictionState, state: Json, remember: Remember
) -> None:
    now, wanted = context.transactions.clock(), current.wanted
    ours = current.applied if restrictions.is_ours(state, current.applied) else None
    before = ours["before"] if ours else None
    if wanted is None or (before and restrictions.must_stand(before, wanted.kind, wanted.ends_at)):
        if ours is None:
            return
        method, params = restrictions.call_to_lift(state, before, now)
    else:
        if ours is None and restrictions.must_stand(state, wanted.kind, wanted.ends_at):
            return
        status, until = (
            restrictions.STATUS_OF[wanted.kind],
            restrictions.fallback_deadline(wanted.ends_at, now),
        )
        if ours is not None and restrictions.mark_of(state) == [status, until]:
            return
        theirs = {name: value for name, value in state.items() if name != "user"}
        fresh: Json = {"marks": [], "before": theirs if restrictions.mark_of(state) else None}
        await remember(restrictions.with_mark(ours or fresh, [status, until], restrictions.mark_of(state)))
        method, params = restrictions.call_to_set(status, until)
    await context.call(method, user_id=current.person_id, **params)


async def _restrict_channel(context: EffectContext, current: _RestrictionState, remember: Remember) -> None:
    """A channel can only be banned, and only for ever; the scheduler gives that an end."""
    if current.wanted is not None and current.wanted.kind == "ban":
        await remember({"marks": [], "before": None})
        await context.call("banChatSenderChat", sender_chat_id=current.person_id)
    elif current.applied is not None:
        await context.call("unbanChatSenderChat", sender_chat_id=current.person_id)


async def _put_out(context: EffectContext, current: _RestrictionState) -> None:
    """In a basic group a ban only removes the member, and there is nothing to lift."""
    if current.wanted is not None and current.wanted.kind == "ban":
        await context.call("banChatMember", user_id=current.person_id)
