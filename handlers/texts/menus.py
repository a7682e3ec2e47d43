"""Managing rules, the blacklist and settings by buttons."""

from handlers.texts import Text
from translation.phrases import html, phrase

TO_SETTINGS = phrase("‹ Settings", context="button")
TO_RULES = phrase("‹ Rules", context="button")
TO_BLACKLIST = phrase("‹ Blacklist", context="button")
CHOSEN = "● {label}"
UNDO = phrase("↩️ Undo", context="button")
CHANGED_SINCE = html("The rules have changed since then. /rule shows them as they are now.")

BLACKLIST_RULES = html(
    "<b>Blacklist rules</b> ({count}). These mute or ban people without waiting for an admin."
)
TAP_A_NUMBER = phrase("Tap a number to see its formula, change it or remove it.")
NO_RULES = html("There are no rules, so I let everything pass.")
NO_BLACKLIST_RULES = html("No rule mutes or bans anyone.")
NEW_RULE = phrase("➕ New rule")
NEW_BLACKLIST_RULE = phrase("➕ New blacklist rule")
# Translators: a button; "them" is the rules.
MANAGE = phrase("Change them in private")
PRESETS = phrase("Presets", context="button")
OPEN_RULES = phrase("📜 Rules", context="button")
OPEN_BLACKLIST = phrase("🚫 Blacklist", context="button")
OPEN_SETTINGS = phrase("⚙️ Settings", context="button")
ONE_RULE = html("<b>Rule {number}</b>")
# Translators: heads the whole of a rule in words, with all its numbers.
IN_FULL = html("<b>In full</b>")
# Translators: a button that changes the conditions under which a rule applies.
EDIT_CONDITIONS = phrase("Change when")
EDIT_ACTION = phrase("Change what I do")
TRY = phrase("Try on recent messages")
REMOVE = phrase("🗑 Remove", context="button")
# Translators: a button; "it" is whether a rule matches a message.
IF_UNKNOWN = phrase("If it cannot be decided…")
# Translators: {meaning} says the rule in a sentence.
WHICH_IF_UNKNOWN = html("{meaning}\n\n<b>What should I do when a missing fact leaves it undecided?</b>")
UNKNOWN_CHOICES = {
    "pass": phrase("Let it pass", context="button"),
    "flag": phrase("Only tell admins", context="button"),
    "notify": phrase("Hold for review", context="button"),
    "block": phrase("Remove it", context="button"),
}
# Translators: {rule} says the rule in a sentence.
REMOVED = html("🗑 Removed this rule: {rule}")

LOOK_FOR = html("<b>What should the rule look for?</b>")
BLACKLIST_FOR = html("<b>What should put someone on the blacklist?</b>")
# Translators: {condition} is a clause, such as "the message has a link".
SO_FAR = html("<b>When</b> {condition}.")
JOINING = {
    "and": html("<b>And what else must be true?</b>"),
    "or": html("<b>Or what else?</b>"),
    "unless": html("<b>Except when?</b>"),
}
GROUP_NAMES = {
    "Content": phrase("Abuse, spam, politics"),
    "Words": phrase("Words and writing"),
    "Kind": phrase("Links and media"),
    "Sender": phrase("Who sends it"),
    "Relationship": phrase("Friends and strangers"),
    "Behaviour": phrase("Floods, past offences"),
    "Community": phrase("Members' reports"),
    "Pictures": phrase("What a picture shows"),
}
SOMETHING_ELSE = phrase("Something else")
# Translators: {label} names a kind of condition. A numbered list of clauses follows.
WHICH_ONE = html("<b>{label}</b>: when…")
VARIANT = Text("<b>{number}.</b> {meaning}")
GRADES_HINT = phrase("Grades run from 0 (harmless) to 1 (a clear case), so a lower number catches more.")
TRUST_HINT = phrase(
    "A newcomer's trust is 0.1. It passes 0.3 after 6 days of ordinary talk, and 0.6 after 18."
)
# Translators: a button for typing a value in place of those offered.
TYPE_OWN = phrase("✏️ Type my own")
# Translators: {example} is a value to type; {meaning} is a clause, such as "the message has a link".
ASK_NUMBER = html("<b>Send your own value.</b>\nFor example, {example} would mean: {meaning}.")
TYPE_AGAIN = phrase("Send it again, or /cancel.")
AS_TEXT = html("Send that as text, or /cancel.")

NARROW_OR_GO_ON = phrase("Add a condition if you need one, then choose what I do.")
JOINERS = {
    "and": phrase("And…", context="button"),
    "or": phrase("Or…", context="button"),
    "unless": phrase("Except…", context="button"),
}
DROP_LAST = phrase("Drop the last condition")
EVERYWHERE = {True: phrase("Count in every group that I am in"), False: phrase("Count here only")}
CHOOSE_ACTION = phrase("Next: what I do ›")
WHICH_ACTION = html("<b>What should I do?</b>")
ACTIONS = {
    "flag": phrase("Only tell admins", context="button"),
    "notify": phrase("Hold for review", context="button"),
    "block": phrase("Remove", context="button"),
    "warn": phrase("Remove and warn", context="button"),
    "challenge": phrase("Ask for a captcha", context="button"),
    "mute": phrase("Mute…", context="button"),
    # Translators: to kick is to remove someone from the group without banning them.
    "kick": phrase("Kick", context="button"),
    "ban": phrase("Ban…", context="button"),
}
KEEP_ACTION = {
    # Translators: this and the other "Keep it" buttons leave a rule's action as it is.
    "flag": phrase("Keep it: only tell admins"),
    "notify": phrase("Keep it: hold for review"),
    "block": phrase("Keep it: remove"),
    "warn": phrase("Keep it: remove and warn"),
    "challenge": phrase("Keep it: ask for a captcha"),
    "mute": phrase("Keep it: mute"),
    "kick": phrase("Keep it: kick"),
    "ban": phrase("Keep it: ban"),
}
KEEP_TIMED_ACTION = {"mute": phrase("Keep it: mute {duration}"), "ban": phrase("Keep it: ban {duration}")}
HOW_LONG = {"mute": html("<b>Mute for how long?</b>"), "ban": html("<b>Ban for how long?</b>")}
PERIODS = {
    "10m": phrase("10 minutes", context="button"),
    "1h": phrase("1 hour", context="button"),
    "1d": phrase("1 day", context="button"),
    "3d": phrase("3 days", context="button"),
    "1w": phrase("1 week", context="button"),
    "30d": phrase("30 days", context="button"),
    "forever": phrase("Until lifted", context="button"),
}
# Translators: {meaning} says the rule in a sentence; {rule} is the rule as it is typed.
READY = html("<b>Save this rule?</b>\n{meaning}\n{rule}")
HITS_EVERYTHING = phrase(
    "⚠️ Who the sender is can be enough for this rule, so it catches every message of theirs, "
    "however harmless."
)
SAVE = phrase("✅ Save", context="button")
DISCARD = phrase("Cancel", context="button")
NO_DRAFT = html("That rule was saved or dropped. /rule starts another.")

ADD_PERSON = phrase("➕ Mute or ban someone")
OPEN_BLACKLIST_RULES = phrase("Blacklist rules", context="button")
WHO = html("<b>Who?</b> These people posted lately. For anyone else, send their @name or numeric id.")
WHO_TYPED = html("<b>Who?</b> Send their @name or numeric id, or forward me a message of theirs.")
NOT_A_PERSON = html("I cannot tell who that is. Send their @name or numeric id, or /cancel.")
# Translators: {who} is a person's name.
WHAT_FOR_THEM = html("{who}\nA muted person can read but not post. A banned one is kept out of the group.")

SETTINGS = html("<b>Settings</b>")
SETTING_LINE = Text("{label}: <b>{value}</b>")
# Translators: the setting that says whether the bot acts or only watches.
MODE = phrase("Mode", context="setting")
MODES = {False: phrase("Enforcing", context="mode"), True: phrase("Only watching", context="mode")}
# Translators: a setting, whose value is "Admins in private" or "A log chat".
CARDS = phrase("Cards go to")
CARDS_GO = {False: phrase("Admins in private"), True: phrase("A log chat")}
OPEN_CARDS = phrase("Where cards go")
THRESHOLDS = phrase("Thresholds", context="button")
OPTION = Text("<b>{label}</b>\n{help}")
THRESHOLDS_HELP = html(
    "<b>Thresholds</b>\nI grade each message from 0 (harmless) to 1 (a clear case), and act from the "
    "threshold up, so a lower one catches more. A rule with a number of its own goes by that instead."
)
ANY_ABUSE = phrase("Any abuse")
# Translators: {label} is a class of messages, and {value} its threshold.
UNUSED_THRESHOLD = html("{label}: <b>{value}</b> (no rule uses it)")
# Translators: a button; "them" is the thresholds.
RUN_SETUP = phrase("Find them with samples")
# Translators: {label} is a class of messages, such as "Spam".
ONE_THRESHOLD = html("<b>{label}</b>: the threshold is <b>{value}</b>. A lower one catches more.")
# Translators: "it" is a threshold. A list of rules follows.
USED_BY = html("It applies in:")
USED_BY_NONE = html("No rule uses it, so changing it does nothing yet. /setup or /rule adds one.")
TO_THRESHOLDS = phrase("‹ Thresholds", context="button")
