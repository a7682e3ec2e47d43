"""Admins' cards, the queue, and the log chat."""

from collections.abc import Iterable
from typing import NamedTuple

from handlers.texts import Text
from handlers.texts.sanctions import SanctionWording
from translation.phrases import Phrase, Words, html, phrase


class StateWording(NamedTuple):
    mark: str
    label: Phrase
    counted: Phrase


HELD = html("⏸ <b>Held for review</b>")
FLAGGED = html("🚩 <b>Flagged</b>, and still showing")
REMOVED = html("🗑 <b>Removed</b>")
REMOVED_ALONG = html("🗑 <b>Removed</b> along with another message of theirs")
REMOVED_WHILE_OUT = html("🗑 <b>Removed</b>, as its sender was muted or banned")
REMOVING = html("⏳ <b>Being removed</b>")
APPEALED = html("🙋 <b>Appeal</b>: the sender asks you to look at this again")
# Translators: {cause} is a sentence that says what to do.
STUCK = html("⚠️ <b>I could not remove this message</b>, so it is still showing. {cause}")
STUCK_NO_RIGHT = html("Give me the right <b>Delete messages</b>, and I will try again.")
# Translators: {deed} is an action, such as "remove the message and mute the sender for 1 hour".
WATCHED = html("👀 <b>Only watching</b>, so I did nothing. I would {deed}.")
UNTOUCHED = html("<b>Published</b>: no rule matches it")
EXPIRED = html("⌛ <b>Expired</b>: no admin answered in time, so it stays removed")
CLOSED = html("⌛ <b>Closed</b> with no decision, and still showing")
REMOVED_BY = html("{admin} had removed it.")
REJECTED = html("🗑 <b>Rejected</b> by {admin}")
APPROVED = {
    "visible": html("✅ <b>Approved</b> by {admin}"),
    "restored": html("✅ <b>Approved</b> by {admin}, and posted again"),
    "on its way": html("✅ <b>Approved</b> by {admin}. I am posting it again."),
    "not back": html("✅ <b>Approved</b> by {admin}, but I could not post it again"),
}
# Translators: stands for the name in "Approved by {admin}" and the like.
AN_ADMIN = phrase("an admin")
NOT_POSTED = phrase("Telegram does not let me write in the group. Check my rights there.")

FROM = html("From {who}")
QUOTE = Text("<blockquote>{text}</blockquote>")
WORDS_GONE = html("<i>I no longer keep its words.</i>")
# Translators: shown in place of a message that has no text.
NO_WORDS = phrase("no words")
ATTACHED = Text("📎 {kinds}")
ALBUM = phrase("album of {count}", "album of {count}")
_KINDS = {
    "buttons": phrase("buttons", context="what a message is or has"),
    "contact": phrase("contact", context="what a message is or has"),
    "edited": phrase("edited", context="what a message is or has"),
    "external_reply": phrase("external reply", context="what a message is or has"),
    "file": phrase("file", context="what a message is or has"),
    "forward": phrase("forward", context="what a message is or has"),
    "photo": phrase("photo", context="what a message is or has"),
    "poll": phrase("poll", context="what a message is or has"),
    "sticker": phrase("sticker", context="what a message is or has"),
    "video": phrase("video", context="what a message is or has"),
    "voice": phrase("voice", context="what a message is or has"),
}
HIDDEN_LINK = Text("🔗 {url}")
IN_PICTURE = html("In the picture: {words}")
# Translators: {words} is the name above a forward or a quote, or the words in a picture that was answered.
BORROWED = html("From someone else, shown with it: {words}")
NOTE = Text("📣 {note}")

WARNED = phrase("⚠️ The sender got a warning.")
WARNING_LIFTED = phrase("The warning was taken back.")
SANCTIONED = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=phrase("🔇 The sender was muted for {period}."),
    open_mute=phrase("🔇 The sender was muted until an admin lifts it."),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=phrase("🚫 The sender was banned for {period}."),
    open_ban=phrase("🚫 The sender was banned until an admin lifts it."),
)
SANCTION_LIFTED = {
    "mute": phrase("The mute was lifted."),
    "ban": phrase("The ban was lifted, so the sender can join again."),
}
BY_REMOVAL = phrase("Telegram does not enforce that here, so I remove their posts instead.")
STILL_OUT = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=phrase("The sender is still muted for {period} more, for something else."),
    open_mute=phrase("The sender is still muted until an admin lifts it, for something else."),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=phrase("The sender is still banned for {period} more, for something else."),
    open_ban=phrase("The sender is still banned until an admin lifts it, for something else."),
)
CLEARED = phrase(
    "{count} other message of theirs went with it.", "{count} other messages of theirs went with it."
)
# Translators: {period} is a duration, such as "2 days".
EXPIRES = phrase("With no answer in {period}, it stays removed.")
# Translators: {label} is a label such as "spam" or "not spam".
LEARNED = phrase("🎓 I learned that texts like this are “{label}”. /lessons can take that back.")

APPROVE = phrase("✅ Approve", context="button")
REJECT = phrase("🗑 Reject", context="button")
BAN = phrase("🚫 Ban", context="button")
UNDO = phrase("↩️ Undo", context="button")
BAN_FOR_GOOD = phrase("🚫 Ban for good")
REMOVE_AFTER_ALL, POST_AGAIN = phrase("🗑 Remove after all"), phrase("Try posting again")
LIFT = {"mute": phrase("Lift the mute"), "ban": phrase("Lift the ban")}
SHOW, OPEN_IN_GROUP = phrase("📎 Show it whole"), phrase("Open in the group")
SHOWN = html("From {who}:")
# Translators: a button that goes back to the list.
TO_LIST = phrase("‹ List", context="button")
NEXT = phrase("Next in the queue ›")

DONE = {
    # Translators: said of a message.
    "approve": phrase("Approved."),
    # Translators: said of a message.
    "reject": phrase("Rejected."),
    "ban": phrase("Banned until an admin lifts it."),
    # Translators: said of a mute or a ban.
    "lift": phrase("Lifted."),
    "again": phrase("Trying again."),
}
ALREADY_DECIDED = html("{admin} has already decided this, so I changed nothing.")
HAS_CHANGED = phrase("Something has changed since you saw this card, so I did nothing. Please look again.")
POST_IS_GONE = phrase("I no longer have that message.")
NOT_HERE = phrase("I show that only in private or in the log chat.")

MERGED = {
    # Translators: {senders} is a count, such as "3 senders".
    "message": html(
        "🌊 <b>A rush</b>: {count} message from {senders}",
        "🌊 <b>A rush</b>: {count} messages from {senders}",
    ),
    # Translators: a join is someone joining the group or asking to. {senders} is such as "3 people".
    "join": html(
        "🌊 <b>A rush</b>: {count} join by {senders}", "🌊 <b>A rush</b>: {count} joins by {senders}"
    ),
    # Translators: {senders} is a count, such as "3 senders".
    "reaction": html(
        "🌊 <b>A rush</b>: {count} reaction from {senders}",
        "🌊 <b>A rush</b>: {count} reactions from {senders}",
    ),
}
# Translators: {kinds} is a list, such as "3 messages and 5 joins". {senders} is such as "3 senders".
MERGED_MIXED = html("🌊 <b>A rush</b>: {kinds} from {senders}")
MERGED_KINDS = {
    "message": phrase("{count} message", "{count} messages", context="in a rush"),
    # Translators: someone joining the group, or asking to.
    "join": phrase("{count} join", "{count} joins", context="in a rush"),
    "reaction": phrase("{count} reaction", "{count} reactions", context="in a rush"),
}
MERGED_SENDERS = phrase("one sender", "{count} senders", context="messages from")
MERGED_PEOPLE = phrase("one person", "{count} people", context="joins by")
MERGING = html("🌊 <b>A rush</b> has begun, so I gather it on this card. /review lists it.")
MERGED_WATCHED = phrase("I am only watching, so I did nothing about them.")
MERGED_LINE = Text("{mark} {counted}")
MERGED_RULE = Text("{count} × {rule}")
MERGED_FOOTER = phrase("I add to this card while the rush lasts. You can open each one.")
GO_THROUGH = phrase("Go through them")
STATES = {
    "appealed": StateWording(
        "🙋",
        phrase("appealed", context="state of a message"),
        phrase("{count} appealed", "{count} appealed", context="messages"),
    ),
    "reported": StateWording(
        "📣",
        phrase("reported", context="state of a message"),
        phrase("{count} reported", "{count} reported", context="messages"),
    ),
    "held": StateWording(
        "⏸",
        phrase("held", context="state of a message"),
        phrase("{count} held", "{count} held", context="messages"),
    ),
    "flagged": StateWording(
        "🚩",
        phrase("flagged", context="state of a message"),
        phrase("{count} flagged", "{count} flagged", context="messages"),
    ),
    "removed": StateWording(
        "🗑",
        phrase("removed", context="state of a message"),
        phrase("{count} removed", "{count} removed", context="messages"),
    ),
    "stopped": StateWording(
        "🚪",
        phrase("stopped", context="state of someone who joined"),
        phrase("{count} stopped", "{count} stopped", context="people who joined"),
    ),
    "challenged": StateWording(
        "🧩",
        phrase("got a captcha", context="state of a message"),
        phrase("{count} got a captcha", "{count} got a captcha", context="messages"),
    ),
    "passed": StateWording(
        "✅",
        phrase("passed a captcha", context="state of a message"),
        phrase("{count} passed a captcha", "{count} passed a captcha", context="messages"),
    ),
    "removing": StateWording(
        "⏳",
        phrase("being removed", context="state of a message"),
        phrase("{count} being removed", "{count} being removed", context="messages"),
    ),
    "stuck": StateWording(
        "⚠️",
        phrase("could not be removed", context="state of a message"),
        phrase("{count} could not be removed", "{count} could not be removed", context="messages"),
    ),
    "watched": StateWording(
        "👀",
        phrase("only watched", context="state of a message"),
        phrase("{count} only watched", "{count} only watched", context="messages"),
    ),
    "approved": StateWording(
        "✅",
        phrase("approved", context="state of a message"),
        phrase("{count} approved", "{count} approved", context="messages"),
    ),
    "showing": StateWording(
        "▫️",
        phrase("left showing", context="state of a message"),
        phrase("{count} left showing", "{count} left showing", context="messages"),
    ),
}

QUEUE = html("<b>Waiting for you: {count}</b>, the most urgent first")
QUEUE_EMPTY = html("✅ Nothing is waiting for review.")
RECENT = html("<b>What I did lately</b>, the newest first")
RECENT_EMPTY = html("No rule has matched a message lately.")
MERGED_LIST = html("<b>All of that rush</b>, the most urgent first")
LIST_LINE = Text("{number}. {mark} {state}, {when} – {name}")
LIST_FOOTER = phrase("Tap a number to open it.")
TO_RECENT, TO_QUEUE = phrase("What I did lately"), phrase("Waiting for review")

CALL_FOR_ADMINS = html(
    "Admins: I have something to show you, but Telegram does not let me write to you first. "
    "Tap the button and then Start, or choose a log chat with /log. I keep everything until then."
)
SEND_MY_CARDS = phrase("Send me the cards")
CARDS_COME_HERE = html("✅ From now on, this group's cards come here. /review shows what is waiting.")
CARDS_GO_TO_LOG = html("This group's cards go to its log chat. /review shows what is waiting.")

LOG_IS_PRIVATE = html("Cards go to <b>each admin in private</b>.")
LOG_IS_CHAT = html("Cards go to the log chat {title}.")
UNREACHABLE = html("I cannot write to {names} until they open a private chat with me.")
LOG_HOW = html(
    "A log chat is a private group or channel where all admins see the same cards. Add me to one that "
    "you run. Then send <code>/log here</code> in that group, or choose it with /log in private chat."
)
# Translators: a button that makes the group of that title the log chat.
USE_CHAT = phrase("Use {title}")
USE_CHANNEL = phrase("Use a channel")
USE_PRIVATE = phrase("Send them in private")
FORWARD_FROM_CHANNEL = html(
    "Make me an admin of the channel, then forward me any post from it. /cancel stops."
)
NOT_FROM_CHANNEL = html("That is not a post from a channel. Forward one, send the chat's id, or /cancel.")
LOG_FOR_WHICH = html("Which group's cards should come here? Everyone in this chat will be able to read them.")
LOG_FOR_NONE = html("Send that in the chat that should get the cards. I know of no other group that you run.")
LOG_SET = html(
    "✅ Cards now go to {title}. Everyone there can read them; only admins can use their buttons. "
    "<code>/log off</code> goes back to private chat."
)
LOG_OPENED = html("✅ Cards about {title} will come here.")
LOG_OFF = html("✅ Cards now go to each admin in private.")
LOG_REFUSALS = {
    "personal": html("Cards about your own wall always come to you here, in private."),
    "own": html("Cards show removed messages, so they cannot go to the group itself or to its channel."),
    "not yours": html("A log chat must be a group or channel that I am in, and where you are an admin."),
    "public": html("Anyone can read that chat, and cards show removed messages. Choose a private one."),
    "mute": html("I may not write in that chat. Make me an admin there, with the right to post."),
    "not served": html("This bot serves only chats that its operator has listed. Give them this id: {id}."),
}
LOG_LOST = html(
    "📍 {title}\n⚠️ I can no longer use the log chat, so cards come here instead. /log chooses another."
)


def say_kinds(kinds: Iterable[str]) -> list[Words]:
    return [_KINDS.get(kind, kind) for kind in sorted(kinds)]
