"""Finding out, after a refusal, whether the bot has lost a right."""

from contextlib import suppress

from handlers.effects.context import Line, carrier
from handlers.routing.admins import missing_rights, note_bot_rights, tell_missing_rights
from handlers.telegram.api import RefusedError
from moderation.core.effects import ACTING, EffectKind
from moderation.core.unit_of_work import Desk
from storage.engine.base import Json
from storage.tables.walls import wall_of_chat

# missing. The news that a right is back can be handled just before the refusal is stored, and find nothing
# to retry. So the bot asks once more, afterwards.
RECHECK = EffectKind("recheck_rights", ACTING, 1)
_FIELDS = {"delete": "can_delete_messages", "restrict": "can_restrict_members"}


async def own_rights(line: Line) -> Json | None:
    """Telegram gives one error for a missing right and for other causes, such as a message's age."""
    with suppress(RefusedError):
        state: Json = await line.call("getChatMember", user_id=line.me.id)
        return state
    return None


def note_own_rights(desk: Desk, chat_id: int, state: Json | None) -> None:
    wall = wall_of_chat(desk.session, chat_id) if state is not None else None
    if wall is not None and state is not None:
        note_bot_rights(desk, wall, state)
        tell_missing_rights(desk, wall)
        if missing := missing_rights(wall):
            RECHECK.emit(desk, chat_id, missing=missing)


@carrier(RECHECK, batch=100)
async def recheck(line: Line) -> None:
    state = await own_rights(line) or {}
    regained = {right for e in line.effects for right in e.payload["missing"] if state.get(_FIELDS[right])}

    def note(desk: Desk) -> None:
        if regained and (wall := wall_of_chat(desk.session, line.chat_id)):
            held = (_FIELDS.keys() - missing_rights(wall)) | regained
            # Even if the wall knew already, what was refused since is to be tried again.
            wall.bot_can_delete &= "delete" not in regained
            wall.bot_can_restrict &= "restrict" not in regained
            note_bot_rights(desk, wall, {_FIELDS[right]: True for right in held})

    await line.finish(note)
