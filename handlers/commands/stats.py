"""`/stats`."""

from handlers.effects.statistics import STATISTICS
from handlers.registry import Right, button, command
from handlers.request import Request, UserError
from handlers.telegram.content import topic_of
from handlers.texts import general
from handlers.texts import statistics as words
from moderation.statistics.counting import PERIOD_DAYS
from rules.language.durations import DAY, parse_duration
from rules.language.spelling import plain
from translation.phrases import phrase


@command(
    "stats",
    phrase("what I removed and why, as a chart"),
    Right.ADMIN,
    # Translators: week, month and year are typed in English.
    usage=phrase("[week, month or year]"),
)
def stats(request: Request) -> None:
    typed = plain(request.text).strip(" .") or "week"
    seconds = parse_duration(typed)
    for period, days in PERIOD_DAYS.items():
        if period.startswith(typed.removesuffix("ly") or typed) or seconds == days * DAY:
            _ask(request, period)
            return
    raise UserError(words.WHICH_PERIOD)


@button("stats", Right.ADMIN)
def choose_period(request: Request) -> None:
    _ask(request, request.arg(0), replaces=request.message.get("message_id"))


@button("statrules", Right.ADMIN)
def turn_page(request: Request) -> None:
    """The list opens under the chart, and its pages then replace each other."""
    replaces = request.message["message_id"] if "text" in request.message else None
    _ask(request, request.arg(0), replaces, page=request.number(1))


def _ask(request: Request, period: str, replaces: int | None = None, page: int | None = None) -> None:
    if period not in PERIOD_DAYS:
        raise UserError(general.STALE_BUTTON)
    wall_id, topic = request.wall.id, topic_of(request.message)
    STATISTICS.emit(
        request.uow,
        request.chat_id,
        key=f"statistics:{request.chat_id}:{topic or request.comments}:{wall_id}:{period}:{page}",
        wall_id=wall_id,
        period=period,
        topic=topic,
        comments=request.comments,
        replaces=replaces,
        page=page,
    )
