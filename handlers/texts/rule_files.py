"""`/rule export` and `/rule import`."""

from translation.phrases import html, phrase

EXPORTED = html(
    "{count} rule and the thresholds, as a text file that you can edit. To use it in another group, "
    "forward it there and reply to it with <code>/rule import</code>.",
    "{count} rules and the thresholds, as a text file that you can edit. To use it in another group, "
    "forward it there and reply to it with <code>/rule import</code>.",
)

IMPORT_WHAT = html(
    "Reply to a rule file with <code>/rule import</code>, attach one with that as its caption, or paste "
    "rules after it, one a line. They replace the present rules; <code>/rule export</code> makes such a file."
)
SEND_IT = html(
    "Send me the rule file, or paste the rules, one a line. They replace the present rules. /cancel stops."
)
NOT_A_FILE = phrase("That is neither a text file nor text.")
TOO_BIG = phrase("A rule file can be at most 1 MB.")
NOT_FETCHED = phrase("Telegram did not give me that file. Send it again.")
MAY_BE_CUT = phrase(
    "Telegram cuts long messages in two, so this may not be all of it. Send the rules as a file."
)
# Translators: {mistake} is one or more whole sentences.
AT_LINE = html("<b>Line {line}</b> {mistake}")
# Translators: {lines} is a list, such as "line 4, line 9".
MORE_MISTAKES = html("More mistakes: {lines}.")
# Translators: a line of a file, as an item of a list.
LINE = phrase("line {line}")
MAYBE_MORE = html("I stopped reading at line {line}.")
NOTHING_IMPORTED = phrase("Nothing was imported.")

# Translators: {added} and {removed} are numbers of rules.
IMPORTED = html(
    "✅ Imported {count} rule: {added} new, and {removed} of the earlier ones removed.",
    "✅ Imported {count} rules: {added} new, and {removed} of the earlier ones removed.",
)
RULES_KEPT = html("✅ Imported. The rules are as they were.")
# Translators: {changes} is a list, such as "spam 0.8 → 0.9".
THRESHOLDS = html("Thresholds changed: {changes}.")
THRESHOLD_CHANGE = "{name} {old:g} → {new:g}"
# Translators: {encoding} is a name such as cp1250, and {word} is from the file.
GUESSED_ENCODING = html(
    "The file is not UTF-8, so I read it as {encoding}. If {word} is misspelt, save the file as UTF-8 "
    "and import it again."
)
GO_BACK = html("<code>/rule undo</code> goes back.")
NO_CHANGE = html("These are the present rules and thresholds, so nothing changed.")
