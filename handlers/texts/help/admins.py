"""Help, as admins read it."""

from handlers.registry import Topic
from handlers.texts import Text
from translation.phrases import Phrase, html, phrase

IN_GROUP = html(
    "I apply the rules by myself. To act on someone yourself, reply to their message with a command."
)
IN_PRIVATE = html("I tell you here what I do in your groups, and you can run them from here.")
MORE = html("Pick a topic for the rest, or ask about one command: <code>/help ban</code>")
TOPICS: dict[Topic, Phrase] = {
    "sanctions": phrase("Bans and warnings", context="help topic"),
    "review": phrase("Messages and review", context="help topic"),
    "rules": phrase("Rules and locks", context="help topic"),
    "settings": phrase("Settings", context="help topic"),
}
WRITING_RULES = phrase("Writing a rule", context="help topic")
FOR_MEMBERS = phrase("For members", context="help topic")
# Translators: "it" is a command.
ADMINS_MAY = phrase("Any admin can use it.")
# Translators: "it" is a command; {right} is the name of an admin right, such as "Ban users".
ADMINS_WITH_RIGHT = html("It needs the admin right {right}.")

RULE_LANGUAGE = html(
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
TERM = Text("<code>{example}</code> – {help}")
