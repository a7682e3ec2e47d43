"""Putting people out, answering join requests, and removing reactions."""

import logging
from functools import partial

from handlers.effects.context import EffectContext, effect_handler
from handlers.effects.outcomes.refused_sanctions import tell_of_refusal
from handlers.effects.rights import note_own_rights, own_rights
from handlers.telegram import restrictions
from handlers.telegram.api import RefusedError, TokenError, UpgradedError
from moderation.core.effects import ACTING, ANSWER_REQUEST, REFRESH, REMOVE_REACTION, EffectKind
from moderation.core.unit_of_work import UnitOfWork
from moderation.door.kicking import KICK
from moderation.people.members import member_of
from moderation.sanctions.in_force import sanction_in_force, sync_restriction, telegram_cannot
from storage.engine.base import Json
from storage.tables.posts import set_fate
from storage.tables.sanctions import Sanction

log = logging.getLogger(__name__)

# person_id, state. Putting someone out wipes an admin's restriction, which must still hold if they return.
RESTORE_RESTRICTION = EffectKind("restore restriction", ACTING, 1)
_SETTLED_ALREADY = ("hide_requester_missing", "user_already_participant", "deactivated")


@effect_handler(KICK)
async def put_out(context: EffectContext) -> None:
    def read(uow: UnitOfWork) -> tuple[Sanction, Json | None, bool] | None:
        kick = uow.session.get(Sanction, context.payload["sanction_id"])
        if kick is None or kick.state == "lifted":
            return None
        wall = uow.wall(kick.wall_id)
        in_force = sanction_in_force(uow, wall, kick.person_id)
        # The call that puts a member out also lifts a ban.
        if in_force is not None and in_force.kind == "ban":
            return None
        return kick, member_of(uow, wall, kick.person_id).restriction, telegram_cannot(wall)

    if (found := await context.run(read)) is None:
        return
    kick, applied, in_basic_group = found

    def renew_mute(uow: UnitOfWork) -> None:
        wall = uow.wall(kick.wall_id)
        if sanction_in_force(uow, wall, kick.person_id) is not None:
            sync_restriction(uow, wall, member_of(uow, wall, kick.person_id))

    async def give_up(refusal: RefusedError) -> None:
        log.warning("Telegram refused to put out a member of chat %s: %s", context.chat_id, refusal)
        await context.finish(partial(_note_refused_kick, context, kick.id, await own_rights(context)))

    try:
        state = await context.call("getChatMember", user_id=kick.person_id)
    except RefusedError as refusal:
        await give_up(refusal)
        return
    if state["status"] in ("creator", "administrator"):
        await context.finish(partial(_note_refused_kick, context, kick.id, None))
        return
    if not restrictions.is_in_chat(state):
        # An earlier try may have put them out, and wiped their mute.
        await context.finish(renew_mute)
        return
    theirs = applied["before"] if applied and restrictions.is_ours(state, applied) else state
    if theirs is not None and theirs["status"] == "restricted":
        kept = {name: value for name, value in theirs.items() if name != "user"}
        restore = partial(RESTORE_RESTRICTION.emit, key=f"restore:{kick.id}", person_id=kick.person_id)
        await context.run(lambda uow: restore(uow, context.chat_id, state=kept))
    try:
        await context.call("banChatMember" if in_basic_group else "unbanChatMember", user_id=kick.person_id)
    except RefusedError as refusal:
        await give_up(refusal)
        return
    await context.finish(renew_mute)
    context.log("kicked", f"member {kick.person_id}")


@effect_handler(RESTORE_RESTRICTION)
async def restore_restriction(context: EffectContext) -> None:
    person_id = context.payload["person_id"]
    state = await context.call("getChatMember", user_id=person_id)
    if state["status"] in ("left", "member"):
        method, params = restrictions.call_to_lift(
            state, context.payload["state"], context.transactions.clock()
        )
        await context.call(method, user_id=person_id, **params)


@effect_handler(ANSWER_REQUEST)
async def answer_request(context: EffectContext) -> None:
    method = "approveChatJoinRequest" if context.payload["is_approved"] else "declineChatJoinRequest"
    try:
        await context.call(method, user_id=context.payload["person_id"])
        outcome = "let in" if context.payload["is_approved"] else "turned away"
        context.log(outcome, f"requester {context.payload['person_id']}")
    except RefusedError as refusal:
        if not any(sign in str(refusal).lower() for sign in _SETTLED_ALREADY):
            log.warning("Telegram refused an answer to a request in chat %s: %s", context.chat_id, refusal)
            own_state = await own_rights(context)
            await context.finish(lambda uow: note_own_rights(uow, context.chat_id, own_state))


@effect_handler(REMOVE_REACTION)
async def remove_reaction(context: EffectContext) -> None:
    payload, fate, own_state = context.payload, "removed", None
    reactor = {"user_id" if payload["person_id"] > 0 else "actor_chat_id": payload["person_id"]}
    try:
        await context.call("deleteMessageReaction", message_id=payload["message_id"], **reactor)
    # A Bot API server older than this method answers 404, as it does for a wrong token.
    except (RefusedError, TokenError, UpgradedError) as refusal:
        if not (isinstance(refusal, RefusedError) and "not found" in str(refusal)):
            fate, own_state = "stuck", await own_rights(context)

    def settle(uow: UnitOfWork) -> None:
        set_fate(uow.session, [payload["post_id"]], "removing", fate)
        note_own_rights(uow, context.chat_id, own_state)

    await context.finish(settle)
    context.log(
        "removed" if fate == "removed" else "could not remove", f"reaction from {payload['person_id']}"
    )


def _note_refused_kick(context: EffectContext, kick_id: int, own_state: Json | None, uow: UnitOfWork) -> None:
    """No card may say that someone was put out who was not."""
    if (kick := uow.session.get(Sanction, kick_id)) is not None:
        kick.state = "refused"
        tell_of_refusal(uow, context, member_of(uow, uow.wall(kick.wall_id), kick.person_id))
        if kick.post_id is not None:
            REFRESH.emit(uow, context.chat_id, post_id=kick.post_id)
    note_own_rights(uow, context.chat_id, own_state)
