"""Greetings, rights and picking a group."""

from handlers.texts import Text
from translation.phrases import html, phrase

# Translators: {button} is the label of the button under the message.
GREETING = html(
    "Hello! I am <b>Filtered Wall</b>. With no set-up, I ban newcomers for blatant spam, remove their "
    "clear abuse, hold their doubtful messages, and stop floods.\n\n"
    "Admins: tap <b>{button}</b> to hear in private what I do."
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
UNSEEN_NAME = html(
    "I have not seen that @name yet. Reply to one of their messages, or give their numeric id."
)
