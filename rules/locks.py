"""Locks: names for the ordinary rules that block one kind of message."""

from dataclasses import dataclass

from translation.phrases import Phrase, phrase


@dataclass(frozen=True)
class Lock:
    name: str  # typed, and carried by buttons
    label: Phrase
    condition: str
    # As other bots spell it.
    synonyms: tuple[str, ...] = ()

    @property
    def rule(self) -> str:
        return f"block if {self.condition}"

    @property
    def term(self) -> str:
        return self.condition.split()[0]


LOCKS = {
    lock.name: lock
    for lock in (
        Lock("links", phrase("Links", context="lock"), "link", ("url",)),
        Lock("invites", phrase("Links to chats", context="lock"), "invite", ("invitelink",)),
        Lock("forwards", phrase("Forwards", context="lock"), "forward"),
        Lock("photos", phrase("Photos", context="lock"), "photo", ("picture", "image")),
        Lock("videos", phrase("Videos and GIFs", context="lock"), "video"),
        Lock("stickers", phrase("Stickers", context="lock"), "sticker"),
        Lock("voice", phrase("Voice messages", context="lock"), "voice"),
        Lock("files", phrase("Files and music", context="lock"), "file", ("document",)),
        Lock("polls", phrase("Polls", context="lock"), "poll"),
        Lock("contacts", phrase("Contact cards", context="lock"), "contact"),
        Lock("buttons", phrase("Posts with buttons", context="lock"), "buttons"),
        Lock("mentions", phrase("Mentions", context="lock"), "mentions > 0"),
        Lock("channels", phrase("Posts as a channel", context="lock"), "channel", ("anonchannel",)),
        Lock(
            "external", phrase("Replies to other chats", context="lock"), "external_reply", ("externalreply",)
        ),
    )
}


def find_lock(word: str) -> Lock | None:
    """In any letter case, singular or plural."""
    stem = _stem(word)
    return next((lock for lock in LOCKS.values() if stem in map(_stem, (lock.name, *lock.synonyms))), None)


def _stem(word: str) -> str:
    return word.casefold().replace("_", "").removesuffix("s")
