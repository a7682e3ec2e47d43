"""Finding out, after a refusal, whether the bot has lost a right."""

from contextlib import suppress

from handlers.effects.context import EffectContext, effect_handler
from handlers.routing.admins import missing_rights, note_bot_rights, tell_missing_rights
from handlers.telegram.api import RefusedError
from moderation.core.effects import ACTING, EffectKind
from moderation.core.unit_of_work import UnitOfWork
from storage.engine.base import Json
from storage.tables.walls import wall_of_chat

# missing. The news that a right is back can be handled just before the refusal is stored, and find nothing
# to retry. So the bot asks once more, afterwards.
RECHECK = EffectKind("recheck_rights", ACTING, 1)
_FIELDS = {"delete": "can_delete_messages", "restrict": "can_restrict_members", "invite": "can_invite_users"}


async def own_rights(context: EffectContext) -> Json | None:
    """Telegram gives one error for a missing right and for other causes, such as a message's age."""
    with suppress(RefusedError):
        state: Json = await context.call("getChatMember", user_id=context.me.id)
        return state
    return None


def note_own_rights(uow: UnitOfWork, chat_id: int, state: Json | None) -> None:
    wall = wall_of_chat(uow.session, chat_id) if state is not None else None
    if wall is not None and state is not None:
        note_bot_rights(uow, wall, state)
        tell_missing_rights(uow, wall)
        if missing := missing_rights(wall):
            RECHECK.emit(uow, chat_id, missing=missing)


@effect_handler(RECHECK, batch=100)
async def recheck(context: EffectContext) -> None:
    state = await own_rights(context) or {}
    regained = {right for e in context.effects for right in e.payload["missing"] if state.get(_FIELDS[right])}

    def note(uow: UnitOfWork) -> None:
        if regained and (wall := wall_of_chat(uow.session, context.chat_id)):
            held = (_FIELDS.keys() - missing_rights(wall)) | regained
            # Even if the wall knew already, what was refused since is to be tried again.
            wall.bot_can_delete &= "delete" not in regained
            wall.bot_can_restrict &= "restrict" not in regained
            note_bot_rights(uow, wall, {_FIELDS[right]: True for right in held})

    await context.finish(note)
