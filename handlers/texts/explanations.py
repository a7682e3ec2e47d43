"""`/why`, `/rule try`, `/mode` and `/audit`."""

from handlers.texts import Text
from handlers.texts.sanctions import SanctionWording
from translation.phrases import html, phrase

RULE = html("<b>Rule:</b> {rule}")
# Translators: {evidence} is one or more clauses, such as "it has a link".
BECAUSE = html("<b>Because</b> {evidence}.")
# Translators: {evidence} is one or more clauses that say what is not known.
UNDECIDED = html("<b>A fact is missing</b>, so the rule could not be decided: {evidence}.")
ALSO = html("Also matched: {rule}")
WEIGHTIEST = html("<b>Words that weighed most:</b> {words}")
# Translators: {name} is a class, such as "spam", and {before} is a grade, such as 0.25.
TAUGHT = phrase("🎓 What admins taught me raised the {name} grade. Without those /lessons it is {before}.")
# Translators: stands for a piece of evidence that may not be shown in a group.
FROM_PROFILE = phrase("a detail of the sender's profile")

EXEMPT = html("<b>Published</b>: rules do not apply to admins or to the group's own channel")
NOT_JUDGED = html("I have no record of that message. It is from before I came, or it is one of mine.")
NOTHING_ON = html("{who}: no rule has matched a message of theirs lately.")
NOTHING_YET = html("No rule has matched a message lately. Reply to any message with /why to see its grades.")
ABOUT_MANY = html("That is about several messages. /review lists them, under “What I did lately”.")
LATEST = html("The latest message that I acted on:")
LATEST_OF = html("The latest message of theirs that I acted on:")
OUT_BY_RULE = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=html("{who} is muted for {period} more, by the rule {rule}"),
    open_mute=html("{who} is muted until an admin lifts it, by the rule {rule}"),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=html("{who} is banned for {period} more, by the rule {rule}"),
    open_ban=html("{who} is banned until an admin lifts it, by the rule {rule}"),
)
OUT_BY_ADMIN = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=html("{who} is muted for {period} more, by an admin."),
    open_mute=html("{who} is muted until an admin lifts it, by an admin."),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=html("{who} is banned for {period} more, by an admin."),
    open_ban=html("{who} is banned until an admin lifts it, by an admin."),
)
OUT_FOR_REASON = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=html("{who} is muted for {period} more, by an admin: {reason}."),
    open_mute=html("{who} is muted until an admin lifts it, by an admin: {reason}."),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=html("{who} is banned for {period} more, by an admin: {reason}."),
    open_ban=html("{who} is banned until an admin lifts it, by an admin: {reason}."),
)
IN_PRIVATE = phrase("See it all in private")

TRY_WHAT = html(
    "Write a rule after <code>try</code>, and I will show what it would have done to recent messages:\n"
    "<code>/rule try block if link and joined &lt; 1d</code>"
)
# Translators: {meaning} is the rule, said as a sentence.
TRIED = html("<b>Only a trial: nothing was saved or removed.</b>\n<pre>{rule}</pre>\n{meaning}")
NO_POSTS = phrase("I have no recent messages from members to try it on.")
NO_HITS = phrase(
    "It does not match the one recent message from members.",
    "Of the latest {count} messages from members, it matches none.",
)
# Translators: "it" is a rule, {hits} is a number of messages, and {senders} is a count, such as "3 senders".
HITS = html(
    "Of the one recent message from members, <b>it matches {hits}</b>, by {senders}:",
    "Of the latest {count} messages from members, <b>it matches {hits}</b>, by {senders}:",
)
HITS_SENDERS = phrase("{count} sender", "{count} senders", context="messages by")
HITS_SHOWING = phrase("• {count} still showing", "• {count} still showing", context="messages")
HITS_APPROVED = phrase(
    "• {count} that an admin approved", "• {count} that an admin approved", context="messages"
)
HITS_GONE = phrase(
    "• {count} already removed or held", "• {count} already removed or held", context="messages"
)
# Translators: "it" is a rule, and {deed} is an action, such as "remove the message".
HITS_UNDECIDED = phrase(
    "For {count} message it lacks a fact, and would then {deed}.",
    "For {count} messages it lacks a fact, and would then {deed}.",
)
EXAMPLE = Text("• {text}\n<i>{evidence}</i>")
EXAMPLES = html("<b>For example</b>")
ONLY_SHOWING = phrase("Try it in private chat to see the removed ones too.")
NEW_PICTURES = phrase("Pictures that no rule has needed so far were not fetched for this trial.")
SAVE = phrase("Save this rule")

MODES = {
    "enforce": html("🛡 <b>Enforcing.</b> I carry out the rules, and tell the admins what I did."),
    "watch": html(
        "👀 <b>Only watching.</b> I judge every message and send admins a card with what I would have done, "
        "but remove nothing and punish nobody. Mutes and bans already given stay: see /bans."
    ),
}
SWITCH = {"enforce": phrase("Enforce the rules"), "watch": phrase("Only watch")}
MODE_WHICH = html("Send <code>/mode watch</code> or <code>/mode enforce</code>.")

AUDIT = html("<b>What admins did</b>, the newest first")
AUDIT_EMPTY = html("No admin has done anything through me yet.")
ANONYMOUS = phrase("An anonymous admin")
