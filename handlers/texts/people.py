"""Relationships, profiles and trust."""

from handlers.texts import Text

RELATE_HOW = Text(
    "Say who someone is to you, and how far you trust them, from 0 to 1:\n"
    "<code>/relate @name friend 0.9</code>\n"
    "Any word works in place of <code>friend</code>. Rules can then ask for it, as in "
    "<code>friend(owner)</code>. <code>/unrelate @name</code> takes it back."
)
RELATED = Text("✅ Saved. {who} is related to you as {type}, with trust {trust}.")
ONE_WAY = "It runs from you to them. Only they can say what you are to them."
NOT_YOURSELF = Text("A relationship leads to someone else. Reply to their message, or name them.")
NOT_THE_BOT = Text("That is me. Reply to the other person's message, or name them.")
BAD_TYPE = Text(
    "A rule could not use {type} as a type. Choose one word of up to {limit} letters, such as "
    "<code>friend</code> or <code>colleague</code>."
)
BAD_TRUST = Text("I cannot read {trust} as a trust. Write a number from 0 to 1, like 0.9 or 90%.")
TOO_MANY_EDGES = Text("You can state at most {limit} relationships. /unrelate one first.")
TOO_MANY_TYPES = Text("You can use at most {limit} types of relationship. Pick one that you use already.")
UNRELATED = Text("✅ {who} is no longer related to you as {types}.")
ANYTHING = "anything"
NOT_RELATED = Text("{who} has no such relationship from you, so there is nothing to take back.")
EDGES_HEADING = Text("<b>Your relationships</b> ({count})")
EDGE_LINE = Text("{number}. {who} – {type}, trust {trust}")
REMOVE_EDGE = "Remove {number}"
GROWN = Text("From answering each other in groups, you also have a <code>knows</code> link to {count} more.")

PROFILE_HOW = Text(
    "<code>/profile set age 17</code> saves an entry, and <code>/profile unset age</code> removes it. "
    "Any attribute works: <code>sex</code>, <code>city</code>…"
)
OWN_HEADING = Text("<b>Your profile</b>")
EMPTY_PROFILE = "Nothing yet."
ENTRY = Text("{attribute}: {value}")
WHO_SEES_IT = (
    "It is optional. The rules of a group or wall can use it, and its admins can see it once you post there."
)
PROFILE_IS_PRIVATE = Text("I show profiles only in private.")
SET_OWN = Text("✅ Saved in your profile.")
SET_OTHER = Text("✅ Saved. Here, and nowhere else, this entry overrides what they say of themselves.")
UNSET_OWN = Text("✅ Removed from your profile.")
UNSET_OTHER = Text("✅ Removed. What they say of themselves applies again.")
NOT_SET = Text("There is no such entry to remove.")
COMMAND_HIDDEN = "I am removing your message, to keep it private."
OTHERS_HEADING = Text("<b>Profile of</b> {who}")
BY_ADMIN = Text("{entry} (set by an admin)")
OVERRIDES = Text("{entry} (set by an admin; they say {own})")
NOT_POSTED = "They have not posted here, so I do not show what they say of themselves."
OTHERS_HOW = Text(
    "<code>/profile {id} set age 17</code> overrides an entry here; <code>/profile {id} unset age</code> "
    "takes that back."
)
ONLY_OWN_PROFILE = Text(
    "Only an admin can see or change someone else's profile. For your own, name nobody and reply to nobody."
)
BAD_ATTRIBUTE = Text(
    "A rule could not use {attribute} as an attribute. Choose one word of up to {limit} letters, such as "
    "<code>age</code>."
)
LONG_VALUE = Text("A value can be at most {limit} characters long.")
BAD_AGE = Text("Write an age as a number of years, like <code>/profile set age 17</code>.")
FULL_PROFILE = Text("A profile holds at most {limit} entries. Unset one first.")

TRUST = Text("{who} has trust <b>{trust}</b>.")
PINNED = Text("{who} has trust <b>{trust}</b>, pinned by an admin. Their conduct alone would give {earned}.")
STARTED_OLD = Text("• Started at {trust}, having been here before me.")
STARTED_NEW = Text("• Started at {trust}, as a newcomer.")
GOOD_DAYS = Text("• {days} with an accepted message of some substance: +{gain}.")
NO_GOOD_DAYS = "• No day yet with an accepted message of some substance."
OFFENCES = Text("• {messages} in the last {memory} days: −{loss}. That fades with time.")
EXEMPT = "They are an admin, so no rule applies to them."
SUGGESTION = Text("I would suggest <b>{trust}</b>, from their conduct.")
SUGGESTION_WITH_PATH = Text("I would suggest <b>{trust}</b>, from their conduct and their tie to the owner.")
TRUST_HOW = Text("A pinned value stays as it is. To choose another: <code>/trust {id} 0.9</code>")
PIN, RELEASE = "Pin {trust}", "Back to automatic"
NOW_PINNED = Text(
    "📌 {who} now has trust <b>{trust}</b>, whatever they post. <code>/trust {id} auto</code> releases it."
)
NOW_AUTOMATIC = Text("✅ {who} now has trust <b>{trust}</b>, and it follows their conduct.")
BAD_PIN = Text(
    "I cannot read {trust}. Write a number from 0 to 1, like <code>0.9</code>, or <code>auto</code>."
)
