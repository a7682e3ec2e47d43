"""Personal walls."""

from handlers.texts import Text, mention
from handlers.texts.sanctions import rounded_time_left
from moderation.people.safe_names import plain_name
from rules.evaluation.facts import Sender
from rules.language.durations import describe_duration
from translation.phrases import Words, html, phrase

SWITCHED_OFF = html("The operator of this bot has switched personal walls off.")
NO_SUCH_WALL = html("That wall no longer exists, or it has a new link. Ask its owner for the link.")
CLOSED = html("That wall is closed for now.")
NO_OWN_WALL = html("You have no wall. /wall opens one.")
# Translators: stands for a name that cannot be shown, as in "Someone’s wall".
SOMEONE = phrase("Someone")

WELCOME = html(
    "<b>You now have a wall.</b> People write on it through me. I judge each post by your rules before "
    "anyone sees it, and send you those that pass."
)
OWN_HEADING = html("<b>Your wall</b> – {count} post", "<b>Your wall</b> – {count} posts")
SHARE = html("Share this link:\n{url}")
# Translators: here and in the next two, "it" is the reader's wall.
IS_CLOSED = phrase("🔒 It is closed: nobody else can read it or write on it.")
IS_PUBLIC = phrase("🌍 It is public: /walls lists it for everyone.")
IS_UNLISTED = phrase(
    "👥 Anyone with the link can read and write. /walls lists it only for those you call a friend."
)
HAS_CHANNEL = html("📣 Posts also go to the channel {title}.")
READ = phrase("📖 Read", context="button")
WRITE = phrase("✍️ Write", context="button")
MANAGE = phrase("⚙️ Rules and bans")
MAKE_PUBLIC = phrase("Make public", context="button")
MAKE_UNLISTED = phrase("Make unlisted", context="button")
# Translators: a button that closes a wall to visitors.
CLOSE = phrase("Close", context="wall button")
REOPEN = phrase("Reopen", context="button")
CONNECT = phrase("Connect a channel")
DISCONNECT = phrase("Disconnect the channel")
NEW_LINK = phrase("New link", context="button")
LINK_CHANGED = phrase("The old link no longer works.")
WALL_HOW = html(
    "/wall shows your wall and its buttons. You can also add <code>close</code>, <code>open</code>, "
    "<code>public</code>, <code>unlisted</code> or <code>channel @name</code>."
)
MANAGING = html(
    "Your commands here now apply to your wall. /group picks another.\n\n"
    "/rule – what may be posted, and by whom\n"
    "/setup – fit the filter to your taste\n"
    "/review – posts that wait for you\n"
    "/ban, /unban, /bans – your blacklist\n"
    "/relate – say who your friends are"
)

WHICH_CHANNEL = html(
    "1. Add me to your channel as an admin who may post.\n"
    "2. Send me its @name, or forward me one of its posts.\n\n"
    "/cancel leaves it for now."
)
NOT_A_CHANNEL = html(
    "I cannot find that channel. Add me to it as an admin, then send its @name or forward one of its posts."
)
NOT_YOUR_CHANNEL = html("You can connect only a channel in which you are an admin who may post.")
CANNOT_POST = html("I cannot post in that channel. Give me the admin right <b>Post messages</b> there.")
CONNECTED = html("✅ From now on, posts on your wall also go to {title}.")
CHANNEL_LOST = html(
    "I have disconnected the channel {title}: you or I may no longer post there. "
    "New posts are still on your wall. /wall connects it again."
)
COPY_STAYS = html(
    "A post is off your wall, but Telegram would not let me remove it from the channel. "
    "Please remove it there by hand."
)

VISITING = html("<b>{name}’s wall</b> – {count} post", "<b>{name}’s wall</b> – {count} posts")
HOW_TO_WRITE = html(
    "Send me a text or a picture, and I will post it there under your name if the wall’s rules allow it. "
    "/cancel leaves."
)
STOPPED_WRITING = html("I have not posted that. To write on {name}’s wall, tap the button and send it again.")
ONLY_TEXT_AND_PICTURES = html("Not posted: a wall takes only text and pictures, stickers or videos.")
SHUT_OUT = html("🚫 Refused: you cannot write on this wall for {duration} more.")
SHUT_OUT_UNTIL_LIFTED = html("🚫 Refused: you cannot write on this wall until its owner allows it.")
TOO_MANY = html(
    "⏳ Not posted: you can write at most {count} post in {duration} here. Try again later.",
    "⏳ Not posted: you can write at most {count} posts in {duration} here. Try again later.",
)
WALL_IS_BUSY = html(
    "⏳ Not posted: this wall takes at most {count} post in {duration}. Try again later.",
    "⏳ Not posted: this wall takes at most {count} posts in {duration}. Try again later.",
)
OUTCOMES = {
    "published": html("✅ Published on {name}’s wall."),
    "approved": html("✅ {name} approved your post, and it is now published."),
    "held": html("⏳ Held: {name} will look at your post before it appears. I will tell you the outcome."),
    # Translators: {reason} is a sentence without its full stop, such as "it looks like spam".
    "refused": html("🚫 Refused by {name}’s wall: {reason}."),
    "declined": html("🚫 Your post on {name}’s wall was not approved."),
}
WARNED = phrase("This is a warning.")
NOW_SHUT_OUT = html("You cannot write there for {duration}.")
NOW_SHUT_OUT_UNTIL_LIFTED = html("You cannot write there until its owner allows it.")
WRITE_MORE = phrase("What you send next goes there too. /cancel leaves.")

NEW_POST = html("🧱 {who} wrote on your wall:")
PAGE_HEADING = html(
    "<b>{name}’s wall</b> – {count} post, newest first", "<b>{name}’s wall</b> – {count} posts, newest first"
)
EMPTY = html("<b>{name}’s wall</b> has no posts yet.")
POST = Text("{number}. <b>{who}</b>, {date}{picture}")
WITH_PICTURE = " 🖼"
QUOTE = Text("<blockquote>{text}</blockquote>")
# Translators: a button that shows the whole of the post with that number.
SHOW_NUMBER = phrase("Show {number}")
REMOVE_NUMBER = "🗑 {number}"
REMOVE = phrase("Remove", context="button")
REMOVE_AND_BAN = phrase("Remove and ban", context="button")
# Translators: a button that leaves a post on the wall.
KEEP = phrase("Keep it", context="wall button")
REMOVE_THIS = html("Remove this post by {who} for good?")
REMOVED = html("✅ The post is off the wall.")
REMOVED_AND_BANNED = html("✅ The post is off the wall, and its author is banned. /bans can lift that.")
KEPT = html("The post stays.")
POST_IS_GONE = html("That post is no longer on the wall.")

LIST_HEADING = html("<b>Walls to read and write on</b>")
LIST_EMPTY = html("There is no wall to show you yet.")
LIST_NOTE = html(
    "I list the walls of those who call you a friend (👥), and public ones (🌍). /wall opens yours."
)
FRIENDS_WALL = "👥 {name}"
PUBLIC_WALL = "🌍 {name}"


def name_of(person: Sender) -> str:
    return plain_name(person.name) or str(SOMEONE)


def linked_name(person: Sender) -> Text:
    return mention(person.id, name_of(person))


def shut_out(ends_at: float | None, now: float) -> Words:
    if ends_at is None:
        return SHUT_OUT_UNTIL_LIFTED
    return SHUT_OUT.format(duration=describe_duration(rounded_time_left(ends_at, now)))


def now_shut_out(ends_at: float | None, now: float) -> Words:
    if ends_at is None:
        return NOW_SHUT_OUT_UNTIL_LIFTED
    return NOW_SHUT_OUT.format(duration=describe_duration(rounded_time_left(ends_at, now)))
