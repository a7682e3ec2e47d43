"""`/lock`, `/unlock` and `/locks`."""

from handlers.texts import Text
from translation.phrases import html, phrase

# Translators: {kinds} lists the words that can be typed, which are English.
WHICH = html("Name a kind of message, as in <code>/{command} polls</code>. I know these: {kinds}")
UNKNOWN = html("I have no lock called {kind}, so I changed nothing.")
NEAR = html("Did you mean <code>/{command} {kind}</code>?")
PART_OF = html("That kind is part of another: <code>/{command} {kind}</code> covers “{label}”.")
LOCK_ALL = html("To let only admins post, use /lockdown.")

# Translators: {label} is a kind of message, such as "Polls".
LOCKED = html("🔒 {label}: locked, by the rule {rule}")
ALREADY_LOCKED = html("🔒 {label}: locked already.")
UNLOCKED = html("🔓 {label}: unlocked.")
NOT_LOCKED = html("🔓 {label}: not locked.")
NONE_LOCKED = html("Nothing is locked.")
HOW_IT_WORKS = html(
    "I remove what is locked, unless an admin sent it. <code>/unlock {kind}</code> ends that."
)
OTHER_RULES = html(
    "{count} other rule still asks about that. /rule shows it.",
    "{count} other rules still ask about that. /rule shows them.",
)

HEADING = html(
    "<b>Locks</b>\nI remove what is locked, unless an admin sent it. Each lock is a rule in /rule."
)
LINE = Text("🔒 {label} (<code>{kind}</code>)")
HOW_TO_SWITCH = phrase("Tap a kind to lock or unlock it.")
