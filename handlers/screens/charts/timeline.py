"""Messages over time, with the removed ones beneath."""

from handlers.screens.charts.sheet import BLUE, RED, Sheet
from handlers.texts import statistics as words
from moderation.statistics.timeline import Timeline


def plot_timeline(sheet: Sheet, timeline: Timeline, first_day: int, last_day: int, height: float) -> None:
    unit, bars = timeline.bars(first_day, last_day)
    sheet.heading(words.CHART_MESSAGES[unit])
    sheet.plot(bars, unit, [bar.messages for bar in bars], BLUE, height)
    # On a scale of its own: beside all messages, the removed ones would be a sliver.
    if timeline.removed.total():
        sheet.heading(words.CHART_REMOVED[unit])
        sheet.plot(bars, unit, [bar.removed for bar in bars], RED, height)
