"""Help and menus, as anyone reads them."""

from handlers.registry import Place, Topic
from translation.phrases import Phrase, html, phrase

DESCRIPTION = phrase(
    "I keep abuse and spam out of groups, by rules that the admins write in a line each. "
    "I say why I acted, and everything I do can be undone."
)
START = html(
    "Hello! I am <b>Filtered Wall</b>. I keep abuse and spam out of groups.\n\n"
    "Add me to your group as an admin. I start on ready-made rules at once, and tell you here what I do.\n\n"
    "Did I remove your message, or mute you? Send /why. For the rest, there is /help."
)
ADD_TO_GROUP = phrase("Add me to a group")

FOR_MEMBER = html(
    "I keep abuse and spam out of groups, by their admins' rules. Admins can undo all that I do."
)
FOR_VISITOR = html(
    "I keep abuse and spam out of groups. Add me to yours as an admin, and I start at once.\n\n"
    "Without a group, you can use these:"
)
HOW_TO_REPORT = html("To report a message, reply to it in the group with /report.")
TOPICS: dict[Topic, Phrase] = {
    "reports": phrase("Reports and appeals", context="help topic"),
    "you": phrase("Privacy and language", context="help topic"),
    # Translators: a wall is a person's own page, on which others can write.
    "walls": phrase("Personal walls", context="help topic"),
    "basics": phrase("Basics", context="help topic"),
}
FOR_ADMINS = phrase("For admins", context="help topic")
BACK = phrase("‹ Back", context="button")

# Translators: stands for a person, in the usage of a command. Use the same word in every usage.
WHO = phrase("WHO")
WHO_IS = html("{who} is the message that you reply to, an @name, a mention or an id.", who=WHO)
# Translators: "it" is a command.
ANYONE_MAY = phrase("Anyone can use it.")
PLACES: dict[Place, Phrase] = {
    # Translators: "it" is a command.
    "group": phrase("Send it in the group."),
    # Translators: "it" is a command.
    "private": phrase("It works in private chat with me."),
}

# Translators: this and those below say what a command does, in help and in Telegram's menu.
HELP = phrase("what I can do")
HOW_TO_BEGIN = phrase("how to begin")
CANCEL = phrase("drop the question that I asked you")
WHY = phrase("explain a removal, warning, mute or ban")
WHY_USAGE = phrase("[WHO]")
APPEAL = phrase("ask the admins to look again, in your own words")
PRIVACY = phrase("what I keep about you, and for how long")
FORGETME = phrase("erase what I keep about you")
RELATE = phrase("say who someone is to you")
# Translators: friend is typed in English.
RELATE_USAGE = phrase("WHO friend [0.9]")
UNRELATE = phrase("take back a relationship")
# Translators: friend is typed in English.
UNRELATE_USAGE = phrase("WHO [friend]")
PROFILE = phrase("what rules may know about you, such as your age")
WALLS = phrase("walls to read and write on")
WALL = phrase("your own wall, with a link to share")
RULES = phrase("the group's house rules")
ID = phrase("your id; for admins, also the group's or someone's")
ID_USAGE = phrase("[WHO]")
