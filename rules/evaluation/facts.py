"""What a rule may ask about a post and its sender. `None` always means "not known"."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, Literal, Protocol

Counter = Literal["messages", "repeats", "blocked", "judged", "warnings", "bans"]
Imitated = Literal["admin", "group"]


@dataclass(frozen=True)
class Content:
    """A message with everything that is particular to Telegram taken off."""

    text: str = ""
    links: tuple[str, ...] = ()
    # Any of: forward, buttons, external_reply, photo, video, sticker, voice, file, poll, contact, edited.
    kinds: frozenset[str] = frozenset()
    mentions: int = 0
    topic: int | None = None


@dataclass(frozen=True)
class Sender:
    """A person, or a channel that someone posts as."""

    id: int
    name: str = ""
    username: str | None = None
    is_channel: bool = False
    is_premium: bool = False
    language: str | None = None
    is_bot: bool = False


@dataclass(frozen=True)
class Relation:
    """The shortest way from one person to another, and the best trust among ways of that length."""

    depth: int
    trust: float


class UnknownPersonError(LookupError):
    """A rule names someone whom the bot has never seen, so the term is undecided."""


class Facts(Protocol):
    """Answers are fetched when first asked for, so a fact that no rule needs costs nothing."""

    @property
    def content(self) -> Content: ...

    @property
    def sender(self) -> Sender: ...

    def grade(self, class_name: str) -> float | None: ...

    def threshold(self, class_name: str) -> float: ...

    def has_phrase(self, text: str, phrase: str) -> bool:
        """Whether `text` holds `phrase` as whole words, through disguises."""

    def scan(
        self, search: Callable[[Any, Any], bool], text: Hashable, wanted: Hashable, *, is_long: bool = False
    ) -> bool:
        """`search(text, wanted)`, which depends on nothing else and so may be done on another thread."""

    def check_long_rule(self, source: str, check: Callable[[], bool | None]) -> bool | None:
        """`check()`, which may be remembered from an earlier attempt at the same verdict."""

    def trust(self) -> float: ...

    def seconds_since_joining(self) -> float:
        """Infinite for someone who was there before the bot."""

    def profile(self, attribute: str) -> str | None: ...

    def is_person(self, person: str) -> bool:
        """Whether the sender is `person`: "owner", "@name" in lower case, or a numeric id."""

    def relation(self, person: str, edge_type: str | None) -> Relation | None:
        """From `person` to the sender along edges of one type; `None` as the type tries each type.

        Returns `None` when there is no path. May raise `UnknownPersonError`.
        """

    def count(self, counter: Counter, seconds: int, everywhere: bool) -> int:
        """Earlier events in the window. The present message is never among them."""

    def joins(self, seconds: int) -> int:
        """How many people joined or asked to in the window, with the one being judged."""

    def evidence_is_spent(self) -> bool:
        """Whether the sender was sanctioned on this wall and has not offended since."""

    def posts(self, most: int | None) -> int:
        """The sender's earlier messages that stayed, counted no further than `most`."""

    def is_disguised(self) -> bool: ...

    def copies(self, seconds: int) -> int:
        """How many senders posted nearly this message, its own among them."""

    def bio(self) -> str | None:
        """Empty for someone who shows none."""

    def spam_grade_of(self, text: str) -> float | None:
        """For a name or a bio."""

    def impersonated(self) -> Imitated | None:
        """`None` if the sender imitates nobody."""

    def is_awaited(self, term_name: str) -> bool:
        """Whether the term's fact is on its way, and all will be judged again when it comes."""

    def is_reported(self) -> bool: ...

    def is_contested(self) -> bool: ...

    def reports(self) -> int: ...

    def is_listed_spammer(self) -> bool | None: ...

    def is_doubtful(self, class_name: str) -> bool:
        """Whether the bot's own grade leaves room for a second opinion."""

    def opinion(self, class_name: str) -> float | None: ...

    def picture_grade(self, label: str) -> float | None:
        """0 for a message without a picture."""
