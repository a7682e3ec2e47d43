"""What the sender has done lately."""

from collections.abc import Callable
from dataclasses import dataclass

from rules.evaluation.context import RuleContext
from rules.evaluation.facts import Counter
from rules.language.durations import MAX_SECONDS, duration, write_duration
from rules.language.errors import cite, did_you_mean
from rules.language.written import WrittenClause
from rules.terms.measure import Measure
from rules.terms.scales import COUNT, SHARE, read_period
from rules.terms.term import Clause, Cost, Ground, Group
from translation.phrases import Phrase, Words, phrase


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Windowed(Measure):
    """A measure over a period. The clause's arguments are its seconds and whether all walls count."""

    group: Group = "Behaviour"
    cost: Cost = Cost.COUNT
    takes_everywhere: bool = True

    @property
    def form(self) -> str:
        return f"{self.name}(PERIOD)"

    def bind(self, written: WrittenClause) -> Clause:
        if not written.arguments:
            raise written.head.mistake(
                phrase("{term} needs a period in brackets.", term=cite(self.name)), self.hint
            )
        period, *scopes = written.arguments
        seconds = read_period(period.head) or MAX_SECONDS
        for argument in written.arguments:
            if argument.operator is not None:
                raise argument.operator.mistake(phrase("The comparison goes after the brackets."), self.hint)
        if scopes and not self.takes_everywhere:
            message = phrase(
                "{term} counts on this wall only, and takes just a period.", term=cite(self.name)
            )
            raise scopes[0].head.mistake(message, self.hint)
        for index, scope in enumerate(scopes):
            if index or scope.head.text != "everywhere":
                suggestion = None if index else did_you_mean(scope.head.text, ["everywhere"])
                raise scope.head.mistake(
                    phrase("Only “everywhere” can follow the period."), suggestion or self.hint
                )
        sign, limit = self.bind_comparison(written)
        return Clause(self, arguments=(seconds, bool(scopes)), operator=sign, values=(limit,))

    def write_head(self, clause: Clause) -> str:
        seconds, everywhere = clause.arguments
        period = "forever" if seconds == MAX_SECONDS else write_duration(seconds)
        return f"{self.name}({period}{', everywhere' * everywhere})"

    def fill(self, clause: Clause, amount: str, number: float, **more: Words) -> str:
        return super().fill(clause, amount, number, window=_window(*clause.arguments))


def _window(seconds: int, everywhere: bool) -> Phrase:
    if seconds == MAX_SECONDS:
        # Translators: the {window} in "the sender got {amount} warnings {window}".
        return phrase("in total across all walls") if everywhere else phrase("in total")
    # Translators: the {window} in "the sender got {amount} warnings {window}". {period} is like "2 days".
    within = phrase("within {period} across all walls") if everywhere else phrase("within {period}")
    return within.fill(period=duration(seconds))


def _count(counter: Counter) -> Callable[[RuleContext, Clause], float]:
    return lambda context, clause: context.count(counter, *clause.arguments)


def _blocked_share(context: RuleContext, clause: Clause) -> float:
    blocked = context.count("blocked", *clause.arguments)
    return blocked / max(context.count("judged", *clause.arguments), blocked) if blocked else 0.0


TERMS = (
    Windowed(
        name="messages",
        label=phrase("Flooding", context="term"),
        help=phrase("Messages from the sender in the period, this one included"),
        typical=("messages(10s) > 6", "messages(1m) > 20", "messages(1h) > 100"),
        wording=phrase(
            "the sender posted {amount} message {window}", "the sender posted {amount} messages {window}"
        ),
        scale=COUNT,
        read=_count("messages"),
    ),
    Windowed(
        name="repeats",
        label=phrase("Repeating", context="term"),
        help=phrase("Times the sender posted this same message in the period, this one included"),
        typical=("repeats(1h) >= 3", "repeats(1d) >= 5", "repeats(1h, everywhere) >= 3"),
        wording=phrase(
            "the sender posted the same message {amount} time {window}",
            "the sender posted the same message {amount} times {window}",
        ),
        scale=COUNT,
        read=_count("repeats"),
    ),
    Windowed(
        name="blocked",
        label=phrase("Messages removed", context="term"),
        help=phrase("The sender's messages that were removed in the period"),
        typical=("blocked(1d) > 3", "blocked(1h) >= 3", "blocked(1w) >= 10"),
        wording=phrase(
            "the sender had {amount} message removed {window}",
            "the sender had {amount} messages removed {window}",
        ),
        scale=COUNT,
        ground=Ground.RECORD,
        read=_count("blocked"),
    ),
    Windowed(
        name="blocked_share",
        label=phrase("Share removed", context="term"),
        help=phrase("The share of the sender's messages that were removed in the period"),
        example="blocked_share(1w) >= 50%",
        typical=("blocked_share(1w) >= 50% and blocked(1w) >= 3",),
        wording=phrase("the sender had {amount} of their messages removed {window}"),
        scale=SHARE,
        ground=Ground.RECORD,
        read=_blocked_share,
    ),
    Windowed(
        name="warnings",
        label=phrase("Warnings", context="term"),
        help=phrase("Warnings that the sender got in the period"),
        typical=("warnings(30d) >= 3", "warnings(1w) >= 2", "warnings(30d) >= 5"),
        wording=phrase(
            "the sender got {amount} warning {window}", "the sender got {amount} warnings {window}"
        ),
        scale=COUNT,
        ground=Ground.RECORD,
        read=_count("warnings"),
    ),
    Windowed(
        name="bans",
        label=phrase("Past bans", context="term"),
        help=phrase("Times the sender was banned in the period"),
        typical=("bans(30d) >= 2", "bans(1w, everywhere) >= 3"),
        wording=phrase(
            "the sender was banned {amount} time {window}", "the sender was banned {amount} times {window}"
        ),
        scale=COUNT,
        ground=Ground.RECORD,
        read=_count("bans"),
    ),
)
