"""`/rule export` and `/rule import`."""

from handlers.texts import Text

EXPORTED = Text(
    "{rules} and the thresholds, as a text file that you can edit. To use it in another group, forward it "
    "there and reply to it with <code>/rule import</code>."
)

IMPORT_WHAT = Text(
    "Reply to a rule file with <code>/rule import</code>, attach one with that as its caption, or paste "
    "rules after it, one a line. They replace the present rules; <code>/rule export</code> makes such a file."
)
SEND_IT = Text(
    "Send me the rule file, or paste the rules, one a line. They replace the present rules. /cancel stops."
)
NOT_A_FILE = "That is neither a text file nor text."
TOO_BIG = "A rule file can be at most 1 MB."
NOT_FETCHED = "Telegram did not give me that file. Send it again."
MAY_BE_CUT = "Telegram cuts long messages in two, so this may not be all of it. Send the rules as a file."
AT_LINE = Text("<b>Line {line}</b> {mistake}")
MORE_MISTAKES = Text("More mistakes: {lines}.")
MAYBE_MORE = Text("I stopped reading at line {line}.")
NOTHING_IMPORTED = "Nothing was imported."

IMPORTED = Text("✅ Imported {rules}: {added} new, and {removed} of the earlier ones removed.")
RULES_KEPT = Text("✅ Imported. The rules are as they were.")
THRESHOLDS = Text("Thresholds changed: {changes}.")
THRESHOLD_CHANGE = "{name} {old:g} → {new:g}"
GO_BACK = Text("<code>/rule undo</code> goes back.")
NO_CHANGE = Text("These are the present rules and thresholds, so nothing changed.")
