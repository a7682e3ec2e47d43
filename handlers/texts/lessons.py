"""`/teach` and `/lessons`."""

from handlers.texts import Text
from translation.phrases import html, phrase

# Translators: what follows /teach is typed in English, as are ok, not spam and the {classes}.
HOW = html(
    "Reply to a message or a card with <code>/teach LABEL</code>, or write a text after the label:\n"
    "<code>/teach ok this bug is killing me</code>\n\n"
    "The label is <code>ok</code> for an acceptable message, or one of: {classes}. "
    "<code>not spam</code> says only that it is not spam. A picture can take any label."
)
UNKNOWN_LABEL = html("“{label}” is not a label for a text.")
NO_WORDS = html("That message has no words or picture that I could learn from.")
WORDS_GONE = html("I no longer keep that message's words. Write them after the label instead.")
FULL = html(
    "A group holds at most {count} lesson. Remove some with /lessons first.",
    "A group holds at most {count} lessons. Remove some with /lessons first.",
)
# Translators: {label} is a label such as "spam" or "not spam".
LEARNED = html("🎓 Learned: that text, and any much like it, is <b>{label}</b> here.")
# Translators: {name} is a class, such as "spam"; {before} and {after} are grades, such as 0.25.
MOVED = phrase("Its {name} grade went from {before} to {after}.")
# Translators: {name} is a class, such as "spam", and {term} is the same as it is typed in a rule.
NO_RULE = html("No rule asks about {name} yet: <code>/rule add flag if {term}</code>")
FORGET, REMOVE_MESSAGE = phrase("Forget this lesson"), phrase("🗑 Remove the message")
RESTORE_MESSAGE = phrase("↩️ Restore the message")
FORGOTTEN = phrase("Lesson removed.")
ALREADY_GONE = phrase("That lesson is already gone.")

LIST = html("<b>Lessons: {count}</b>, the newest first")
EMPTY = html(
    "There are no lessons yet. I learn when you approve or reject a message that I judged by its grade, "
    "and when you reply to one with /teach."
)
LINE = Text("{number}. <b>{label}</b>, {source}\n{text}")
# Translators: where a lesson came from; {when} is such as "2 hours ago".
TAUGHT = phrase("taught {when}")
# Translators: where a lesson came from; {when} is such as "2 hours ago".
DECIDED = phrase("from a decision {when}")
A_PICTURE = phrase("🖼 a picture")
# Translators: a button that removes the item with that number in a list.
REMOVE = phrase("Remove {number}")
