"""`/teach` and `/lessons`."""

from handlers.texts import Text

HOW = Text(
    "Reply to a message or a card with <code>/teach LABEL</code>, or write a text after the label:\n"
    "<code>/teach ok this bug is killing me</code>\n\n"
    "The label is <code>ok</code> for an acceptable message, or one of: {classes}. "
    "<code>not spam</code> says only that it is not spam. A picture can take any label."
)
UNKNOWN_LABEL = Text("“{label}” is not a label for a text.")
NO_WORDS = Text("That message has no words or picture that I could learn from.")
WORDS_GONE = Text("I no longer keep that message's words. Write them after the label instead.")
FULL = Text("A group holds at most {limit} lessons. Remove some with /lessons first.")
LEARNED = Text("🎓 Learned: that text, and any much like it, is <b>{label}</b> here.")
MOVED = "Its {name} grade went from {before:.2f} to {after:.2f}."
NO_RULE = Text("No rule asks about {name} yet: <code>/rule add flag if {name}</code>")
FORGET, REMOVE_MESSAGE = "Forget this lesson", "🗑 Remove the message"
RESTORE_MESSAGE = "↩️ Restore the message"
FORGOTTEN = "Lesson removed."
ALREADY_GONE = "That lesson is already gone."

LIST = Text("<b>Lessons: {count}</b>, the newest first")
EMPTY = Text(
    "There are no lessons yet. I learn when you approve or reject a message that I judged by its grade, "
    "and when you reply to one with /teach."
)
LINE = Text("{number}. <b>{label}</b>, {source} {when}\n{text}")
TAUGHT, DECIDED = "taught", "from a decision"
A_PICTURE = "🖼 a picture"
REMOVE = "Remove {number}"
