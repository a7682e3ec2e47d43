"""The `/rule` command."""

from handlers.texts import Text
from translation.phrases import html, phrase

USAGE = html("<b>/rule</b> takes one of these:")
USAGE_LINE = Text("<code>/rule {verb}{usage}</code> – {help}")
FORGOT_ADD = html("To save that as a rule, put <code>add</code> first:\n<code>/rule add {rule}</code>")

ADD_WHAT = html(
    "Write the rule after <code>add</code>, like this:\n"
    "<code>/rule add block if link and joined &lt; 1d</code>\n"
    "<code>/help rules</code> shows what a rule can say."
)
MISTAKE = Text("❌ {message}\n<pre>{pointer}</pre>")
NOTHING_SAVED = phrase("Nothing was saved.")
TOO_MANY = phrase(
    "A wall holds at most {count} rule. Nothing was saved.",
    "A wall holds at most {count} rules. Nothing was saved.",
)
# Translators: {rule} is the rule as it is typed; {meaning} says it in a sentence.
SAVED = html("✅ Rule {number} saved.\n{rule}\n{meaning}")
ALREADY_THERE = html("That is already rule {number}.")
# Translators: {right} is the name of an admin right, such as "Ban users".
SANCTION_NEEDS_RIGHT = html("A rule that mutes or bans needs the admin right {right}, which you do not have.")
# Translators: {name} is a class of messages, such as "spam"; {right} names an admin right.
THRESHOLD_NEEDS_RIGHT = html(
    "The {name} threshold decides who is muted or banned. Changing it needs the admin right {right}."
)
UNSEEN_PEOPLE = html("I have not seen {names} yet. Check the spelling.")
WATCHING = html(
    "👀 I am only watching, so no rule removes anything. <code>/mode enforce</code> changes that."
)
# Translators: {attributes} lists parts of a profile, such as "age or country".
UNKNOWN_PROFILE = html(
    "Profiles are self-declared, and many people will not have given their {attributes}. When that leaves "
    "the rule undecided, the message stays and admins get a card. Or choose:"
)
WHEN_UNKNOWN = {
    "pass": phrase("Let it pass", context="button"),
    "notify": phrase("Hold it for review", context="button"),
    "block": phrase("Remove it", context="button"),
}
RULE_IS_GONE = html("That rule has changed or is gone. /rule shows the present ones.")

LIST_HEADING = html("<b>Rules</b> ({count}). When several match, the severest wins.")
LIST_LINE = Text("<b>{number}.</b> {rule}")
USED_LINE = Text("<b>{number}.</b> {rule} <i>({times})</i>")
# Translators: how often a rule was applied.
TIMES = phrase("{count} time", "{count} times")
# By the days counted.
USE_LEGEND = {
    7: html("<i>Counts are for the last 7 days.</i>"),
    1: html("<i>Counts are for the last 24 hours.</i>"),
}
NONE_USED = {
    7: html("<i>None of these was applied in the last 7 days.</i>"),
    1: html("<i>None of these was applied in the last 24 hours.</i>"),
}
# Translators: heads the rules as they are typed, such as "block if link".
FORMULAS = html("<b>The exact formulas</b>")
BULLET = Text("• {}")
FORMULA_LINE = Text("{number}. {rule}")
NO_RULES = html(
    "There are no rules, so I let everything pass. Add one with <code>/rule add</code>, "
    "or start from <code>/rule preset</code>."
)
REMOVE_WHICH = html("Give the rule's number, from 1 to {last}: <code>/rule remove 1</code>")
REMOVED = html("Removed:\n{rules}\n<code>/rule undo</code> brings it back.")
CLEARED = html(
    "Removed {count} rule. I now let everything pass. <code>/rule undo</code> brings them back.",
    "Removed {count} rules. I now let everything pass. <code>/rule undo</code> brings them back.",
)
UNDONE = html("↩️ Undone.")
NOTHING_TO_UNDO = html("There is no change to undo.")

PRESETS_HEADING = html("A preset replaces your rules, and <code>/rule undo</code> brings them back.")
PRESET_LINE = Text("<b>{name}</b> – {summary}")
UNKNOWN_PRESET = html("There is no preset called {name}.")
PRESET_APPLIED = html("✅ Now on the <b>{name}</b> preset. <code>/rule undo</code> goes back.")
# Translators: "it" is a preset; {thresholds} is a list, such as "spam 0.80, hate 0.70".
OWN_THRESHOLDS = html("It goes by the thresholds set here before: {thresholds}. /settings changes them.")

TEST_WHAT = html(
    "Write a message after <code>test</code>, or reply to one: <code>/rule test you idiot</code>"
)
# Translators: {grades} is a table of the classifier's scores.
TEST_GRADES = html("<b>Grades</b>\n<pre>{grades}</pre>")
TEST_VERDICTS = {
    # Translators: {outcome} is a whole sentence, such as "it would be removed."
    "newcomer": html("<b>From a newcomer:</b> {outcome}"),
    # Translators: a regular is a member of long standing.
    "regular": html("<b>From a regular:</b> {outcome}"),
    "both": html("<b>From any member:</b> {outcome}"),
}
OUTCOMES = {
    # Translators: in these sentences, "it" is the message that is being tested.
    None: phrase("it would be published."),
    "flag": phrase("it would stay, and admins would get a card."),
    "notify": phrase("it would be held for review."),
    "block": phrase("it would be removed."),
    "warn": phrase("it would be removed, with a warning."),
    "challenge": phrase("it would be held until its sender passes a captcha."),
    "kick": phrase("it would be removed, and its sender kicked."),
    "mute": phrase("it would be removed, and its sender muted until an admin lifts it."),
    "ban": phrase("it would be removed, and its sender banned until an admin lifts it."),
}
TIMED_OUTCOMES = {
    "mute": phrase("it would be removed, and its sender muted for {duration}."),
    "ban": phrase("it would be removed, and its sender banned for {duration}."),
}

# Translators: {summary} is a whole sentence on what the preset does.
OFFER = html(
    "🛡 There is a new preset, <b>{name}</b>.\n{summary}\nYour rules stay as they are unless you take it."
)
# Translators: "it" is a preset.
OFFER_RULES = html("<b>The rules that it adds</b>")
OFFER_TRIED = html(
    "I tried it on the one recent message from members:",
    "I tried it on the last {count} messages from members:",
)
OFFER_NOTHING_TO_TRY = html("I have no recent messages to try it on.")
OFFER_WOULD_GO = html("• {count} would be removed or held.", "• {count} would be removed or held.")
OFFER_NEWLY_GONE = html("• {count} of those is showing now.", "• {count} of those are showing now.")
OFFER_WOULD_BAN = html("• {count} sender would be banned.", "• {count} senders would be banned.")
OFFER_WOULD_STAY = html(
    "• {count} that your rules removed or held would stay.",
    "• {count} that your rules removed or held would stay.",
)
OFFER_EXAMPLES = html("Showing now, and would go:")
OFFER_NOT_TRIED = html("Its rules on joins, reactions and bios were not tried.")
OFFER_WHAT_STAYS = html(
    "It replaces only the rules of the <b>{former}</b> preset. Your other rules and the captcha stay, and "
    "<code>/rule undo</code> goes back. I will not ask again."
)
# Translators: a button; {name} is a preset.
OFFER_TAKE = phrase("Switch to {name}", context="button")
