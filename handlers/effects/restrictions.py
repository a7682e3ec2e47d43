"""Making a member's state in Telegram match their sanctions."""

import logging
from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from handlers.effects.context import Line, carrier
from handlers.effects.rights import note_own_rights, own_rights
from handlers.telegram import restrictions
from handlers.telegram.api import RefusedError
from moderation.core.effects import RESTRICT
from moderation.core.unit_of_work import Desk
from moderation.people.members import member_of
from moderation.sanctions.in_force import sanction_in_force, telegram_cannot
from storage.engine.base import Json
from storage.tables.people import Member
from storage.tables.sanctions import Sanction

log = logging.getLogger(__name__)
Remember = Callable[[Json], Awaitable[None]]


@dataclass(frozen=True)
class _Case:
    person_id: int
    wanted: Sanction | None
    applied: Json | None
    in_basic_group: bool


@carrier(RESTRICT)
async def restrict(line: Line) -> None:
    def member(desk: Desk) -> Member:
        return member_of(desk, desk.wall(line.payload["wall_id"]), line.payload["person_id"])

    def read_case(desk: Desk) -> _Case:
        wall, found = desk.wall(line.payload["wall_id"]), member(desk)
        wanted = sanction_in_force(desk, wall, found.person_id)
        return _Case(found.person_id, wanted, found.restriction, telegram_cannot(wall))

    async def remember(restriction: Json) -> None:
        # Stored before the call: after a crash, the bot must still know the restriction for its own.
        await line.run(lambda desk: setattr(member(desk), "restriction", restriction))

    case = await line.run(read_case)
    is_done = await _try(line, case, remember)
    own_state = None if is_done else await own_rights(line)
    if own_state is not None and own_state.get("can_restrict_members"):
        # The right may have come back between the refusal and the question.
        case = await line.run(read_case)
        is_done = await _try(line, case, remember)
    if not is_done:

        def fall_back(desk: Desk) -> None:
            wanted = read_case(desk).wanted
            member(desk).is_silenced_by_bot = wanted is not None
            note_own_rights(desk, line.chat_id, own_state)

        await line.finish(fall_back)
        return

    def settle(desk: Desk) -> None:
        if case.wanted is None:
            member(desk).restriction = None
        if not case.in_basic_group:
            member(desk).is_silenced_by_bot = False

    await line.finish(settle)


async def _try(line: Line, case: _Case, remember: Remember) -> bool:
    try:
        if case.person_id < 0:
            await _restrict_channel(line, case, remember)
        elif case.in_basic_group:
            await _put_out(line, case)
        elif case.wanted is not None or case.applied is not None:
            await _restrict_user(line, case, remember)
    except RefusedError as refusal:
        log.warning("Telegram refused to change a member of chat %s: %s", line.chat_id, refusal)
        return False
    return True


async def _restrict_user(line: Line, case: _Case, remember: Remember) -> None:
    state = await line.call("getChatMember", user_id=case.person_id)
    now, wanted = line.office.clock(), case.wanted
    ours = case.applied if restrictions.is_ours(state, case.applied) else None
    before = ours["before"] if ours else None
    if wanted is None or (before and restrictions.must_stand(before, wanted.kind, wanted.ends_at)):
        if ours is None:
            return
        method, params = restrictions.call_to_lift(state, before, now)
    else:
        if state["status"] in ("creator", "administrator"):
            return
        if ours is None and restrictions.must_stand(state, wanted.kind, wanted.ends_at):
            return
        status, until = restrictions.STATUS_OF[wanted.kind], restrictions.backstop(wanted.ends_at, now)
        if ours is not None and restrictions.mark_of(state) == [status, until]:
            return
        theirs = {name: value for name, value in state.items() if name != "user"}
        fresh: Json = {"marks": [], "before": theirs if restrictions.mark_of(state) else None}
        await remember(restrictions.with_mark(ours or fresh, [status, until], restrictions.mark_of(state)))
        method, params = restrictions.call_to_set(status, until)
    await line.call(method, user_id=case.person_id, **params)


async def _restrict_channel(line: Line, case: _Case, remember: Remember) -> None:
    """A channel can only be banned, and only for ever; the scheduler gives that an end."""
    if case.wanted is not None:
        await remember({"marks": [], "before": None})
        await line.call("banChatSenderChat", sender_chat_id=case.person_id)
    elif case.applied is not None:
        await line.call("unbanChatSenderChat", sender_chat_id=case.person_id)


async def _put_out(line: Line, case: _Case) -> None:
    """In a basic group a ban only removes the member, and there is nothing to lift."""
    if case.wanted is not None and case.wanted.kind == "ban":
        await line.call("banChatMember", user_id=case.person_id)
