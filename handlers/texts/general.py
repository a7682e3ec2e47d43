"""Greetings, help, rights and picking a group."""

from handlers.texts import Text
from translation.phrases import html, phrase

DESCRIPTION = phrase(
    "I keep abuse and spam out of groups, by rules that the admins write in a line each. "
    "I say why I acted, and everything I do can be undone."
)

START = html(
    "Hello! I am <b>Filtered Wall</b>. I keep abuse and spam out of groups, by rules that you choose.\n\n"
    "1. Add me to your group as an admin.\n"
    "2. I start on ready-made rules at once.\n"
    "3. Send /setup to fit them to your taste.\n\n"
    "When I act in a group that you run, I tell you here. /help lists everything."
)
ADD_TO_GROUP = phrase("Add me to a group")

# Translators: {summary} is a whole sentence on what the preset does.
GREETING = html(
    "Hello! I am <b>Filtered Wall</b>, and I start on the <b>{preset}</b> preset: {summary} "
    "A newcomer's repeated abuse brings a mute, then a day's ban. I leave admins' messages alone.\n\n"
    "Admins: press the button so that I can tell you in private what I do. "
    "/rule shows the rules, and /help the rest."
)
GREETING_AGAIN = html("Hello again! Your rules and bans are as you left them. /rule shows the rules.")
# Translators: a button that starts /setup; "me" is the bot.
OPEN_SETUP = phrase("Set me up")
# Translators: {rights} names one or more admin rights; {consequence} is a whole sentence.
LACKS_RIGHTS = html("⚠️ Make me an admin with {rights}. {consequence}")
RIGHT_NAMES = {
    # Translators: an admin right, as Telegram's own apps name it.
    "delete": html("<b>Delete messages</b>"),
    # Translators: an admin right, as Telegram's own apps name it.
    "restrict": html("<b>Ban users</b>"),
    # Translators: an admin right, as Telegram's own apps name it.
    "invite": html("<b>Invite users via link</b>"),
}
WITHOUT_RIGHT = {
    "delete": phrase("Until then I cannot remove anything."),
    "restrict": phrase("Until then I cannot mute or ban, and remove those people's posts instead."),
    "invite": phrase("Until then I do not see requests to join."),
}
HAS_RIGHTS = html("✅ I have the rights that I need, and I am on duty.")
NOT_SERVED = html(
    "This bot serves only groups that its operator has listed, so I am leaving. "
    "To have this one listed, give the operator its id: <code>{chat_id}</code>."
)

HELP_EVERYONE = html("<b>For everyone</b>")
HELP_ADMINS = html("<b>For admins</b>, in the group or here in private")
HELP_LINE = Text("/{name}{usage} – {help}")
# Translators: WHO is the word that stands for a person in the commands' usage, as in "/ban WHO".
HELP_FOOTER = html(
    "WHO is the message that you reply to, an @name, a mention or an id.\n"
    "<code>/help rules</code> shows how to write a rule."
)
HELP_RULES = html(
    "<b>A rule is one line:</b> <code>ACTION if CONDITION</code>\n"
    "<code>/rule add block if link and joined &lt; 1d</code>\n\n"
    "<b>Actions</b>\n"
    "<code>flag</code> – leave it, and tell the admins\n"
    "<code>notify</code> – hold it until an admin decides\n"
    "<code>block</code> – remove it\n"
    "<code>warn</code> – remove it, and count a warning\n"
    "<code>challenge</code> – hold it until the sender passes a captcha\n"
    "<code>mute 1h</code>, <code>kick</code>, <code>ban 2d</code>, <code>ban forever</code> – "
    "remove it, and act on the sender\n\n"
    "Start with <code>on join</code> or <code>on reaction</code> to judge someone who joins or reacts. "
    "Join conditions with <code>and</code>, <code>or</code>, <code>not</code> and brackets. "
    "When several rules match, the severest wins. Pick a topic to see its conditions."
)
HELP_TERM = Text("<code>{example}</code> – {help}")
HEADING = Text("<b>{}</b>")
BACK = phrase("‹ Back", context="button")
PREVIOUS_PAGE = phrase("‹ Previous", context="button")
NEXT_PAGE = phrase("Next ›", context="button")

ADMINS_ONLY = html("Only an admin of the group can do that.")
# Translators: {right} is the name of an admin right, such as "Ban users".
NEEDS_RIGHT = html("That needs the admin right {right}, which you do not have.")
ANONYMOUS_ADMIN = html(
    "I cannot tell which admin you are, and not every anonymous admin may do that. Ask me in private chat."
)
NOT_AS_CHANNEL = html("Send that under your own name, not as a channel.")
# Translators: {name} is a command.
GROUP_ONLY = html("Send /{name} in the group.")
PRIVATE_ONLY = html("Let's do that in private.")
OPEN_PRIVATE = phrase("Open private chat")
STALE_BUTTON = html("That button no longer works. Send the command again.")
UNKNOWN_COMMAND = html("I do not know that command. /help lists the ones that I do.")
UNKNOWN_COMMAND_NEAR = html("I do not know that command. Did you mean /{name}?")
NOT_A_COMMAND = html("I was not waiting for a message. /help lists what I can do.")
FAILED = html("Something went wrong on my side, and nothing was changed. It is in my log for the operator.")
CANCELLED = html("Cancelled.")

NO_GROUPS = html(
    "That command is for a group's admins, and I know of no group that you run. "
    "Add me to yours, or send the command there."
)
PICK_GROUP = html("Which group is this for?")
PICKED_GROUP = html("Your commands here now apply to {title}. /group picks another.")
PERSONAL_WALL = phrase("My own wall")
IN_GROUP = Text("📍 {title}")

NO_TARGET = html("Who? Reply to their message, or name them: <code>/{command} @name</code>")
UNSEEN_NAME = html("I have not seen {name} yet. Reply to one of their messages, or give their numeric id.")
