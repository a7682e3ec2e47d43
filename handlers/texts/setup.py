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
    # Translators: these fill {name} in buttons such as "Adjust {name}" and "6 more questions on {name}".
    "vulgar": phrase("swearing", context="class in a button"),
    "offensive": phrase("insults", context="class in a button"),
    "hate": phrase("hate", context="class in a button"),
    "violence": phrase("violence", context="class in a button"),
    "sex": phrase("sexual talk", context="class in a button"),
    "spam": phrase("spam", context="class in a button"),
    "politics": phrase("politics", context="class in a button"),
}

PICK = html(
    "<b>What matters to you?</b> Tick it, and I will ask which sample messages you would filter. "
    "Nothing changes until you save."
)
TICKED = "✅ {name}"
UNTICKED = "▫️ {name}"
PICK_ONE = html("Tick at least one.")
NEXT = phrase("Next ›", context="button")
CANCEL = phrase("Cancel", context="button")

WARNING = html("⚠️ <b>Some samples are unpleasant.</b> Those are hidden until you tap.")
# Translators: {topics} are one or two classes of messages, such as "Spam and Insults".
QUICK_LENGTH = phrase(
    "I will ask {count} question. Topics: {topics}.",
    "I will ask {count} questions. Topics: {topics}.",
)
# Translators: {topics} are classes of messages, such as "Hate and Politics".
LATER_TOPICS = phrase("Afterwards you can save, or go on to: {topics}.")
# Translators: {language} is the name of one, such as "Spanish". Model-written means written by an AI.
SAMPLES_LANGUAGE = phrase("Samples are members' recent messages, or model-written ({language}).")
SAMPLES_IN_ENGLISH = phrase(
    "Samples are members' recent messages, or model-written in English: I have none in your language. "
    "The result may fit less well."
)
LANGUAGE_NAMES = {
    "en": phrase("English", context="language of the samples"),
    "ru": phrase("Russian", context="language of the samples"),
    "es": phrase("Spanish", context="language of the samples"),
    "pt": phrase("Portuguese", context="language of the samples"),
    "id": phrase("Indonesian", context="language of the samples"),
}
START_QUICK = phrase("Start the quick survey")
# Translators: a button.
START_FULL = phrase("Full survey: up to {count} question", "Full survey: up to {count} questions")
GRADING = html("⏳ Picking the samples. This takes a few seconds…")

# Translators: as in "Spam · question 4 of 12".
QUICK_HEADING = html("<b>{name}</b> · question {number} of {total}")
# Translators: as in "Spam (2 of 3) · question 4 of up to 20".
FULL_HEADING = html("<b>{name}</b> ({place} of {classes}) · question {number} of up to {total}")
FROM_POOL = phrase("A model-written sample. Tap to read it:")
FROM_POOL_SHOWN = phrase("A model-written sample:")
FROM_WALL = phrase("Someone really posted this. Tap to read it:")
SAMPLE = Text("<blockquote><tg-spoiler>{text}</tg-spoiler></blockquote>")
SHOWN_SAMPLE = Text("<blockquote>{text}</blockquote>")
ASK = html("Would you filter it, or let it pass?")
ASK_FULL = html(
    "🚫 filters it and ✅ lets it pass. The number is how sure you are, from 0 (not at all) to 5."
)
# By certainty.
ANSWERS = {
    5: (phrase("🚫 Filter", context="button"), phrase("✅ Pass", context="button")),
    3: (phrase("Probably filter", context="button"), phrase("Probably pass", context="button")),
}
FULL_ANSWERS = {True: "🚫{certainty}", False: "✅{certainty}"}
# Translators: a button that skips one sample message.
SKIP = phrase("Skip", context="sample")
# Translators: a button that ends the questions early, and shows the result so far.
STOP = phrase("Stop", context="questions")
# Translators: a button; {name} is a class of messages, such as "swearing".
SKIP_CLASS = phrase("Skip {name}")
# Translators: a button that ends the questions on one class of messages.
ENOUGH = phrase("Enough of these")

SUMMARY = html("<b>Here is what I would do.</b> Grades run from 0 (harmless) to 1 (a clear case).")
FINDINGS = {
    # Translators: in these four, {name} is a class of messages, such as "Spam".
    "flag": html("<b>{name}</b>: only tell admins if graded <b>{threshold}</b> or more"),
    "notify": html("<b>{name}</b>: hold for review if graded <b>{threshold}</b> or more"),
    "block": html("<b>{name}</b>: remove if graded <b>{threshold}</b> or more"),
    "warn": html("<b>{name}</b>: remove and warn if graded <b>{threshold}</b> or more"),
}
# By the milder action.
FINDINGS_IN_STEPS = {
    # Translators: in these two, {name} is a class of messages, such as "Spam"; {higher} is a grade too.
    "flag": html("<b>{name}</b>: tell admins if graded <b>{threshold}</b> or more, and hold from {higher}"),
    "notify": html(
        "<b>{name}</b>: hold for review if graded <b>{threshold}</b> or more, and remove from {higher}"
    ),
}
# Translators: {name} is a class of messages, such as "Spam".
LET_THROUGH = html("<b>{name}</b>: let it through")
# Translators: {name} is a class of messages, such as "Spam".
UNCHANGED = html("<b>{name}</b>: too few answers, so nothing changes")
# Translators: {name} is a class of messages, such as "Spam".
NOT_ASKED = html("<b>{name}</b>: not asked about, so nothing changes")
# Translators: "it" is a threshold; {caught} is a number of messages.
CAUGHT = phrase(
    "It would have caught {caught} of the one recent message.",
    "It would have caught {caught} of the last {count} messages.",
)
CAUGHT_NONE = phrase(
    "It would not have caught the one recent message.",
    "It would have caught none of the last {count} messages.",
)
# Translators: {showing} is how many of those caught are still in the chat.
CAUGHT_SHOWING = phrase(
    "It would have caught {caught} of the one recent message ({showing} still showing).",
    "It would have caught {caught} of the last {count} messages ({showing} still showing).",
)
CAUGHT_MANY = phrase("⚠️ That is a lot.")
# Translators: "this" is a class of messages, such as threats.
OFTEN_MISSED = phrase("⚠️ In this language I miss much of this, whatever the threshold.")
NO_RECENT = phrase("I have no messages from members to try this on yet.")
REMARKS = {
    "passes all": phrase("You passed even the worst samples."),
    "filters all": phrase(
        "⚠️ You filtered even the mildest samples. This low, I will catch innocent messages too."
    ),
    "contradicts": phrase(
        "⚠️ You passed samples that I grade worse than some you filtered, so this is a guess."
    ),
    "unsettled": phrase("Your answers leave this unclear. A few more questions would help."),
    "low": phrase("⚠️ This low, I will catch some innocent messages too."),
}
# Translators: {other} is another class of messages; {count} counts samples.
OVERRULED = phrase(
    "“{other}” would still catch {count} that you passed here.",
    "“{other}” would still catch {count} that you passed here.",
)
# Translators: "it" is a class of messages, such as spam, that the owner chose to let through.
STILL_CAUGHT = phrase(
    "{count} rule that I did not ask about can still catch it. See /rule.",
    "{count} rules that I did not ask about can still catch it. See /rule.",
)
# Translators: these three are headings over lists of rules, which are not saved yet.
RULES_ADDED = html("<b>Rules to add</b>")
RULES_CHANGED = html("<b>Rules to change</b>")
RULES_REMOVED = html("<b>Rules to remove</b>")
ADDED = Text("➕ {rule}")
DROPPED = Text("➖ {rule}")
# Translators: in these three, each placeholder is a rule, as a whole sentence.
REWRITTEN = html("✏️ <i>Before:</i> {before}\n<i>After:</i> {after}")
AT_NEW_THRESHOLD = html("✏️ {rule} It will use the new threshold.")
PUNISHES_AT_NEW_THRESHOLD = html("⚠️ {rule} It will punish people at the new threshold.")
# Translators: each placeholder is a number of rules.
CHANGE_COUNTS = html("<b>Rules to add: {added}. To change: {changed}. To remove: {removed}.</b>")
SEE_CHANGES = phrase("See the changes", context="button")
RULES_KEPT = html("{count} other rule stays as it is.", "{count} other rules stay as they are.")
NO_CHANGES = html("Your rules stay as they are.")
NOTHING_ANSWERED = html("There are too few answers, so there is nothing to save.")
SAVE = phrase("✅ Save", context="button")
# Translators: a button; {name} is a class of messages, such as "swearing".
ADJUST = phrase("Adjust {name}")
# Translators: a button; {name} is a class of messages, such as "swearing".
ANSWER_NOW = phrase("Answer on {name}")
# Translators: a button; {name} is a class of messages, such as "swearing".
ASK_FURTHER = phrase("{count} more question on {name}", "{count} more questions on {name}")

# By whether someone really posted the sample.
MILDEST_CAUGHT = {
    # Translators: "it" is a threshold. A sample message follows.
    True: phrase("The mildest that it catches:"),
    False: phrase("The mildest that it catches (model-written):"),
}
WORST_PASSED = {
    # Translators: "it" is a threshold. A sample message follows.
    True: phrase("The worst that it lets pass:"),
    False: phrase("The worst that it lets pass (model-written):"),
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
    return SAMPLE.format(text=_unlinked(text, limit))


def shown(text: str, limit: int) -> Text:
    return SHOWN_SAMPLE.format(text=_unlinked(text, limit))


def _unlinked(text: str, limit: int) -> str:
    return shorten(_LINK_MARKS.sub(lambda mark: _LOOK_ALIKES[mark[0]], " ".join(text.split())), limit)
