"""Effects that only work on the database: /forgetme, sweeps and bulk decisions."""

from handlers.effects.context import EffectContext, effect_handler
from handlers.language import language_for
from handlers.telegram.sending import edit
from handlers.texts import privacy as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.privacy.erasure import EMPTY_LOG, FORGET, forget_when_judged
from moderation.raids.bulk_decisions import DECIDE_IN_BULK, decide_in_bulk
from moderation.reports.reporting import SWEEP, sweep
from translation.languages import current_language, speaking

_READER_WAIT_SECONDS = 5


@effect_handler(FORGET)
async def forget(context: EffectContext) -> None:
    def erase(uow: UnitOfWork) -> None:
        if forget_when_judged(uow, context.chat_id, **context.payload):
            # Their language has just been erased too, and the answer is still to come.
            message_id, language = context.payload["message_id"], current_language().code
            EMPTY_LOG.emit(uow, context.chat_id, message_id=message_id, language=language)

    await context.finish(erase)


@effect_handler(EMPTY_LOG)
async def empty_log(context: EffectContext) -> None:
    """Nothing is called erased while a file still holds it."""
    message_id = context.payload["message_id"]
    is_empty = await context.transactions.empty_log(rewrite=message_id is not None)

    def settle(uow: UnitOfWork) -> None:
        if not is_empty:
            key = context.effects[0].key
            EMPTY_LOG.emit(uow, context.chat_id, delay=_READER_WAIT_SECONDS, key=key, **context.payload)
        elif message_id is not None:
            with speaking(language_for(context.payload.get("language"))):
                edit(uow, context.chat_id, message_id, words.ERASED)

    await context.finish(settle)


@effect_handler(SWEEP)
async def sweep_step(context: EffectContext) -> None:
    """Looks for recent copies of a message that has entered the catalogue."""
    await context.finish(lambda uow: sweep(uow, **context.payload))


@effect_handler(DECIDE_IN_BULK)
async def decide_step(context: EffectContext) -> None:
    await context.finish(lambda uow: decide_in_bulk(uow, **context.payload))
