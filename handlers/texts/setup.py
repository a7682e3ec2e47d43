"""`/setup`."""

import re

from handlers.texts import Text, shorten

CLASS_NAMES = {
    "vulgar": "Swearing",
    "offensive": "Insults",
    "hate": "Hate",
    "violence": "Violence",
    "sex": "Sexual talk",
    "spam": "Spam",
    "politics": "Politics",
}

PICK = Text(
    "<b>Let's fit the filter to your taste.</b>\n"
    "I show you sample messages, and you say which ones you would filter. "
    "Nothing changes until you save at the end.\n\n"
    "<b>What matters to you?</b> Each takes about half a minute. "
    "For whatever you leave unticked, the present rules stay."
)
TICKED, UNTICKED = "✅ {name}", "▫️ {name}"
PICK_ONE = Text("Tick at least one.")
NEXT, CANCEL = "Next ›", "Cancel"

WARNING = Text(
    "⚠️ <b>Some samples are unpleasant</b>: crude, hateful, threatening or sexual. "
    "Each is hidden until you tap it, and you can skip any.\n\n"
    "The quick survey asks about {quick} questions. "
    "The full one asks up to {full}, and is more exact."
)
START_QUICK, START_FULL = "Start the quick survey", "Full survey"
GRADING = Text("⏳ Picking the samples. This takes a few seconds…")

QUESTION_HEADING = Text("<b>{name}</b> ({place} of {classes}) · question {number} of {total}")
ABOUT, UP_TO = "about {count}", "up to {count}"
FROM_POOL, FROM_WALL = "A made-up message. Tap to read it:", "Someone really posted this. Tap to read it:"
SAMPLE = Text("<blockquote><tg-spoiler>{text}</tg-spoiler></blockquote>")
ASK = Text("Would you filter it, or let it pass?")
ASK_FULL = Text(
    "🚫 filters it and ✅ lets it pass. The number is how sure you are, from 0 (not at all) to 5."
)
# By certainty.
ANSWERS = {
    5: ("🚫 Filter", "✅ Pass"),
    3: ("Probably filter", "Probably pass"),
    1: ("Maybe filter", "Maybe pass"),
}
FULL_ANSWERS = {True: "🚫{certainty}", False: "✅{certainty}"}
SKIP, SKIP_CLASS, ENOUGH = "Skip this one", "Skip {name}", "Enough of these"

SUMMARY = Text(
    "<b>Here is what I would do.</b> I grade each message from 0 (harmless) to 1 (a clear case), "
    "and act from your threshold up."
)
FINDING = Text("<b>{name}</b>: {deed} if graded <b>{threshold:.2f}</b> or more")
LET_THROUGH = Text("<b>{name}</b>: let it through")
UNCHANGED = Text("<b>{name}</b>: skipped, so nothing changes")
DEEDS = {
    "flag": "only tell admins",
    "notify": "hold for review",
    "block": "remove",
    "warn": "remove and warn",
}
CAUGHT = "It would have caught {count} of the last {messages}."
CAUGHT_NONE = "It would have caught none of the last {messages}."
CAUGHT_SHOWING = "It would have caught {count} of the last {messages} ({showing} still showing)."
CAUGHT_MANY = "⚠️ That is a lot."
NO_RECENT = "I have seen no messages from members yet, so I cannot show what this would have caught."
REMARKS = {
    "passes all": "You passed every sample.",
    "filters all": "⚠️ You filtered every sample. This low, I will catch innocent messages too.",
    "contradicts": "⚠️ You passed samples that I grade worse than some you filtered, so this is a guess.",
    "low": "⚠️ This low, I will catch some innocent messages too.",
}
OVERRULED = "“{other}” would still catch {count} that you passed here."
RULE_CHANGES = Text("<blockquote expandable><b>Changes to the rules</b>\n{changes}</blockquote>")
ADDED, DROPPED = Text("➕ {rule}"), Text("➖ {rule}")
OWN_RULES = Text("These rules stay as they are, and apply as well:")
OWN_RULE_FOLLOWS = Text("{rule} ⚠️ uses the new threshold")
MORE = "…and {count} more"
NOTHING_ANSWERED = Text("You skipped everything, so there is nothing to save.")
SAVE, ADJUST, ANSWER_NOW = "✅ Save", "Adjust {name}", "Answer on {name}"

MILDEST_CAUGHT = Text("The mildest that it catches{source}:")
WORST_PASSED = Text("The worst that it lets pass{source}:")
MADE_UP = " (made up)"
STRICTER, LOOSER = "Catch more", "Catch less"
ACTIONS = {
    "block": "Remove",
    "warn": "Remove and warn",
    "notify": "Hold for review",
    "flag": "Only tell admins",
    "pass": "Let it through",
}
ASK_AGAIN, TO_SUMMARY = "Ask me again", "‹ Summary"

SAVED = Text("✅ <b>Saved.</b> It applies to new messages from now on.")
AFTER_SAVING = Text(
    "Each time I act, you get a card that lets you reverse it. "
    "<code>/rule undo</code> brings your earlier rules and thresholds back."
)
ADMINS_EXEMPT = Text("Rules never apply to you. To try them, send <code>/rule test</code> and a message.")
CHANGED_MEANWHILE = Text("Something changed since that summary. Please check this one, and save again.")

UNFINISHED = Text("You have an unfinished setup, with {answers}.")
CARRY_ON, START_AGAIN = "Carry on", "Start again"
CANCELLED = Text("Setup cancelled. Nothing was changed.")
OVER = Text("That setup is over. /setup starts another.")

# Telegram allows no <code> in a spoiler, so look-alikes keep addresses, @names and /commands unlinked.
_LINK_MARKS = re.compile(r"[.@/](?=\w)")
_LOOK_ALIKES = {".": "\N{ONE DOT LEADER}", "@": "\N{FULLWIDTH COMMERCIAL AT}", "/": "\N{DIVISION SLASH}"}


def hidden(text: str, limit: int) -> Text:
    harmless = _LINK_MARKS.sub(lambda mark: _LOOK_ALIKES[mark[0]], " ".join(text.split()))
    return SAMPLE.format(text=shorten(harmless, limit))
