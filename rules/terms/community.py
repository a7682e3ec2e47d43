"""What members have reported."""

from rules.terms.measure import Measure
from rules.terms.scales import COUNT
from rules.terms.term import Cost, YesNo
from translation.phrases import phrase

TERMS = (
    YesNo(
        name="reported",
        group="Community",
        label=phrase("Known as unwanted", context="term"),
        help=phrase("Trusted reports have put this message, or a near copy, in the catalogue"),
        wording=phrase("trusted reports mark the message as unwanted"),
        opposite=phrase("trusted reports do not mark the message as unwanted"),
        cost=Cost.COUNT,
        read=lambda context: context.facts.is_reported(),
    ),
    YesNo(
        name="contested",
        group="Community",
        label=phrase("Contested", context="term"),
        help=phrase("Trusted reporters disagree about it"),
        wording=phrase("trusted reporters disagree about the message"),
        opposite=phrase("the message is not contested"),
        cost=Cost.COUNT,
        read=lambda context: context.facts.is_contested(),
    ),
    Measure(
        name="reports",
        group="Community",
        label=phrase("Number of reports", context="term"),
        help=phrase("How many people reported it, trusted or not"),
        typical=("reports >= 3", "reports >= 5", "reports >= 1"),
        wording=phrase("the message has {amount} report", "the message has {amount} reports"),
        scale=COUNT,
        bare_minimum=1,
        cost=Cost.COUNT,
        read=lambda context, _: context.facts.reports(),
    ),
)
