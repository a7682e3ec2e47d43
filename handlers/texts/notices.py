"""What a sender is told when a rule acts."""

from handlers.texts import Text

YOUR_MESSAGE = "Your message"
REMOVED = Text("{message} was removed: {reason}.")
HELD = Text("{message} is waiting for an admin to look at it.")
MANY_REMOVED = Text(
    "I removed or held several messages under this group's rules. If I was wrong about yours, appeal."
)
CONSEQUENCES = {
    "warn": "This is a warning.",
    "mute": "You are muted {period}.",
    "ban": "You are banned {period}.",
}
BY_REMOVAL = "Until then I will remove your posts."

CLASS_REASONS = {
    "abuse": "it looks abusive",
    "violence": "it looks like a threat",
    "vulgar": "it has strong language",
    "offensive": "it looks insulting",
    "hate": "it looks hateful",
    "sex": "it looks sexual",
    "spam": "it looks like spam",
    "politics": "it looks political",
}
TERM_REASONS = {
    "reported": "members reported it",
    "messages": "too many messages, too fast",
    "repeats": "it was posted too many times",
    "invite": "it has an invite link",
    "link": "it has a link that is not allowed",
}
OTHER_REASON = "it breaks a rule here"

NOTICE_IN_PRIVATE = Text("📍 {title}\n{notice}")

APPEAL = "Appeal"
APPEAL_NUMBER = "Appeal {number}"
NOT_YOURS = "Only the sender of that message can appeal."
APPEAL_SENT = "Your appeal is with the admins. If they agree, I will post your message again."
NO_APPEAL = {
    "appealed": "You have already appealed for that message.",
    "restored": "That message has been let through, so there is nothing to appeal.",
    "decided": "An admin has already looked at that message.",
    "waiting": "That message is already waiting for an admin.",
    "too old": "I no longer have that message, so it is too late to appeal.",
    "another": "The admins have yet to answer your other appeal in this group.",
}
NOTHING_TO_APPEAL = Text("I have removed no recent message of yours that you can still appeal for.")
APPEAL_WHICH = Text("<b>I removed these messages of yours.</b> You can appeal once for each.")
APPEAL_LINE = Text("{number}. In {title}, {when}: {text}")
APPEAL_ANSWERS = {
    "approved": Text("✅ An admin of {title} agreed with your appeal, and the removal is undone."),
    "unbanned": Text("An admin of {title} has lifted your ban. You can join the group again."),
    "rejected": Text("An admin of {title} read your appeal. The message stays removed."),
    "expired": Text("No admin of {title} answered your appeal in time. The message stays removed."),
}
