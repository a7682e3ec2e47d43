"""Admins' cards, the queue, and the log chat."""

from handlers.texts import Text, plural

HELD = Text("⏸ <b>Held for review</b>")
FLAGGED = Text("🚩 <b>Flagged</b>, and still showing")
REMOVED = Text("🗑 <b>Removed</b>")
REMOVED_ALONG = Text("🗑 <b>Removed</b> along with another message of theirs")
REMOVED_WHILE_OUT = Text("🗑 <b>Removed</b>, as its sender was muted or banned")
REMOVING = Text("⏳ <b>Being removed</b>")
APPEALED = Text("🙋 <b>Appeal</b>: the sender asks you to look at this again")
STUCK = Text("⚠️ <b>I could not remove this message</b>, so it is still showing. {cause}")
STUCK_NO_RIGHT = Text("Give me the right <b>Delete messages</b>, and I will try again.")
STUCK_REFUSED = "Telegram refused, as it does for messages over 48 hours old. Please delete it yourself."
WATCHED = Text("👀 <b>Only watching</b>, so I did nothing. I would {deed}.")
UNTOUCHED = Text("<b>Published</b>: no rule matches it")
EXPIRED = Text("⌛ <b>Expired</b>: no admin answered in time, so it stays removed")
CLOSED = Text("⌛ <b>Closed</b> with no decision, and still showing")
REJECTED = Text("🗑 <b>Rejected</b> by {admin}")
APPROVED = {
    "visible": Text("✅ <b>Approved</b> by {admin}"),
    "restored": Text("✅ <b>Approved</b> by {admin}, and posted again"),
    "on its way": Text("✅ <b>Approved</b> by {admin}. I am posting it again."),
    "not back": Text("✅ <b>Approved</b> by {admin}, but I could not post it again"),
}
AN_ADMIN = "an admin"
NOT_POSTED = "Telegram does not let me write in the group. Check my rights there."

FROM = Text("From {who}")
QUOTE = Text("<blockquote>{text}</blockquote>")
WORDS_GONE = Text("<i>I no longer keep its words.</i>")
NO_WORDS = "no words"
ATTACHED = Text("📎 {kinds}")
ALBUM = "album of {count}"
HIDDEN_LINK = Text("🔗 {url}")
IN_PICTURE = Text("In the picture: {words}")
NOTE = Text("📣 {note}")

WARNED = "⚠️ The sender got a warning."
WARNING_LIFTED = "The warning was taken back."
SANCTIONED = {"mute": "🔇 The sender was muted {period}.", "ban": "🚫 The sender was banned {period}."}
SANCTION_LIFTED = {"mute": "The mute was lifted.", "ban": "The ban was lifted, so the sender may come back."}
BY_REMOVAL = "Telegram does not enforce that here, so I remove their posts instead."
STILL_OUT = "The sender is still {state} {period}, for something else."
CLEARED = "{messages} of theirs went with it."
EXPIRES = "With no answer in {period}, it stays removed."
LEARNED = "🎓 I learned that texts like this are “{label}”. /lessons can take that back."

APPROVE, REJECT, BAN, UNDO = "✅ Approve", "🗑 Reject", "🚫 Ban", "↩️ Undo"
BAN_FOR_GOOD = "🚫 Ban for good"
REMOVE_AFTER_ALL, POST_AGAIN = "🗑 Remove after all", "Try posting again"
LIFT = "Lift the {kind}"
SHOW, OPEN_IN_GROUP = "📎 Show it whole", "Open in the group"
SHOWN = Text("From {who}:")
TO_LIST, NEXT = "‹ List", "Next in the queue ›"

DONE = {
    "approve": "Approved.",
    "reject": "Rejected.",
    "ban": "Banned until an admin lifts it.",
    "lift": "Lifted.",
    "again": "Trying again.",
}
ALREADY_DECIDED = Text("{admin} has already decided this, so I changed nothing.")
HAS_CHANGED = "Something has changed since you saw this card, so I did nothing. Please look again."
POST_IS_GONE = "I no longer have that message."
NOT_HERE = "I show that only in private or in the log chat."

MERGED = Text("🌊 <b>{messages} from {senders}</b>, too many for a card each")
MERGING = Text("🌊 <b>{messages}</b>, too many for a card each. /review lists them.")
MERGED_LINE = Text("{mark} {count} {state}")
MERGED_RULE = Text("{count} × {rule}")
MERGED_FOOTER = "I add to this card while the rush lasts. Each message can be opened and undone."
GO_THROUGH = "Go through them"
STATES = {
    "appealed": ("🙋", "appealed"),
    "reported": ("📣", "reported"),
    "held": ("⏸", "held"),
    "flagged": ("🚩", "flagged"),
    "removed": ("🗑", "removed"),
    "stuck": ("⚠️", "could not be removed"),
    "watched": ("👀", "only watched"),
    "approved": ("✅", "approved"),
    "showing": ("▫️", "left showing"),
}

QUEUE = Text("<b>Waiting for you: {count}</b>, the most urgent first")
QUEUE_EMPTY = Text("✅ Nothing is waiting for review.")
RECENT = Text("<b>What I did lately</b>, the newest first")
RECENT_EMPTY = Text("No rule has matched a message lately.")
MERGED_LIST = Text("<b>The messages of that rush</b>")
LIST_LINE = Text("{number}. {mark} {state}, {when} – {name}")
LIST_FOOTER = "Press a number to open it."
TO_RECENT, TO_QUEUE = "What I did lately", "Waiting for review"

CALL_FOR_ADMINS = Text(
    "Admins: I have something to show you, but Telegram does not let me write to you first. "
    "Press the button and then Start, or choose a log chat with /log. I keep everything until then."
)
SEND_MY_CARDS = "Send me the cards"
CARDS_COME_HERE = Text("✅ From now on, this group's cards come here. /review shows what is waiting.")
CARDS_GO_TO_LOG = Text("This group's cards go to its log chat. /review shows what is waiting.")

LOG_IS_PRIVATE = Text("Cards go to <b>each admin in private</b>.")
LOG_IS_CHAT = Text("Cards go to the log chat {title}.")
UNREACHABLE = Text("I cannot write to {names} until they open a private chat with me.")
LOG_HOW = Text(
    "A log chat is a private group or channel where all admins see the same cards. Add me to one that "
    "you run. Then send <code>/log here</code> in that group, or choose it with /log in private chat."
)
USE_CHAT, USE_CHANNEL, USE_PRIVATE = "Use {title}", "Use a channel", "Send them in private"
FORWARD_FROM_CHANNEL = Text(
    "Make me an admin of the channel, then forward me any post from it. /cancel stops."
)
NOT_FROM_CHANNEL = Text("That is not a post from a channel. Forward one, send the chat's id, or /cancel.")
LOG_FOR_WHICH = Text("Which group's cards should come here? Everyone in this chat will be able to read them.")
LOG_FOR_NONE = Text("Send that in the chat that should get the cards. I know of no other group that you run.")
LOG_SET = Text(
    "✅ Cards now go to {title}. Everyone there can read them; only admins can use their buttons. "
    "<code>/log off</code> goes back to private chat."
)
LOG_OPENED = Text("✅ Cards about {title} will come here.")
LOG_OFF = Text("✅ Cards now go to each admin in private.")
LOG_REFUSALS = {
    "personal": Text("Cards about your own wall always come to you here, in private."),
    "own": Text("Cards show removed messages, so they cannot go to the group itself or to its channel."),
    "not yours": Text("A log chat must be a group or channel that I am in, and where you are an admin."),
    "public": Text("Anyone can read that chat, and cards show removed messages. Choose a private one."),
    "mute": Text("I may not write in that chat. Make me an admin there, with the right to post."),
    "not served": Text("This bot serves only chats that its operator has listed. Give them this id: {id}."),
}
LOG_LOST = Text(
    "📍 {title}\n⚠️ I can no longer use the log chat, so cards come here instead. /log chooses another."
)


def ago(seconds: float) -> str:
    for unit, length in (("day", 86400), ("hour", 3600), ("minute", 60)):
        if seconds >= length:
            return f"{plural(int(seconds // length), unit)} ago"
    return "just now"
