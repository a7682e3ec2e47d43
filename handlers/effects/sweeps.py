"""Looking for recent copies of a message that has entered the catalogue."""

from handlers.effects.context import Line, carrier
from moderation.reports.reporting import SWEEP, sweep


@carrier(SWEEP)
async def take_step(line: Line) -> None:
    await line.finish(lambda desk: sweep(desk, **line.payload))
