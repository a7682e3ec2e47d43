"""A member's trust on one wall: slow to earn, quick to lose."""

from collections.abc import Sequence

import regex

from rules.language.durations import DAY

NEWCOMER_TRUST = 0.1
OLD_MEMBER_TRUST = 0.4
# Only an admin can give more, by pinning a value.
HIGHEST_EARNED_TRUST = 0.95
OFFENCE_MEMORY_SECONDS = 90 * DAY

# The good days that close half of the gap between a member's trust and the highest.
_DAYS_TO_HALVE_GAP = 14
# What a fresh offence leaves of a member's trust.
_LEFT_BY_OFFENCE = 0.6

_MIN_WORDS = 3
_MIN_LETTERS = 12
_MIN_DIFFERENT_LETTERS = 6
_ADDRESS = regex.compile(r"(?<!\S)(?:[@/]|www\.|\w+://|t\.me/)\S+")
_WORD = regex.compile(r"[\p{L}\p{M}]+")
# One of these characters is a syllable or a whole word, and may stand with no spaces around it.
_SYLLABLE = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}]")
_UNSPACED = regex.compile(r"[\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}\p{Tibetan}]")


def member_trust(good_days: int, offence_ages: Sequence[float], is_old_member: bool) -> float:
    """`good_days` had an accepted, substantial message; `offence_ages` are in seconds."""
    start = OLD_MEMBER_TRUST if is_old_member else NEWCOMER_TRUST
    gap = (HIGHEST_EARNED_TRUST - start) * 0.5 ** (max(good_days, 0) / _DAYS_TO_HALVE_GAP)
    weight = sum(offence_weight(age) for age in offence_ages)
    return round(float((HIGHEST_EARNED_TRUST - gap) * _LEFT_BY_OFFENCE**weight), 4)


def offence_weight(age: float) -> float:
    """1 when fresh, a quarter half-way, and nothing once forgotten, so that trust never jumps."""
    return (1 - min(max(age, 0), OFFENCE_MEMORY_SECONDS) / OFFENCE_MEMORY_SECONDS) ** 2


def suggest_trust(
    good_days: int, offence_ages: Sequence[float], is_old_member: bool, owner_trust: float | None = None
) -> float:
    """A round value for an admin to pin.

    `owner_trust` is the trust along the owner's path to the member, if there is one. It counts as much as
    conduct does, less what the member's offences have cost.
    """
    suggestion = member_trust(good_days, offence_ages, is_old_member)
    if owner_trust is not None:
        kept = suggestion / member_trust(good_days, (), is_old_member)
        suggestion = (suggestion + owner_trust * kept) / 2
    return round(suggestion * 20) / 20


def is_substantial(text: str) -> bool:
    """Whether a message says enough to earn trust. Greetings, one word repeated and bare links do not."""
    words = set(_WORD.findall(_ADDRESS.sub(" ", text.lower())))
    letters = "".join(words)
    if len(set(letters)) < _MIN_DIFFERENT_LETTERS:
        return False
    if len(set(_SYLLABLE.findall(letters))) >= _MIN_DIFFERENT_LETTERS:
        return True
    is_unspaced = len(set(_UNSPACED.findall(letters))) >= _MIN_LETTERS
    return is_unspaced or (len(words) >= _MIN_WORDS and len(letters) >= _MIN_LETTERS)
