"""Carrying out /forgetme."""

from handlers.line import Line, carrier
from handlers.sending import edit
from handlers.wording import privacy as words
from moderation.desk import Desk
from moderation.erasure import FORGET, forget_when_judged


@carrier(FORGET)
async def forget(line: Line) -> None:
    def erase(desk: Desk) -> None:
        if forget_when_judged(desk, line.chat_id, **line.payload):
            edit(desk, line.chat_id, line.payload["message_id"], words.ERASED)

    await line.finish(erase)
