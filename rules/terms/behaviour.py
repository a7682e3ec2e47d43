"""What the sender has done lately."""

from collections.abc import Callable
from dataclasses import dataclass

from rules.evaluation.context import RuleContext
from rules.evaluation.facts import Counter
from rules.language.durations import MAX_SECONDS, describe_duration, write_duration
from rules.language.errors import cite, did_you_mean
from rules.language.written import WrittenClause
from rules.terms.measure import Measure
from rules.terms.scales import COUNT, SHARE, read_period
from rules.terms.term import Clause, Cost, Ground, Group


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _Windowed(Measure):
    """A measure over a period. The clause's arguments are its seconds and whether all walls count."""

    group: Group = "Behaviour"
    cost: Cost = Cost.COUNT

    @property
    def form(self) -> str:
        return f"{self.name}(PERIOD)"

    def bind(self, written: WrittenClause) -> Clause:
        if not written.arguments:
            raise written.head.mistake(f"{cite(self.name)} needs a period in brackets.", self.hint)
        period, *scopes = written.arguments
        seconds = read_period(period.head) or MAX_SECONDS
        for argument in written.arguments:
            if argument.operator is not None:
                raise argument.operator.mistake("The comparison goes after the brackets.", self.hint)
        for index, scope in enumerate(scopes):
            if index or scope.head.text != "everywhere":
                suggestion = None if index else did_you_mean(scope.head.text, ["everywhere"])
                raise scope.head.mistake("Only “everywhere” can follow the period.", suggestion or self.hint)
        sign, limit = self.bind_comparison(written)
        return Clause(self, arguments=(seconds, bool(scopes)), operator=sign, values=(limit,))

    def write_head(self, clause: Clause) -> str:
        seconds, everywhere = clause.arguments
        period = "forever" if seconds == MAX_SECONDS else write_duration(seconds)
        return f"{self.name}({period}{', everywhere' * everywhere})"

    def fill(self, clause: Clause, amount: str, number: float, **more: str) -> str:
        seconds, everywhere = clause.arguments
        period = "in total" if seconds == MAX_SECONDS else f"within {describe_duration(seconds)}"
        return super().fill(clause, amount, number, window=period + " across all walls" * everywhere)


def _count(counter: Counter) -> Callable[[RuleContext, Clause], float]:
    return lambda context, clause: context.count(counter, *clause.arguments)


def _blocked_share(context: RuleContext, clause: Clause) -> float:
    blocked = context.count("blocked", *clause.arguments)
    return blocked / max(context.count("judged", *clause.arguments), blocked) if blocked else 0.0


TERMS = (
    _Windowed(
        name="messages",
        label="Flooding",
        help="Messages from the sender in the period, this one included",
        typical=("messages(10s) > 6", "messages(1m) > 20", "messages(1h) > 100"),
        wording="the sender posted {amount} message{s} {window}",
        scale=COUNT,
        read=_count("messages"),
    ),
    _Windowed(
        name="repeats",
        label="Repeating",
        help="Times the sender posted this same message in the period, this one included",
        typical=("repeats(1h) >= 3", "repeats(1d) >= 5", "repeats(1h, everywhere) >= 3"),
        wording="the sender posted the same message {amount} time{s} {window}",
        scale=COUNT,
        read=_count("repeats"),
    ),
    _Windowed(
        name="blocked",
        label="Messages removed",
        help="The sender's messages that were removed in the period",
        typical=("blocked(1d) > 3", "blocked(1h) >= 3", "blocked(1w) >= 10"),
        wording="the sender had {amount} message{s} removed {window}",
        scale=COUNT,
        ground=Ground.RECORD,
        read=_count("blocked"),
    ),
    _Windowed(
        name="blocked_share",
        label="Share removed",
        help="The share of the sender's messages that were removed in the period",
        example="blocked_share(1w) >= 50%",
        typical=("blocked_share(1w) >= 50% and blocked(1w) >= 3",),
        wording="the sender had {amount} of their messages removed {window}",
        scale=SHARE,
        ground=Ground.RECORD,
        read=_blocked_share,
    ),
    _Windowed(
        name="warnings",
        label="Warnings",
        help="Warnings that the sender got in the period",
        typical=("warnings(30d) >= 3", "warnings(1w) >= 2", "warnings(30d) >= 5"),
        wording="the sender got {amount} warning{s} {window}",
        scale=COUNT,
        ground=Ground.RECORD,
        read=_count("warnings"),
    ),
    _Windowed(
        name="bans",
        label="Past bans",
        help="Times the sender was banned in the period",
        typical=("bans(30d) >= 2", "bans(1w, everywhere) >= 3"),
        wording="the sender was banned {amount} time{s} {window}",
        scale=COUNT,
        ground=Ground.RECORD,
        read=_count("bans"),
    ),
)
