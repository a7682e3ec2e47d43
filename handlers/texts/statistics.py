"""`/stats`."""

from handlers.texts import Text
from moderation.statistics.counting import RuleCount
from moderation.statistics.timeline import date_of
from translation.formats import date, number, percentage
from translation.phrases import html, phrase

# Translators: week, month and year are typed in English.
WHICH_PERIOD = html("Which period? <code>/stats week</code>, <code>month</code> or <code>year</code>.")
HEADING = html("📊 <b>The last day</b>", "📊 <b>The last {count} days</b>")
QUIET = html("I saw no messages.")
# Translators: {removed} is a count, such as "3 removed", and {share} is a percentage.
MESSAGES = html("{count} message, {removed} ({share})", "{count} messages, {removed} ({share})")
REMOVED = phrase("{count} removed", "{count} removed", context="messages")
FLAGGED = phrase("{count} flagged", "{count} flagged", context="messages")
WATCHED = html(
    "👀 {count} more would have been removed, but I was only watching",
    "👀 {count} more would have been removed, but I was only watching",
)
SANCTIONS = {
    "ban": phrase("{count} ban", "{count} bans", context="statistics"),
    "mute": phrase("{count} mute", "{count} mutes", context="statistics"),
    "warn": phrase("{count} warning", "{count} warnings", context="statistics"),
}
WITH_LIFTED = Text("{given} ({lifted})")
LIFTED = {
    "ban": phrase("{count} lifted", "{count} lifted", context="bans"),
    "mute": phrase("{count} lifted", "{count} lifted", context="mutes"),
    "warn": phrase("{count} lifted", "{count} lifted", context="warnings"),
}
BY_CLASS = html("<b>By class:</b> {counts}")
BY_RULE = html("<b>By rule</b>")
RULE = Text("{number} {rule} – {counts}")
NO_RULES = html("There are no rules.")
EVERY_RULE = phrase("Every rule")
CHOSEN = "• {label} •"
PERIODS = {
    "week": phrase("Week", context="button"),
    "month": phrase("Month", context="button"),
    "year": phrase("Year", context="button"),
}

CHART_HEADLINE = (
    # Translators: under the number of messages.
    phrase("messages", context="chart"),
    # Translators: under the percentage of messages that were removed.
    phrase("removed", context="chart"),
    # Translators: under the number of bans.
    phrase("bans", context="chart"),
)
CHART_MESSAGES = {
    "day": phrase("Messages per day"),
    "week": phrase("Messages per week"),
    "month": phrase("Messages per month"),
    "year": phrase("Messages per year"),
}
CHART_REMOVED = {
    "day": phrase("Removed per day"),
    "week": phrase("Removed per week"),
    "month": phrase("Removed per month"),
    "year": phrase("Removed per year"),
}
CHART_CLASSES = phrase("Caught, by class")
CHART_RULES = phrase("Caught, by rule")
CHART_REVERSED = phrase("■ reversed by admins")

# Translators: in place of the number of a rule that has been deleted.
_GONE = phrase("(gone)")
# Translators: {decided} is how many messages a rule caught, and {count} how many of them admins let through.
_REVERSED = phrase("{decided} ({count} reversed)", "{decided} ({count} reversed)")


def share(part: int, whole: int) -> str:
    """Never 0% for some, nor 100% for less than all."""
    percent = 100 * part / max(whole, 1)
    if 0 < percent < 0.1 or 99.9 < percent < 100:
        return f"<{_percentage(0.1)}" if percent < 1 else f">{_percentage(99.9)}"
    return _percentage(round(percent, 1))


def span(first_day: int, last_day: int) -> str:
    return " – ".join(date(date_of(day)) for day in dict.fromkeys((first_day, last_day)))


def rule_number(count: RuleCount) -> str:
    return f"{count.number}." if count.number else _GONE.format()


def rule_counts(count: RuleCount) -> str:
    decided = number(count.decided)
    return _REVERSED.format(decided=decided, count=count.reversed) if count.decided else decided


def _percentage(percent: float) -> str:
    return percentage(percent / 100)
