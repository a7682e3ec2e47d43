"""`/del` and `/purge`."""

from translation.phrases import html

DELETE_WHAT = html("Send /del as a reply to the message that I should remove.")
PURGE_FROM_WHERE = html(
    "Send /purge, with nothing after it, as a reply to the first message that I should remove. "
    "I remove everything from there to your command, and that cannot be undone."
)
NO_RIGHT = html("I lack the right <b>Delete messages</b>, so I removed nothing.")
TOO_OLD = html("Telegram lets bots remove only messages under 48 hours old, so I removed nothing.")
TOO_MANY = html(
    "I remove at most {count} message at once, so I removed nothing. Start from a later message.",
    "I remove at most {count} messages at once, so I removed nothing. Start from a later message.",
)

DELETED = html("🗑 I removed that message.")
NOT_DELETED = html("⚠️ Telegram did not let me remove that message.")
PURGED = html("🧹 I removed the messages from there on.")
PURGED_RECENT = html(
    "🧹 I removed the messages of the last 48 hours. "
    "The older ones stay: Telegram does not let bots remove them."
)
SOME_STAY = html(
    "⚠️ Telegram did not let me remove {count} of those messages.",
    "⚠️ Telegram did not let me remove {count} of those messages.",
)
ONLY_THIS_THREAD = html("I kept to this thread, and to what people wrote: notices and bots' messages stay.")
ONLY_PEOPLES = html("I kept to what people wrote: notices and bots' messages stay.")
