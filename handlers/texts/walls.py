"""Personal walls."""

from handlers.texts import Text, mention
from handlers.texts.reposts import harmless_name
from handlers.texts.sanctions import time_left
from rules.evaluation.facts import Sender

SWITCHED_OFF = Text("The operator of this bot has switched personal walls off.")
NO_SUCH_WALL = Text("That wall no longer exists, or it has a new link. Ask its owner for the link.")
CLOSED = Text("That wall is closed for now.")
NO_OWN_WALL = Text("You have no wall. /wall opens one.")
SOMEONE = "Someone"

WELCOME = Text(
    "<b>You now have a wall.</b> People write on it through me. I judge each post by your rules before "
    "anyone sees it, and send you those that pass."
)
OWN_HEADING = Text("<b>Your wall</b> – {posts}")
SHARE = Text("Share this link:\n{url}")
IS_CLOSED = "🔒 It is closed: nobody else can read it or write on it."
IS_PUBLIC = "🌍 It is public: /walls lists it for everyone."
IS_UNLISTED = "👥 Anyone with the link can read and write. /walls lists it only for those you call a friend."
HAS_CHANNEL = Text("📣 Posts also go to the channel {title}.")
READ, WRITE, MANAGE = "📖 Read", "✍️ Write", "⚙️ Rules and bans"
MAKE_PUBLIC, MAKE_UNLISTED = "Make public", "Make unlisted"
CLOSE, REOPEN = "Close", "Reopen"
CONNECT, DISCONNECT = "Connect a channel", "Disconnect the channel"
NEW_LINK = "New link"
LINK_CHANGED = "The old link no longer works."
WALL_HOW = Text(
    "/wall shows your wall and its buttons. You can also add <code>close</code>, <code>open</code>, "
    "<code>public</code>, <code>unlisted</code> or <code>channel @name</code>."
)
MANAGING = Text(
    "Your commands here now apply to your wall. /group picks another.\n\n"
    "/rule – what may be posted, and by whom\n"
    "/setup – fit the filter to your taste\n"
    "/review – posts that wait for you\n"
    "/ban, /unban, /bans – your blacklist\n"
    "/relate – say who your friends are"
)

WHICH_CHANNEL = Text(
    "1. Add me to your channel as an admin who may post.\n"
    "2. Send me its @name, or forward me one of its posts.\n\n"
    "/cancel leaves it for now."
)
NOT_A_CHANNEL = Text(
    "I cannot find that channel. Add me to it as an admin, then send its @name or forward one of its posts."
)
NOT_YOUR_CHANNEL = Text("You can connect only a channel in which you are an admin who may post.")
CANNOT_POST = Text("I cannot post in that channel. Give me the admin right <b>Post messages</b> there.")
CONNECTED = Text("✅ From now on, posts on your wall also go to {title}.")
CHANNEL_LOST = Text(
    "I have disconnected the channel {title}: you or I may no longer post there. "
    "New posts are still on your wall. /wall connects it again."
)
COPY_STAYS = Text(
    "A post is off your wall, but Telegram would not let me remove it from the channel. "
    "Please remove it there by hand."
)

VISITING = Text(
    "<b>{name}’s wall</b> – {posts}\n\n"
    "Send me a text or a picture, and I will post it there under your name if the wall’s rules allow it. "
    "/cancel leaves."
)
STOPPED_WRITING = Text(
    "I have not posted that. To write on {name}’s wall, press the button and send it again."
)
ONLY_TEXT_AND_PICTURES = Text("Not posted: a wall takes only text and pictures, stickers or videos.")
SHUT_OUT = Text("🚫 Refused: you cannot write on this wall {period}.")
UNTIL_LIFTED = "until its owner allows it"
TOO_MANY = Text("⏳ Not posted: you can write at most {posts} posts in {period} here. Try again later.")
WALL_IS_BUSY = Text("⏳ Not posted: this wall takes at most {posts} posts in {period}. Try again later.")
OUTCOMES = {
    "published": Text("✅ Published on {name}’s wall."),
    "approved": Text("✅ {name} approved your post, and it is now published."),
    "held": Text("⏳ Held: {name} will look at your post before it appears. I will tell you the outcome."),
    "refused": Text("🚫 Refused by {name}’s wall: {reason}."),
    "declined": Text("🚫 Your post on {name}’s wall was not approved."),
}
WARNED = "This is a warning."
NOW_SHUT_OUT = Text("You cannot write there {period}.")
WRITE_MORE = "What you send next goes there too. /cancel leaves."

NEW_POST = Text("🧱 {who} wrote on your wall:")
PAGE_HEADING = Text("<b>{name}’s wall</b> – {posts}, newest first")
EMPTY = Text("<b>{name}’s wall</b> has no posts yet.")
POST = Text("{number}. <b>{who}</b>, {date}{picture}")
WITH_PICTURE = " 🖼"
QUOTE = Text("<blockquote>{text}</blockquote>")
SHOW_NUMBER, REMOVE_NUMBER = "Show {number}", "🗑 {number}"
REMOVE, REMOVE_AND_BAN, KEEP = "Remove", "Remove and ban", "Keep it"
REMOVE_THIS = Text("Remove this post by {who} for good?")
REMOVED = Text("✅ The post is off the wall.")
REMOVED_AND_BANNED = Text("✅ The post is off the wall, and its author is banned. /bans can lift that.")
KEPT = Text("The post stays.")
POST_IS_GONE = Text("That post is no longer on the wall.")

LIST_HEADING = Text("<b>Walls to read and write on</b>")
LIST_EMPTY = Text("There is no wall to show you yet.")
LIST_NOTE = Text(
    "I list the walls of those who call you a friend (👥), and public ones (🌍). /wall opens yours."
)
FRIENDS_WALL, PUBLIC_WALL = "👥 {name}", "🌍 {name}"


def name_of(person: Sender) -> str:
    return harmless_name(person.name) or SOMEONE


def linked_name(person: Sender) -> Text:
    return mention(person.id, name_of(person))


def time_out(ends_at: float | None, now: float) -> str:
    return UNTIL_LIFTED if ends_at is None else time_left(ends_at, now)
