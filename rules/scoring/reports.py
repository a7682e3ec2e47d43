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
# Below this a vote weighs nothing, or many accounts with one reward each would add up to a say.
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


def confidence(votes: Sequence[WeightedVote]) -> float:
    unwanted, legitimate = _sides(votes)
    return max(-CONFIDENCE_LIMIT, min(CONFIDENCE_LIMIT, round(unwanted - legitimate, 6)))


def standing(votes: Sequence[WeightedVote]) -> Standing:
    lesser, greater = sorted(_sides(votes))
    if lesser >= THRESHOLD and lesser >= greater * _CONTESTING_SHARE:
        return Standing.CONTESTED
    sure = confidence(votes)
    if abs(sure) < THRESHOLD:
        return Standing.UNDECIDED
    return Standing.CATALOGUED if sure > 0 else Standing.CLEARED


def in_the_wrong(votes: Sequence[WeightedVote]) -> list[int]:
    """The places of the votes that disagree with what trusted reporters have settled."""
    wrong = {Standing.CATALOGUED: LEGITIMATE, Standing.CLEARED: UNWANTED}.get(standing(votes))
    return [place for place, vote in enumerate(votes) if vote.vote == wrong and not vote.is_chosen]


def early_and_right(votes: Sequence[WeightedVote]) -> list[int]:
    """The places of the first reporters whom others went on to confirm. `votes` are oldest first."""
    first = [place for place, vote in enumerate(votes) if vote.vote == UNWANTED][:_FIRST_REPORTERS]
    return [
        place
        for place in first
        if not votes[place].is_chosen
        and standing(votes[:place]) is not Standing.CATALOGUED
        and standing([*votes[:place], *votes[place + 1 :]]) is Standing.CATALOGUED
    ]


def moved_trust(trust: float, change: float) -> float:
    return max(LOWEST_TRUST, min(HIGHEST_TRUST, round(trust + change, 6)))


def _sides(votes: Sequence[WeightedVote]) -> tuple[float, float]:
    """Once a chosen reporter has spoken, no number of others outvotes them."""
    heard = [vote for vote in votes if vote.is_chosen] or votes
    unwanted = sum(vote.weight for vote in heard if vote.vote == UNWANTED)
    legitimate = sum(vote.weight for vote in heard if vote.vote == LEGITIMATE)
    return round(unwanted, 6), round(legitimate, 6)
