"""`/setup`."""

import re

from handlers.texts import Text, shorten
from translation.phrases import html, phrase

CLASS_NAMES = {
    "vulgar": phrase("Swearing", context="class heading"),
    "offensive": phrase("Insults", context="class heading"),
    "hate": phrase("Hate", context="class heading"),
    "violence": phrase("Violence", context="class heading"),
    "sex": phrase("Sexual talk", context="class heading"),
    "spam": phrase("Spam", context="class heading"),
    "politics": phrase("Politics", context="class heading"),
}
CLASSES_IN_BUTTONS = {
    # Translators: these fill {name} in "Skip {name}", "Adjust {name}" and "Answer on {name}".
    "vulgar": phrase("swearing", context="class in a button"),
    "offensive": phrase("insults", context="class in a button"),
    "hate": phrase("hate", context="class in a button"),
    "violence": phrase("violence", context="class in a button"),
    "sex": phrase("sexual talk", context="class in a button"),
    "spam": phrase("spam", context="class in a button"),
    "politics": phrase("politics", context="class in a button"),
}

PICK = html(
    "<b>Let's fit the filter to your taste.</b>\n"
    "I show you sample messages, and you say which ones you would filter. "
    "Nothing changes until you save at the end.\n\n"
    "<b>What matters to you?</b> Each takes about half a minute. "
    "For whatever you leave unticked, the present rules stay."
)
TICKED = "✅ {name}"
UNTICKED = "▫️ {name}"
PICK_ONE = html("Tick at least one.")
NEXT = phrase("Next ›", context="button")
CANCEL = phrase("Cancel", context="button")

WARNING = html(
    "⚠️ <b>Some samples are unpleasant</b>: crude, hateful, threatening or sexual. "
    "Each is hidden until you tap it, and you can skip any."
)
# Translators: {full} is a number of questions too.
SURVEY_LENGTHS = phrase(
    "The quick survey asks about {count} question. The full one asks up to {full}, and is more exact.",
    "The quick survey asks about {count} questions. The full one asks up to {full}, and is more exact.",
)
START_QUICK = phrase("Start the quick survey")
START_FULL = phrase("Full survey")
GRADING = html("⏳ Picking the samples. This takes a few seconds…")

# Translators: as in "Spam (2 of 3) · question 4 of about 7".
QUICK_HEADING = html("<b>{name}</b> ({place} of {classes}) · question {number} of about {total}")
# Translators: as in "Spam (2 of 3) · question 4 of up to 20".
FULL_HEADING = html("<b>{name}</b> ({place} of {classes}) · question {number} of up to {total}")
FROM_POOL = phrase("A made-up message. Tap to read it:")
FROM_WALL = phrase("Someone really posted this. Tap to read it:")
SAMPLE = Text("<blockquote><tg-spoiler>{text}</tg-spoiler></blockquote>")
ASK = html("Would you filter it, or let it pass?")
ASK_FULL = html(
    "🚫 filters it and ✅ lets it pass. The number is how sure you are, from 0 (not at all) to 5."
)
# By certainty.
ANSWERS = {
    5: (phrase("🚫 Filter", context="button"), phrase("✅ Pass", context="button")),
    3: (phrase("Probably filter", context="button"), phrase("Probably pass", context="button")),
    1: (phrase("Maybe filter", context="button"), phrase("Maybe pass", context="button")),
}
FULL_ANSWERS = {True: "🚫{certainty}", False: "✅{certainty}"}
# Translators: a button that skips one sample message.
SKIP = phrase("Skip this one")
# Translators: a button; {name} is a class of messages, such as "swearing".
SKIP_CLASS = phrase("Skip {name}")
# Translators: a button that ends the questions on one class of messages.
ENOUGH = phrase("Enough of these")

SUMMARY = html(
    "<b>Here is what I would do.</b> I grade each message from 0 (harmless) to 1 (a clear case), "
    "and act from your threshold up."
)
FINDINGS = {
    # Translators: in these four, {name} is a class of messages, such as "Spam".
    "flag": html("<b>{name}</b>: only tell admins if graded <b>{threshold}</b> or more"),
    "notify": html("<b>{name}</b>: hold for review if graded <b>{threshold}</b> or more"),
    "block": html("<b>{name}</b>: remove if graded <b>{threshold}</b> or more"),
    "warn": html("<b>{name}</b>: remove and warn if graded <b>{threshold}</b> or more"),
}
# Translators: {name} is a class of messages, such as "Spam".
LET_THROUGH = html("<b>{name}</b>: let it through")
# Translators: {name} is a class of messages, such as "Spam".
UNCHANGED = html("<b>{name}</b>: skipped, so nothing changes")
# Translators: "it" is a threshold; {caught} is a number of messages.
CAUGHT = phrase(
    "It would have caught {caught} of the last {count} message.",
    "It would have caught {caught} of the last {count} messages.",
)
CAUGHT_NONE = phrase(
    "It would have caught none of the last {count} message.",
    "It would have caught none of the last {count} messages.",
)
# Translators: {showing} is how many of those caught are still in the chat.
CAUGHT_SHOWING = phrase(
    "It would have caught {caught} of the last {count} message ({showing} still showing).",
    "It would have caught {caught} of the last {count} messages ({showing} still showing).",
)
CAUGHT_MANY = phrase("⚠️ That is a lot.")
NO_RECENT = phrase("I have seen no messages from members yet, so I cannot show what this would have caught.")
REMARKS = {
    "passes all": phrase("You passed every sample."),
    "filters all": phrase("⚠️ You filtered every sample. This low, I will catch innocent messages too."),
    "contradicts": phrase(
        "⚠️ You passed samples that I grade worse than some you filtered, so this is a guess."
    ),
    "low": phrase("⚠️ This low, I will catch some innocent messages too."),
}
# Translators: {other} is another class of messages; {count} counts samples.
OVERRULED = phrase(
    "“{other}” would still catch {count} that you passed here.",
    "“{other}” would still catch {count} that you passed here.",
)
RULE_CHANGES = html("<b>Changes to the rules</b>")
FOLDED = Text("<blockquote expandable>{}</blockquote>")
ADDED = Text("➕ {rule}")
DROPPED = Text("➖ {rule}")
OWN_RULES = html("These rules stay as they are, and apply as well:")
OWN_RULE_FOLLOWS = html("{rule} ⚠️ uses the new threshold")
# Translators: ends a list of rules that was cut short.
MORE = phrase("…and {count} more", "…and {count} more", context="rules")
NOTHING_ANSWERED = html("You skipped everything, so there is nothing to save.")
SAVE = phrase("✅ Save", context="button")
# Translators: a button; {name} is a class of messages, such as "swearing".
ADJUST = phrase("Adjust {name}")
# Translators: a button; {name} is a class of messages, such as "swearing".
ANSWER_NOW = phrase("Answer on {name}")

# By whether someone really posted the sample.
MILDEST_CAUGHT = {
    # Translators: "it" is a threshold. A sample message follows.
    True: phrase("The mildest that it catches:"),
    False: phrase("The mildest that it catches (made up):"),
}
WORST_PASSED = {
    # Translators: "it" is a threshold. A sample message follows.
    True: phrase("The worst that it lets pass:"),
    False: phrase("The worst that it lets pass (made up):"),
}
# Translators: a button that lowers a threshold, so that more messages are filtered.
STRICTER = phrase("Catch more")
# Translators: a button that raises a threshold, so that fewer messages are filtered.
LOOSER = phrase("Catch less")
ACTIONS = {
    "block": phrase("Remove", context="button"),
    "warn": phrase("Remove and warn", context="button"),
    "notify": phrase("Hold for review", context="button"),
    "flag": phrase("Only tell admins", context="button"),
    "pass": phrase("Let it through", context="button"),
}
ASK_AGAIN = phrase("Ask me again")
TO_SUMMARY = phrase("‹ Summary", context="button")

SAVED = html("✅ <b>Saved.</b> It applies to new messages from now on.")
AFTER_SAVING = html(
    "Each time I act, you get a card that lets you reverse it. "
    "<code>/rule undo</code> brings your earlier rules and thresholds back."
)
ADMINS_EXEMPT = html("Rules never apply to you. To try them, send <code>/rule test</code> and a message.")
CHANGED_MEANWHILE = html("Something changed since that summary. Please check this one, and save again.")

UNFINISHED = html(
    "You have an unfinished setup, with {count} answer.",
    "You have an unfinished setup, with {count} answers.",
)
CARRY_ON = phrase("Carry on", context="button")
START_AGAIN = phrase("Start again", context="button")
CANCELLED = html("Setup cancelled. Nothing was changed.")
OVER = html("That setup is over. /setup starts another.")

# Telegram allows no <code> in a spoiler, so look-alikes keep addresses, @names and /commands unlinked.
_LINK_MARKS = re.compile(r"[.@/](?=\w)")
_LOOK_ALIKES = {".": "\N{ONE DOT LEADER}", "@": "\N{FULLWIDTH COMMERCIAL AT}", "/": "\N{DIVISION SLASH}"}


def hidden(text: str, limit: int) -> Text:
    harmless = _LINK_MARKS.sub(lambda mark: _LOOK_ALIKES[mark[0]], " ".join(text.split()))
    return SAMPLE.format(text=shorten(harmless, limit))
