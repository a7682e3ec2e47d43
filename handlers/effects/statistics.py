"""Counting and drawing for `/stats`. The bot goes on moderating between the steps, and while it draws."""

import gc
from collections.abc import Sequence
from functools import partial

from handlers.effects.context import EffectContext, effect_handler
from handlers.screens.cards import headed
from handlers.screens.paging import Page
from handlers.screens.rule_list import plain_or_typed
from handlers.telegram.sending import Keyboard, edit, press, send, send_file, tidy_away
from handlers.texts import Text, lines, paragraphs
from handlers.texts import statistics as words
from handlers.texts.outcomes.removals import COUNT_STUCK
from handlers.texts.outcomes.sanctions import UNENFORCED
from moderation.core.effects import EffectKind
from moderation.core.turns import TurnThreads
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.statistics.counting import PERIOD_DAYS, RuleCount, Statistics, begin_counting, count_step
from rules.terms.content import say_class
from storage.engine.base import Json
from storage.tables.walls import Wall
from translation.formats import number, series

# wall_id, period, topic, replaces (a message's id, or None), page (of the list of rules; None for the chart);
# perhaps comments
STATISTICS = EffectKind("statistics", "statistics", 0)

_RULES_IN_CHART = 5
_RULES_A_PAGE = 12
# One chart at a time: matplotlib is not safe between threads, and each drawing takes memory.
_EASEL = TurnThreads("charts", is_background=True)


@effect_handler(STATISTICS, for_admins=True)
async def send_statistics(context: EffectContext) -> None:
    wall = await context.run(lambda uow: uow.session.get(Wall, context.payload["wall_id"]))
    if wall is None:
        return
    statistics = await _count(context, wall)
    rules = statistics.rules(wall)
    if context.payload["page"] is not None:
        await context.finish(partial(_send_rules, context, wall, rules))
        return
    busiest = [count for count in rules[:_RULES_IN_CHART] if count.decided]
    chart = None
    if statistics.messages:
        chart = await _EASEL.run(context.chat_id, partial(_draw, statistics, busiest))
    text = paragraphs(lines(_heading(context), _totals(statistics)), _breakdown(statistics, busiest))
    await context.finish(partial(_send_chart, context, wall, text, chart))


async def _count(context: EffectContext, wall: Wall) -> Statistics:
    statistics = await context.run(partial(begin_counting, wall=wall, period=context.payload["period"]))
    since: float = statistics.first_day * DAY
    while since < (before := (statistics.last_day + 1) * DAY):
        groups, since = await context.run(partial(count_step, wall=wall, since=since, before=before))
        for group in groups:
            statistics.add(group)
    return statistics


def _draw(statistics: Statistics, rules: Sequence[RuleCount]) -> bytes:
    from handlers.screens.charts.statistics import draw_statistics

    chart = draw_statistics(statistics, rules)
    # A figure's parts refer to each other, and would hold on to its 8 MB of pixels for long.
    gc.collect()
    return chart


def _send_chart(context: EffectContext, wall: Wall, text: Text, chart: bytes | None, uow: UnitOfWork) -> None:
    period = context.payload["period"]
    periods = [
        press(
            words.CHOSEN.format(label=words.PERIODS[name]) if name == period else words.PERIODS[name],
            "stats",
            wall.id,
            name,
        )
        for name in PERIOD_DAYS
    ]
    text = _addressed(context, wall, text)
    if chart is None:
        send(uow, context.chat_id, text, [periods], **_place(context))
    else:
        buttons: Keyboard = [periods, [press(words.EVERY_RULE, "statrules", wall.id, period, 0)]]
        send_file(uow, context.chat_id, "photo", f"{period}.png", chart, text, buttons, **_place(context))
    if context.payload["replaces"] is not None:
        tidy_away(uow, context.chat_id, context.payload["replaces"])


def _send_rules(context: EffectContext, wall: Wall, rules: Sequence[RuleCount], uow: UnitOfWork) -> None:
    page = Page.of(rules, context.payload["page"], _RULES_A_PAGE)
    listed = [_rule_line(count, 200) for count in page.items]
    text = _addressed(context, wall, lines(_heading(context), listed or words.NO_RULES))
    buttons = [page.arrows("statrules", wall.id, context.payload["period"])]
    if context.payload["replaces"] is None:
        send(uow, context.chat_id, text, buttons, **_place(context))
    else:
        edit(uow, context.chat_id, context.payload["replaces"], text, buttons)


def _place(context: EffectContext) -> Json:
    return {"topic": context.payload["topic"], "reply_to": context.payload.get("comments")}


def _addressed(context: EffectContext, wall: Wall, text: Text) -> Text:
    return text if context.chat_id < 0 else headed(wall, text)


def _heading(context: EffectContext) -> Text:
    return words.HEADING.format(count=PERIOD_DAYS[context.payload["period"]])


def _totals(statistics: Statistics) -> Text:
    messages, removed = statistics.messages, statistics.removed
    counted = words.MESSAGES.format(
        count=messages, removed=words.REMOVED.format(count=removed), share=words.share(removed, messages)
    )
    sanctions = []
    for kind, entry in words.SANCTIONS.items():
        given = entry.format(count=statistics.sanctions[kind])
        if lifted := statistics.lifted[kind]:
            given = words.WITH_LIFTED.format(given=given, lifted=words.LIFTED[kind].format(count=lifted))
        sanctions.append(given)
    return lines(
        counted if messages else words.QUIET,
        COUNT_STUCK.format(count=statistics.stuck) if statistics.stuck else None,
        words.FLAGGED.format(count=statistics.flagged) if statistics.flagged else None,
        words.WATCHED.format(count=statistics.watched) if statistics.watched else None,
        series(sanctions),
        UNENFORCED.format(count=statistics.unenforced) if statistics.unenforced else None,
    )


def _breakdown(statistics: Statistics, rules: Sequence[RuleCount]) -> Text:
    """With the totals, it stays within a caption's 1,024 characters."""
    classes = series(
        f"{say_class(name)} {number(count)}" for name, count in statistics.by_class.most_common()
    )
    return lines(
        classes and words.BY_CLASS.format(counts=classes),
        words.BY_RULE if rules else None,
        [_rule_line(count, 70) for count in rules],
    )


def _rule_line(count: RuleCount, longest: int) -> Text:
    return words.RULE.format(
        number=words.rule_number(count),
        rule=plain_or_typed(count.rule, longest),
        counts=words.rule_counts(count),
    )
