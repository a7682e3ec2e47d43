"""Warnings, mutes and bans."""

from typing import NamedTuple

from handlers.texts import Text
from rules.language.durations import describe_duration
from storage.tables.sanctions import Sanction
from translation.phrases import Phrase, html, phrase


class SanctionWording(NamedTuple):
    """One thing to say of a mute or a ban, as a whole entry for each case."""

    timed_mute: Phrase
    open_mute: Phrase
    timed_ban: Phrase
    open_ban: Phrase

    def lasting(self, kind: str, seconds: float | None, **values: object) -> str:
        """`None` is until it is lifted."""
        if seconds is None:
            return (self.open_mute if kind == "mute" else self.open_ban).format(**values)
        timed = self.timed_mute if kind == "mute" else self.timed_ban
        return timed.format(period=describe_duration(round(seconds)), **values)

    def in_full(self, sanction: Sanction) -> str:
        seconds = None if sanction.ends_at is None else sanction.ends_at - sanction.starts_at
        return self.lasting(sanction.kind, seconds)

    def remaining(self, sanction: Sanction, now: float, **values: object) -> str:
        seconds = None if sanction.ends_at is None else rounded_time_left(sanction.ends_at, now)
        return self.lasting(sanction.kind, seconds, **values)


NAMED = Text("{name} ({id})")

REASON_IS_SHOWN = phrase("They can read the reason, but not who gave it.")
LONGER_STANDS = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=html("They were already muted for {period} more, and that stands."),
    open_mute=html("They were already muted until an admin lifts it, and that stands."),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=html("They were already banned for {period} more, and that stands."),
    open_ban=html("They were already banned until an admin lifts it, and that stands."),
)
CLEARED = html(
    "I am also removing {count} message of theirs from the last day.",
    "I am also removing {count} messages of theirs from the last day.",
)
BY_REMOVAL_BASIC = {
    "mute": phrase("Telegram cannot mute in a basic group, so I will remove their posts instead."),
    "ban": phrase(
        "Telegram cannot keep anyone out of a basic group, so if they return I will remove their posts."
    ),
}
BY_REMOVAL_NO_RIGHT = html("I lack the right <b>Ban users</b>, so I will remove their posts instead.")

NOT_AN_ADMIN = html("I do not warn, mute or ban admins, the group's channel or myself.")
# Translators: {mistake} is a sentence that says what is wrong with a period.
NOTHING_DONE = phrase("{mistake} I did nothing.")
BAD_PERIOD = html(
    "I cannot read that period, so I did nothing. Give it a unit, as in <code>30m</code> (minutes), "
    "<code>12h</code> (hours) or <code>2d</code> (days)."
)

NONE_TO_LIFT = {
    "warn": html("{who} has no warning to take back."),
    "mute": html("{who} has no mute from me. One made in Telegram's own settings is lifted there."),
    "ban": html("{who} has no ban from me. One made in Telegram's own settings is lifted there."),
}

LIST_HEADING = html("<b>Muted and banned</b> ({count})")
LIST_LINE = Text("{number}. {who} – {state}\n    {why}")
LIST_STATE = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=phrase("muted for {period} more", context="beside a name"),
    open_mute=phrase("muted until an admin lifts it", context="beside a name"),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=phrase("banned for {period} more", context="beside a name"),
    open_ban=phrase("banned until an admin lifts it", context="beside a name"),
)
LIST_EMPTY = html("Nobody is muted or banned by me.")
# Translators: who gave a mute or a ban, under its line in a list.
BY_ADMIN = phrase("by an admin")
# Translators: a button that lifts the mute or ban with that number in a list.
LIFT_BUTTON = phrase("Lift {number}")


def rounded_time_left(ends_at: float, now: float) -> int:
    left = max(1, round(ends_at - now))
    unit = next((unit for unit in (3600, 60) if left >= 2 * unit), 1)
    return round(left / unit) * unit
