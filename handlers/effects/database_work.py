"""Effects that are work on the database and call nothing in Telegram: /forgetme, and sweeps."""

from handlers.effects.context import EffectContext, effect_handler
from handlers.telegram.sending import edit
from handlers.texts import privacy as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.privacy.erasure import FORGET, forget_when_judged
from moderation.reports.reporting import SWEEP, sweep


@effect_handler(FORGET)
async def forget(context: EffectContext) -> None:
    def erase(uow: UnitOfWork) -> None:
        if forget_when_judged(uow, context.chat_id, **context.payload):
            edit(uow, context.chat_id, context.payload["message_id"], words.ERASED)

    await context.finish(erase)


@effect_handler(SWEEP)
async def sweep_step(context: EffectContext) -> None:
    """Looks for recent copies of a message that has entered the catalogue."""
    await context.finish(lambda uow: sweep(uow, **context.payload))
