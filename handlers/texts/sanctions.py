"""Warnings, mutes and bans."""

from handlers.texts import Text
from rules.language.durations import describe_duration

MEMBER, CHANNEL = "This member", "This channel"
NAMED = Text("{name} ({id})")
UNTIL_LIFTED = "until an admin lifts it"

GIVEN = {
    "warn": Text("⚠️ {who} has been warned."),
    "mute": Text("🔇 {who} is muted {period}."),
    "ban": Text("🚫 {who} is banned {period}."),
}
REASON = Text("Reason: {reason}")
LONGER_STANDS = Text("They were already {state} {period}, and that stands.")
ESCALATED = Text("With their earlier warnings, they are now {state} {period}.")
STATES = {"mute": "muted", "ban": "banned"}
CLEARED = Text("I am also removing {messages} of theirs from the last day.")
BY_REMOVAL_BASIC = {
    "mute": "Telegram cannot mute in a basic group, so I will remove their posts instead.",
    "ban": "Telegram cannot keep anyone out of a basic group, so if they return I will remove their posts.",
}
BY_REMOVAL_NO_RIGHT = Text("I lack the right <b>Ban users</b>, so I will remove their posts instead.")

NOT_AN_ADMIN = Text("I do not warn, mute or ban admins, the group's channel or myself.")
NOTHING_DONE = "I did nothing."
BAD_PERIOD = Text(
    "I cannot read that period, so I did nothing. Write it like <code>30m</code>, <code>12h</code> or "
    "<code>2d</code>, or leave it out."
)

LIFTED = {
    "warn": Text("✅ {who} has one warning fewer."),
    "mute": Text("✅ {who} is no longer muted."),
    "ban": Text("✅ {who} is no longer banned."),
}
STILL = Text("They are still {state} {period}.")
NONE_TO_LIFT = {
    "warn": Text("{who} has no warning to take back."),
    "mute": Text("{who} has no mute from me. One made in Telegram's own settings is lifted there."),
    "ban": Text("{who} has no ban from me. One made in Telegram's own settings is lifted there."),
}

LIST_HEADING = Text("<b>Muted and banned</b> ({count})")
LIST_LINE = Text("{number}. {who} – {state} {period}\n    {why}")
LIST_EMPTY = Text("Nobody is muted or banned by me.")
BY_ADMIN = "by an admin"
LIFT_BUTTON = "Lift {number}"


def period(seconds: float | None) -> str:
    return UNTIL_LIFTED if seconds is None else f"for {describe_duration(round(seconds))}"


def time_left(ends_at: float | None, now: float) -> str:
    if ends_at is None:
        return UNTIL_LIFTED
    left = max(1, round(ends_at - now))
    unit = next((unit for unit in (3600, 60) if left >= 2 * unit), 1)
    return f"for another {describe_duration(round(left / unit) * unit)}"
