"""Relationships, profiles and trust."""

from handlers.texts import Text
from translation.phrases import html, phrase

RELATE_HOW = html(
    "Say who someone is to you, and how far you trust them, from 0 to 1:\n"
    "<code>/relate @name friend 0.9</code>\n"
    "Any word works in place of <code>friend</code>. Rules can then ask for it, as in "
    "<code>friend(owner)</code>. <code>/unrelate @name</code> takes it back."
)
# Translators: {type} is the member's own word, such as "friend", and {trust} is a number from 0 to 1.
RELATED = html("✅ Saved. {who} is related to you as {type}, with trust {trust}.")
ONE_WAY = phrase("It runs from you to them. Only they can say what you are to them.")
NOT_YOURSELF = html("A relationship leads to someone else. Reply to their message, or name them.")
NOT_THE_BOT = html("That is me. Reply to the other person's message, or name them.")
BAD_TYPE = html(
    "A rule cannot use that as a type. Choose one word of up to {count} letter, such as "
    "<code>friend</code> or <code>colleague</code>.",
    "A rule cannot use that as a type. Choose one word of up to {count} letters, such as "
    "<code>friend</code> or <code>colleague</code>.",
)
BAD_TRUST = html("Write the trust as a number from 0 to 1, like 0.9 or 90%.")
TOO_MANY_EDGES = html(
    "You can state at most {count} relationship. /unrelate one first.",
    "You can state at most {count} relationships. /unrelate one first.",
)
TOO_MANY_TYPES = html(
    "You can use at most {count} type of relationship. Pick one that you use already.",
    "You can use at most {count} types of relationship. Pick one that you use already.",
)
UNRELATED = html("✅ {who} is no longer related to you as {types}.")
WHOLLY_UNRELATED = html("✅ {who} is no longer related to you as anything.")
NOT_RELATED = html("{who} has no such relationship from you, so there is nothing to take back.")
EDGES_HEADING = html("<b>Your relationships</b> ({count})")
EDGE_LINE = html("{number}. {who} – {type}, trust {trust}")
# Translators: a button that removes the item with that number in a list.
REMOVE_EDGE = phrase("Remove {number}")
GROWN = html(
    "From answering each other in groups, you also have a <code>knows</code> link to {count} more.",
    "From answering each other in groups, you also have a <code>knows</code> link to {count} more.",
)

PROFILE_HOW = html(
    "<code>/profile set age 17</code> saves an entry, and <code>/profile unset age</code> removes it. "
    "Any attribute works: <code>sex</code>, <code>city</code>…"
)
OWN_HEADING = html("<b>Your profile</b>")
EMPTY_PROFILE = phrase("Nothing yet.")
ENTRY = Text("{attribute}: {value}")
WHO_SEES_IT = phrase(
    "It is optional. The rules of a group or wall can use it, and its admins can see it once you post there."
)
PROFILE_IS_PRIVATE = html("I show profiles only in private.")
SET_OWN = html("✅ Saved in your profile.")
SET_OTHER = html("✅ Saved. Here, and nowhere else, this entry overrides what they say of themselves.")
UNSET_OWN = html("✅ Removed from your profile.")
UNSET_OTHER = html("✅ Removed. What they say of themselves applies again.")
NOT_SET = html("There is no such entry to remove.")
COMMAND_HIDDEN = phrase("I am removing your message, to keep it private.")
OTHERS_HEADING = html("<b>Profile of</b> {who}")
BY_ADMIN = html("{entry} (set by an admin)")
# Translators: {entry} is such as "age: 17", and {own} is the value that the member gave.
OVERRIDES = html("{entry} (set by an admin; they say {own})")
NOT_POSTED = phrase("They have not posted here, so I do not show what they say of themselves.")
OTHERS_HOW = html(
    "<code>/profile {id} set age 17</code> overrides an entry here; <code>/profile {id} unset age</code> "
    "takes that back."
)
ONLY_OWN_PROFILE = html(
    "Only an admin can see or change someone else's profile. For your own, name nobody and reply to nobody."
)
BAD_ATTRIBUTE = html(
    "A rule cannot use that as an attribute. Choose one word of up to {count} letter, "
    "such as <code>age</code>.",
    "A rule cannot use that as an attribute. Choose one word of up to {count} letters, "
    "such as <code>age</code>.",
)
LONG_VALUE = html(
    "A value can be at most {count} character long.", "A value can be at most {count} characters long."
)
BAD_AGE = html("Write an age as a number of years, like <code>/profile set age 17</code>.")
FULL_PROFILE = html(
    "A profile holds at most {count} entry. Unset one first.",
    "A profile holds at most {count} entries. Unset one first.",
)

TRUST = html("{who} has trust <b>{trust}</b>.")
PINNED = html("{who} has trust <b>{trust}</b>, pinned by an admin. Their conduct alone would give {earned}.")
STARTED_OLD = html("• Started at {trust}, having been here before me.")
STARTED_NEW = html("• Started at {trust}, as a newcomer.")
GOOD_DAYS = html(
    "• {count} day with an accepted message of some substance: +{gain}.",
    "• {count} days with an accepted message of some substance: +{gain}.",
)
NO_GOOD_DAYS = phrase("• No day yet with an accepted message of some substance.")
# Translators: {days} is a count, such as "90 days", and {loss} is the trust that was lost.
OFFENCES = html(
    "• {count} removed message in the last {days}: −{loss}. That fades with time.",
    "• {count} removed messages in the last {days}: −{loss}. That fades with time.",
)
OFFENCE_DAYS = phrase("{count} day", "{count} days", context="in the last")
EXEMPT = phrase("They are an admin, so no rule applies to them.")
SUGGESTION = html("I would suggest <b>{trust}</b>, from their conduct.")
SUGGESTION_WITH_PATH = html("I would suggest <b>{trust}</b>, from their conduct and their tie to the owner.")
TRUST_HOW = html("A pinned value stays as it is. To choose another: <code>/trust {id} 0.9</code>")
# Translators: a button that fixes a member's trust at that number.
PIN = phrase("Pin {trust}")
RELEASE = phrase("Back to automatic")
NOW_PINNED = html(
    "📌 {who} now has trust <b>{trust}</b>, whatever they post. <code>/trust {id} auto</code> releases it."
)
NOW_AUTOMATIC = html("✅ {who} now has trust <b>{trust}</b>, and it follows their conduct.")
BAD_PIN = html(
    "I cannot read {trust}. Write a number from 0 to 1, like <code>0.9</code>, or <code>auto</code>."
)
