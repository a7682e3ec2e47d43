"""The arithmetic of community reports: confidence, the catalogue, and what reporters earn and lose.

It runs twice over: within one group, whose admins are the chosen reporters, and across groups, where the
operator names them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

UNWANTED, LEGITIMATE = 1, -1

THRESHOLD = 1.0
CONFIDENCE_LIMIT = 3.0
REWARD, PENALTY = 0.1, -0.3
# Below this a voice weighs nothing, or many accounts with one reward each would add up to a say.
TRUSTED_FROM = 0.3
# Under the threshold: nobody who merely earned their trust catalogues a message alone.
HIGHEST_TRUST, LOWEST_TRUST = 0.6, -1.0
_FIRST_REPORTERS = 3
_CONTESTING_SHARE = 1 / 3


class Standing(Enum):
    UNDECIDED = auto()
    CATALOGUED = auto()
    CLEARED = auto()
    CONTESTED = auto()


@dataclass(frozen=True)
class WeightedVote:
    vote: int
    trust: float = 0
    is_chosen: bool = False

    @property
    def weight(self) -> float:
        if self.is_chosen:
            return THRESHOLD
        return self.trust if self.trust >= TRUSTED_FROM else 0


def confidence(voices: Sequence[WeightedVote]) -> float:
    unwanted, legitimate = _sides(voices)
    return max(-CONFIDENCE_LIMIT, min(CONFIDENCE_LIMIT, round(unwanted - legitimate, 6)))


def standing(voices: Sequence[WeightedVote]) -> Standing:
    lesser, greater = sorted(_sides(voices))
    if lesser >= THRESHOLD and lesser >= greater * _CONTESTING_SHARE:
        return Standing.CONTESTED
    sure = confidence(voices)
    if abs(sure) < THRESHOLD:
        return Standing.UNDECIDED
    return Standing.CATALOGUED if sure > 0 else Standing.CLEARED


def in_the_wrong(voices: Sequence[WeightedVote]) -> list[int]:
    """The places of the voices that disagree with what trusted reporters have settled."""
    wrong = {Standing.CATALOGUED: LEGITIMATE, Standing.CLEARED: UNWANTED}.get(standing(voices))
    return [place for place, voice in enumerate(voices) if voice.vote == wrong and not voice.is_chosen]


def early_and_right(voices: Sequence[WeightedVote]) -> list[int]:
    """The places of the first reporters whom others went on to confirm. `voices` are oldest first."""
    first = [place for place, voice in enumerate(voices) if voice.vote == UNWANTED][:_FIRST_REPORTERS]
    return [
        place
        for place in first
        if not voices[place].is_chosen
        and standing(voices[:place]) is not Standing.CATALOGUED
        and standing([*voices[:place], *voices[place + 1 :]]) is Standing.CATALOGUED
    ]


def moved_trust(trust: float, change: float) -> float:
    return max(LOWEST_TRUST, min(HIGHEST_TRUST, round(trust + change, 6)))


def _sides(voices: Sequence[WeightedVote]) -> tuple[float, float]:
    """Once a chosen reporter has spoken, no crowd outvotes them."""
    heard = [voice for voice in voices if voice.is_chosen] or voices
    unwanted = sum(voice.weight for voice in heard if voice.vote == UNWANTED)
    legitimate = sum(voice.weight for voice in heard if voice.vote == LEGITIMATE)
    return round(unwanted, 6), round(legitimate, 6)
