"""The `/rule` command."""

from handlers.texts import Text

USAGE = Text("<b>/rule</b> takes one of these:")
USAGE_LINE = Text("<code>/rule {verb}{usage}</code> – {help}")
FORGOT_ADD = Text("To save that as a rule, put <code>add</code> first:\n<code>/rule add {rule}</code>")

ADD_WHAT = Text(
    "Write the rule after <code>add</code>, like this:\n"
    "<code>/rule add block if link and joined &lt; 1d</code>\n"
    "<code>/help rules</code> shows what a rule can say."
)
MISTAKE = Text("❌ {message}\n<pre>{pointer}</pre>")
NOTHING_SAVED = "Nothing was saved."
SAVED = Text("✅ Rule {number} saved.\n{rule}\n{meaning}")
ALREADY_THERE = Text("That is already rule {number}.")
SANCTION_NEEDS_RIGHT = Text("A rule that mutes or bans needs the admin right {right}, which you do not have.")
THRESHOLD_NEEDS_RIGHT = Text(
    "The {name} threshold decides who is muted or banned. Changing it needs the admin right {right}."
)
UNSEEN_PEOPLE = Text("I have not seen {names} yet. Check the spelling.")
WATCHING = Text(
    "👀 I am only watching, so no rule removes anything. <code>/mode enforce</code> changes that."
)
UNKNOWN_PROFILE = Text(
    "Profiles are self-declared, and many people will not have given their {attributes}. When that leaves "
    "the rule undecided, the message stays and admins get a card. Or choose:"
)
WHEN_UNKNOWN = {"pass": "Let it pass", "notify": "Hold it for review", "block": "Remove it"}
RULE_IS_GONE = Text("That rule has changed or is gone. /rule shows the present ones.")

LIST_HEADING = Text("<b>Rules</b> (the severest match wins)")
LIST_LINE = Text("{number}. {rule}")
NO_RULES = Text(
    "There are no rules, so I let everything pass. Add one with <code>/rule add</code>, "
    "or start from <code>/rule preset</code>."
)
REMOVE_WHICH = Text("Give the rule's number, from 1 to {count}: <code>/rule remove 1</code>")
REMOVED = Text("Removed:\n{rules}\n<code>/rule undo</code> brings it back.")
CLEARED = Text("Removed {rules}. I now let everything pass. <code>/rule undo</code> brings them back.")
UNDONE = Text("↩️ Undone.")
NOTHING_TO_UNDO = Text("There is no change to undo.")

PRESETS_HEADING = Text("A preset replaces your rules, and <code>/rule undo</code> brings them back.")
PRESET_LINE = Text("<b>{name}</b> – {summary}")
UNKNOWN_PRESET = Text("There is no preset called {name}.")
PRESET_APPLIED = Text("✅ Now on the <b>{name}</b> preset. {summary} <code>/rule undo</code> goes back.")
OWN_THRESHOLDS = Text("It goes by the thresholds set here before: {thresholds}. /settings changes them.")

TEST_WHAT = Text(
    "Write a message after <code>test</code>, or reply to one: <code>/rule test you idiot</code>"
)
TEST_GRADES = Text("<b>Grades</b>\n<pre>{grades}</pre>")
TEST_VERDICT = Text("<b>From {who}:</b> {outcome}")
TEST_SENDERS = {"newcomer": "a newcomer", "regular": "a regular", "both": "any member"}
OUTCOMES = {
    None: "it would be published.",
    "flag": "it would stay, and admins would get a card.",
    "notify": "it would be held for review.",
    "block": "it would be removed.",
    "warn": "it would be removed, with a warning.",
    "mute": "it would be removed, and its sender muted {period}.",
    "ban": "it would be removed, and its sender banned {period}.",
}
