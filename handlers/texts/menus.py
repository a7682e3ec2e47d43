"""Managing rules, the blacklist and settings by buttons."""

from handlers.texts import Text

TO_SETTINGS, TO_RULES, TO_BLACKLIST = "‹ Settings", "‹ Rules", "‹ Blacklist"
CHOSEN = "● {label}"
UNDO = "↩️ Undo"
CHANGED_SINCE = Text("The rules have changed since then. /rule shows them as they are now.")

RULES = Text("<b>Rules</b> ({count}). When several match, the severest wins.")
BLACKLIST_RULES = Text(
    "<b>Blacklist rules</b> ({count}). These mute or ban people without waiting for an admin."
)
RULE_LINE = Text("<b>{number}.</b> {meaning}\n{rule}")
TAP_A_NUMBER = "Tap a number to change or remove that rule."
NO_RULES = Text("There are no rules, so I let everything pass.")
NO_BLACKLIST_RULES = Text("No rule mutes or bans anyone.")
NEW_RULE, NEW_BLACKLIST_RULE = "➕ New rule", "➕ New blacklist rule"
MANAGE = "Change them in private"
PRESETS, OPEN_RULES, OPEN_BLACKLIST, OPEN_SETTINGS = "Presets", "📜 Rules", "🚫 Blacklist", "⚙️ Settings"
ONE_RULE = Text("<b>Rule {number}</b>\n{meaning}\n{rule}")
EDIT_CONDITIONS, EDIT_ACTION, TRY, REMOVE = (
    "Change when",
    "Change what I do",
    "Try on recent messages",
    "🗑 Remove",
)
IF_UNKNOWN = "If it cannot be decided…"
WHICH_IF_UNKNOWN = Text("{meaning}\n\n<b>What should I do when a missing fact leaves it undecided?</b>")
UNKNOWN_CHOICES = {
    "pass": "Let it pass",
    "flag": "Only tell admins",
    "notify": "Hold for review",
    "block": "Remove it",
}
REMOVED = Text("🗑 Removed {rule}")

LOOK_FOR = Text("<b>What should the rule look for?</b>")
BLACKLIST_FOR = Text("<b>What should put someone on the blacklist?</b>")
SO_FAR = Text("<b>When</b> {condition}")
JOINING = {
    "and": Text("<b>And what else must be true?</b>"),
    "or": Text("<b>Or what else?</b>"),
    "unless": Text("<b>Except when?</b>"),
}
GROUP_NAMES = {
    "Content": "Abuse, spam, politics",
    "Words": "Words and writing",
    "Kind": "Links and media",
    "Sender": "Who sends it",
    "Relationship": "Friends and strangers",
    "Behaviour": "Floods, past offences",
    "Community": "Members' reports",
    "Pictures": "What a picture shows",
}
SOMETHING_ELSE = "Something else"
WHICH_ONE = Text("<b>{label}</b>: when…")
VARIANT = Text("<b>{number}.</b> {meaning}")
GRADES_HINT = "Grades run from 0 (harmless) to 1 (a clear case), so a lower number catches more."
TRUST_HINT = "A newcomer's trust is 0.1. It passes 0.3 after 6 days of ordinary talk, and 0.6 after 18."
TYPE_OWN = "✏️ Type my own"
ASK_NUMBER = Text("<b>Send your own value.</b>\nFor example, {example} would mean: {meaning}.")
TYPE_AGAIN = "Send it again, or /cancel."
AS_TEXT = Text("Send that as text, or /cancel.")

NARROW_OR_GO_ON = "Add a condition if you need one, then choose what I do."
JOINERS = {"and": "And…", "or": "Or…", "unless": "Except…"}
DROP_LAST = "Drop the last condition"
EVERYWHERE = {True: "Count in every group that I am in", False: "Count here only"}
CHOOSE_ACTION = "Next: what I do ›"
WHICH_ACTION = Text("<b>What should I do?</b>")
ACTIONS = {
    "flag": "Only tell admins",
    "notify": "Hold for review",
    "block": "Remove",
    "warn": "Remove and warn",
    "mute": "Mute…",
    "ban": "Ban…",
}
KEEP_ACTION = "Keep it: {deed}"
HOW_LONG = {"mute": Text("<b>Mute for how long?</b>"), "ban": Text("<b>Ban for how long?</b>")}
PERIODS = {
    "10m": "10 minutes",
    "1h": "1 hour",
    "1d": "1 day",
    "3d": "3 days",
    "1w": "1 week",
    "30d": "30 days",
    "forever": "Until lifted",
}
READY = Text("<b>Save this rule?</b>\n{meaning}\n{rule}")
HITS_EVERYTHING = (
    "⚠️ Who the sender is can be enough for this rule, so it catches every message of theirs, "
    "however harmless."
)
SAVE, DISCARD = "✅ Save", "Cancel"
NO_DRAFT = Text("That rule was saved or dropped. /rule starts another.")

ADD_PERSON, OPEN_BLACKLIST_RULES = "➕ Mute or ban someone", "Blacklist rules"
WHO = Text("<b>Who?</b> These people posted lately. For anyone else, send their @name or numeric id.")
WHO_TYPED = Text("<b>Who?</b> Send their @name or numeric id, or forward me a message of theirs.")
NOT_A_PERSON = Text("I cannot tell who that is. Send their @name or numeric id, or /cancel.")
WHAT_FOR_THEM = Text("{who}\nA muted person can read but not post. A banned one is put out.")

SETTINGS = Text("<b>Settings</b>")
SETTING_LINE = Text("{label}: <b>{value}</b>")
MODE, MODES = "Mode", {False: "Enforcing", True: "Only watching"}
CARDS, CARDS_GO = "Cards go to", {False: "Admins in private", True: "A log chat"}
OPEN_CARDS, THRESHOLDS = "Where cards go", "Thresholds"
OPTION = Text("<b>{label}</b>\n{help}")
THRESHOLDS_HELP = Text(
    "<b>Thresholds</b>\nI grade each message from 0 (harmless) to 1 (a clear case), and act from the "
    "threshold up, so a lower one catches more. A rule with a number of its own goes by that instead."
)
ANY_ABUSE = "Any abuse"
UNUSED = " (no rule uses it)"
RUN_SETUP = "Find them with samples"
ONE_THRESHOLD = Text("<b>{label}</b>: the threshold is <b>{value:.2f}</b>. A lower one catches more.")
USED_BY = Text("It applies in:")
USED_BY_NONE = Text("No rule uses it, so changing it does nothing yet. /setup or /rule adds one.")
TO_THRESHOLDS = "‹ Thresholds"
