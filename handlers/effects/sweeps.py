"""Looking for recent copies of a message that has entered the catalogue."""

from handlers.effects.context import EffectContext, effect_handler
from moderation.reports.reporting import SWEEP, sweep


@effect_handler(SWEEP)
async def take_step(context: EffectContext) -> None:
    await context.finish(lambda uow: sweep(uow, **context.payload))
