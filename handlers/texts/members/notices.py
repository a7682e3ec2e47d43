"""What a sender is told when a rule acts."""

from handlers.texts import Text
from handlers.texts.sanctions import SanctionWording
from translation.phrases import html, phrase

# Translators: the {message} that begins a notice. It becomes a link to the sender.
YOUR_MESSAGE = phrase("Your message")
# Translators: {message} is "Your message", and {reason} is a clause, such as "it looks like spam".
REMOVED = html("{message} was removed: {reason}.")
# Translators: {message} is "Your message".
HELD = html("{message} is waiting for an admin to look at it.")
MANY_REMOVED = html(
    "I removed or held several messages under this group's rules. If I was wrong about yours, appeal."
)
WARNED = phrase("This is a warning.")
SANCTIONED = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=phrase("You are muted for {period}."),
    open_mute=phrase("You are muted until an admin lifts it."),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=phrase("You are banned for {period}."),
    open_ban=phrase("You are banned until an admin lifts it."),
)
BY_REMOVAL = phrase("Until then I will remove your posts.")

CLASS_REASONS = {
    "abuse": phrase("it looks abusive"),
    "violence": phrase("it looks like a threat"),
    "vulgar": phrase("it has strong language"),
    "offensive": phrase("it looks insulting"),
    "hate": phrase("it looks hateful"),
    "sex": phrase("it looks sexual"),
    "spam": phrase("it looks like spam"),
    "politics": phrase("it looks political"),
}
TERM_REASONS = {
    "reported": phrase("members reported it"),
    "messages": phrase("too many messages, too fast"),
    "repeats": phrase("it was posted too many times"),
    "copies": phrase("many accounts posted the same"),
    "invite": phrase("it has an invite link"),
    "link": phrase("it has a link that is not allowed"),
}
OTHER_REASON = phrase("it breaks a rule here")

NOTICE_IN_PRIVATE = Text("📍 {title}\n{notice}")

# Translators: a verb; it asks the admins to look again at a removed message.
APPEAL = phrase("Appeal", context="button")
# Translators: a button that appeals for the message with that number in a list.
APPEAL_NUMBER = phrase("Appeal {number}")
NOT_YOURS = phrase("Only the sender of that message can appeal.")
APPEAL_SENT = phrase("Your appeal is with the admins. If they agree, I will post your message again.")
NO_APPEAL = {
    "appealed": phrase("You have already appealed for that message."),
    "restored": phrase("That message has been let through, so there is nothing to appeal."),
    "decided": phrase("An admin has already looked at that message."),
    "waiting": phrase("That message is already waiting for an admin."),
    "too old": phrase("I no longer have that message, so it is too late to appeal."),
    "another": phrase("The admins have yet to answer your other appeal in this group."),
}
NOTHING_TO_APPEAL = html("I have removed no recent message of yours that you can still appeal for.")
APPEAL_WHICH = html("<b>I removed these messages of yours.</b> You can appeal once for each.")
# Translators: {title} is a group's, and {when} is such as "2 hours ago".
APPEAL_LINE = html("{number}. In {title}, {when}: {text}")
APPEAL_ANSWERS = {
    "approved": html("✅ An admin of {title} agreed with your appeal, and the removal is undone."),
    "unbanned": html("An admin of {title} has lifted your ban. You can join the group again."),
    "rejected": html("An admin of {title} read your appeal. The message stays removed."),
    "expired": html("No admin of {title} answered your appeal in time. The message stays removed."),
}
