"""What members have reported."""

from rules.terms.measure import Measure
from rules.terms.scales import COUNT
from rules.terms.term import Cost, YesNo

TERMS = (
    YesNo(
        name="reported",
        group="Community",
        label="Known as unwanted",
        help="Trusted reports have put this message, or a near copy, in the catalogue",
        wording="trusted reports mark the message as unwanted",
        opposite="trusted reports do not mark the message as unwanted",
        cost=Cost.COUNT,
        read=lambda context: context.facts.is_reported(),
    ),
    YesNo(
        name="contested",
        group="Community",
        label="Contested",
        help="Trusted reporters disagree about it",
        wording="trusted reporters disagree about the message",
        opposite="the message is not contested",
        cost=Cost.COUNT,
        read=lambda context: context.facts.is_contested(),
    ),
    Measure(
        name="reports",
        group="Community",
        label="Number of reports",
        help="How many people reported it, trusted or not",
        typical=("reports >= 3", "reports >= 5", "reports >= 1"),
        wording="the message has {amount} report{s}",
        scale=COUNT,
        bare_minimum=1,
        cost=Cost.COUNT,
        read=lambda context, _: context.facts.reports(),
    ),
)
