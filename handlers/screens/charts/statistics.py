"""The picture for `/stats`: as narrow as a phone, so that it reads without zooming."""

from collections.abc import Sequence

from handlers.screens.charts.fonts import can_draw
from handlers.screens.charts.sheet import FAINT_INK, INK, MARGIN, PURPLE, RED, Sheet, fitted, width_of
from handlers.screens.charts.timeline import plot_timeline
from handlers.texts import statistics as words
from moderation.statistics.counting import RuleCount, Statistics
from rules.terms.content import say_class
from translation.formats import number
from translation.languages import ENGLISH, current_language, speaking

_WIDTH, _PIXELS = 4.5, 1080
_ROOM = _WIDTH - 2 * MARGIN


def draw_statistics(statistics: Statistics, rules: Sequence[RuleCount]) -> bytes:
    labels = (*words.CHART_HEADLINE, words.CHART_RULES, words.span(statistics.first_day, statistics.last_day))
    # A language that was added for a script that the host has no font for.
    with speaking(current_language() if all(can_draw(str(label)) for label in labels) else ENGLISH):
        return _draw(statistics, rules)


def _draw(statistics: Statistics, rules: Sequence[RuleCount]) -> bytes:
    sheet = Sheet(_WIDTH)
    _headline(sheet, statistics)
    plot_timeline(sheet, statistics.timeline, statistics.first_day, statistics.last_day, 0.6)
    if statistics.by_class:
        _classes(sheet, statistics.by_class.most_common())
    if rules:
        _rules(sheet, rules)
    return sheet.save("png", _PIXELS)


def _headline(sheet: Sheet, statistics: Statistics) -> None:
    sheet.write(words.span(statistics.first_day, statistics.last_day), color=FAINT_INK)
    sheet.top += 0.22
    figures = (number(statistics.messages), words.share(statistics.removed, statistics.messages))
    columns = (MARGIN, MARGIN + 0.43 * _ROOM, MARGIN + 0.76 * _ROOM)
    size = 21 if statistics.messages < 1_000_000 and statistics.sanctions["ban"] < 1000 else 16
    for left, figure, colour in zip(
        columns, (*figures, number(statistics.sanctions["ban"])), (INK, RED, INK), strict=True
    ):
        sheet.write(figure, left, size, weight="bold", color=colour)
    sheet.top += 0.34
    ends = (*columns[1:], _WIDTH - MARGIN + 0.1)
    for left, end, label in zip(columns, ends, words.CHART_HEADLINE, strict=True):
        sheet.write(label, left, room=end - left - 0.1, color=FAINT_INK)
    sheet.top += 0.32


def _classes(sheet: Sheet, counts: Sequence[tuple[str, int]]) -> None:
    sheet.heading(words.CHART_CLASSES)
    widest = max(width_of(say_class(name), 11) for name, _ in counts)
    left, most = MARGIN + max(0.85, widest + 0.1), counts[0][1]
    room = _WIDTH - MARGIN - left - width_of(f" {number(most)} ", 11)
    for name, count in counts:
        sheet.write(say_class(name))
        sheet.write_right(number(count))
        sheet.top += 0.04
        sheet.stripe(left, max(room * count / most, 0.02), 0.12, RED)
        sheet.top += 0.17
    sheet.top += 0.1


def _rules(sheet: Sheet, rules: Sequence[RuleCount]) -> None:
    sheet.write_right(words.CHART_REVERSED, 10, room=0.48 * _ROOM, color=PURPLE)
    sheet.heading(words.CHART_RULES, room=0.5 * _ROOM)
    counts = [words.rule_counts(count) for count in rules]
    room = _ROOM - max(width_of(f"  {text}", 10) for text in counts)
    for count, text in zip(rules, counts, strict=True):
        sheet.write(fitted(f"{words.rule_number(count)} {count.rule}", _ROOM, 10), size=10)
        sheet.top += 0.17
        sheet.write_right(text, 10, color=FAINT_INK)
        sheet.top += 0.04
        for part, colour in ((count.decided, RED), (count.reversed, PURPLE)):
            if part:
                sheet.stripe(MARGIN, max(room * part / rules[0].decided, 0.02), 0.11, colour)
        sheet.top += 0.18
