"""Carrying out /forgetme."""

from handlers.effects.context import Line, carrier
from handlers.telegram.sending import edit
from handlers.texts import privacy as words
from moderation.core.unit_of_work import Desk
from moderation.privacy.erasure import FORGET, forget_when_judged


@carrier(FORGET)
async def forget(line: Line) -> None:
    def erase(desk: Desk) -> None:
        if forget_when_judged(desk, line.chat_id, **line.payload):
            edit(desk, line.chat_id, line.payload["message_id"], words.ERASED)

    await line.finish(erase)
