"""What a sender is told when a rule acts."""

from handlers.texts import Text
from handlers.texts.sanctions import SanctionWording
from translation.phrases import html, phrase

# Translators: the {who} of a notice when the name may be an advert. {digits} are the end of their id.
MEMBER = phrase("Member {digits}")
# Translators: the {who} of a notice when the name may be an advert. {digits} are the end of its id.
CHANNEL = phrase("Channel {digits}")
# Translators: {who} is the person addressed, and {reason} is a clause, such as "it looks like spam".
REMOVED = html("{who}, your message was removed: {reason}.")
# Translators: of a message that could not be removed. {who} is the person addressed; {reason} is a clause.
NOT_ALLOWED = html("{who}, your message is not allowed here: {reason}.")
# Translators: {who} is the person addressed.
HELD = html("{who}, your message is waiting for an admin to look at it.")
MANY_REMOVED = html(
    "I have removed or held a lot of messages just now. If one was yours, you can ask me why."
)
SANCTIONED = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=phrase("You are muted for {period}."),
    open_mute=phrase("You are muted until an admin lifts it."),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=phrase("You are banned for {period}."),
    open_ban=phrase("You are banned until an admin lifts it."),
)
# Translators: to kick is to remove someone from the group without banning them.
KICKED = phrase("You were kicked from the group, but you can join again.")
BY_REMOVAL = phrase("Until then I will remove your posts.")

WARNED = phrase("This is a warning.")
WARNING_NUMBER = phrase("This is warning {number}.")
WARNING_OF = phrase("This is warning {number} of {limit}.")
WARNING_BRINGS = SanctionWording(
    # Translators: {limit} is a number, as in "warning 3". {period} is a duration, such as "2 days".
    timed_mute=phrase("Warning {limit} means a mute for {period}."),
    open_mute=phrase("Warning {limit} means a mute until an admin lifts it."),
    # Translators: {limit} is a number, as in "warning 3". {period} is a duration, such as "2 days".
    timed_ban=phrase("Warning {limit} means a ban for {period}."),
    open_ban=phrase("Warning {limit} means a ban until an admin lifts it."),
)
WARNING_BRINGS_KICK = phrase("Warning {limit} means being kicked from the group.")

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
_WORDS = phrase("it has words that are not allowed here")
_KIND = phrase("that kind of message is not allowed here")
_KINDS = ("forward", "buttons", "photo", "video", "sticker", "voice", "file", "poll", "contact")
TERM_REASONS = {
    "reported": phrase("members reported it"),
    "reports": phrase("members reported it"),
    "messages": phrase("too many messages, too fast"),
    "repeats": phrase("it was posted too many times"),
    "copies": phrase("many accounts posted the same"),
    "invite": phrase("it has an invite link"),
    "link": phrase("it has a link that is not allowed"),
    "link to": phrase("it has a link that is not allowed"),
    "text has": _WORDS,
    "text matches": _WORDS,
    **dict.fromkeys(_KINDS, _KIND),
}
OTHER_REASON = phrase("it breaks a rule here")

NOTICE_IN_PRIVATE = Text("📍 {title}\n{notice}")

# Translators: a button; it asks why the bot removed a message or punished someone.
WHY = phrase("Why?", context="button")
# Translators: a verb; it asks the admins to look again at a removal or a punishment.
APPEAL = phrase("Appeal", context="button")
# Translators: a button under an admin's warning, mute or ban, for the person who got it.
WHY_OR_APPEAL = phrase("Ask why, or appeal", context="button")
