"""Carrying out /forgetme."""

from handlers.effects.context import EffectContext, effect_handler
from handlers.telegram.sending import edit
from handlers.texts import privacy as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.privacy.erasure import FORGET, forget_when_judged


@effect_handler(FORGET)
async def forget(context: EffectContext) -> None:
    def erase(uow: UnitOfWork) -> None:
        if forget_when_judged(uow, context.chat_id, **context.payload):
            edit(uow, context.chat_id, context.payload["message_id"], words.ERASED)

    await context.finish(erase)
