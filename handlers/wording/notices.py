"""What a sender is told when a rule acts."""

from handlers.wording import Text

YOUR_MESSAGE = "Your message"
REMOVED = Text("{message} was removed: {reason}.")
HELD = Text("{message} is waiting for an admin to look at it.")
MANY_REMOVED = Text("I removed or held {messages} under this group's rules.")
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
