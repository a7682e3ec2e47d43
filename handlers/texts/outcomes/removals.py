"""Messages that could not be removed or posted again, and what an admin can do about it."""

from typing import NamedTuple

from translation.phrases import Phrase, html, phrase


class PlaceWording(NamedTuple):
    button: Phrase
    question: Phrase
    done: Phrase


CAUSES = {
    "too old": phrase("Bots cannot remove messages over 48 hours old. Please delete it yourself."),
    "upgraded": phrase("It was sent before the group became a supergroup. Please delete it yourself."),
    "refused": phrase("Telegram refused. Please delete it yourself."),
}
STILL_SHOWN = {
    "poll": html(
        "⚠️ <b>This option is still in the poll.</b> Bots cannot remove one, but an admin may be able to."
    ),
    "checklist": html("⚠️ <b>This task is still in the checklist.</b> Bots cannot remove one."),
    "topic": html("⚠️ <b>This is still a topic's name.</b> Rename the topic, or delete it."),
    "title": html("⚠️ <b>This is still the group's name.</b> Please change it back yourself."),
}
PLACES = {
    "poll": PlaceWording(
        phrase("🗑 Delete the poll"),
        html("Delete the whole poll, with all its votes? This cannot be undone."),
        html("🗑 The poll is deleted."),
    ),
    "checklist": PlaceWording(
        phrase("🗑 Delete the checklist"),
        html("Delete the whole checklist? This cannot be undone."),
        html("🗑 The checklist is deleted."),
    ),
    "topic": PlaceWording(
        # Translators: a topic is a section of a group, with its own messages.
        phrase("🗑 Delete the topic"),
        html("Delete the topic, with <b>all its messages</b>? This cannot be undone."),
        html("🗑 The topic is deleted."),
    ),
}
# Translators: "it" is a poll, a checklist or a topic.
DELETE = phrase("Yes, delete it")
KEEP = phrase("No, leave it")
KEPT = html("I deleted nothing.")
NOT_DELETED = html("⚠️ Telegram refused. Please delete it yourself.")

# Translators: General and "Manage topics" are Telegram's own names.
GENERAL_IS_CLOSED = html(
    "⚠️ The General topic is closed, so I cannot post notices, captchas or approved messages there. "
    "Give me the right <b>Manage topics</b>, or reopen it."
)
# Translators: General and "Manage topics" are Telegram's own names.
AWAITS_TOPIC = html("I will post it when General is reopened, or when I get the right <b>Manage topics</b>.")

COUNT_STUCK = phrase("⚠️ {count} could not be removed", "⚠️ {count} could not be removed", context="statistics")
OTHERS_STUCK = phrase(
    "⚠️ {count} other message of theirs could not be removed.",
    "⚠️ {count} other messages of theirs could not be removed.",
)
