"""`/stats`."""

from handlers.texts import Text
from moderation.statistics.counting import RuleCount
from moderation.statistics.timeline import date_of

WHICH_PERIOD = Text("Which period? <code>/stats week</code>, <code>month</code> or <code>year</code>.")
HEADING = Text("📊 <b>The last {days} days</b>")
QUIET = Text("I saw no messages.")
MESSAGES = Text("{messages}, {removed:,} removed ({share})")
FLAGGED = Text("{count:,} flagged")
WATCHED = Text("👀 {count:,} more would have been removed, but I was only watching")
LIFTED = "{given} ({count:,} lifted)"
SANCTIONS = {"ban": "ban", "mute": "mute", "warn": "warning"}
BY_CLASS = Text("<b>By class:</b> {counts}")
BY_RULE = Text("<b>By rule</b>")
RULE = Text("{number} {rule}: {counts}")
NO_RULES = Text("There are no rules.")
EVERY_RULE = "Every rule"
CHOSEN = "• {label} •"

CHART_HEADLINE = ("messages", "removed", "bans")
CHART_MESSAGES = "Messages per {unit}"
CHART_REMOVED = "Removed per {unit}"
CHART_CLASSES = "Caught, by class"
CHART_RULES = "Caught, by rule"
CHART_REVERSED = "■ reversed by admins"


def share(part: int, whole: int) -> str:
    """Never 0% for some, nor 100% for less than all."""
    percent = 100 * part / max(whole, 1)
    if 0 < percent < 0.1 or 99.9 < percent < 100:
        return "<0.1%" if percent < 1 else ">99.9%"
    return f"{round(percent, 1):g}%"


def span(first_day: int, last_day: int) -> str:
    return " – ".join(f"{day.day} {day:%b %Y}" for day in map(date_of, dict.fromkeys((first_day, last_day))))


def rule_number(count: RuleCount) -> str:
    return f"{count.number}." if count.number else "(gone)"


def rule_counts(count: RuleCount) -> str:
    return f"{count.decided:,}" + (f" ({count.reversed:,} reversed)" if count.decided else "")
