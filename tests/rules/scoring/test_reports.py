from hypothesis import given
from hypothesis import strategies as st

from rules.scoring.reports import (
    CONFIDENCE_LIMIT,
    HIGHEST_TRUST,
    LEGITIMATE,
    LOWEST_TRUST,
    UNWANTED,
    Standing,
    WeightedVote,
    confidence,
    early_and_right,
    in_the_wrong,
    standing,
)

votes = st.sampled_from((UNWANTED, LEGITIMATE))
votes = st.lists(
    st.builds(WeightedVote, votes, st.floats(LOWEST_TRUST, HIGHEST_TRUST), st.booleans()), max_size=12
)
ADMIN_REPORT, ADMIN_VOUCH = WeightedVote(UNWANTED, is_chosen=True), WeightedVote(LEGITIMATE, is_chosen=True)


def test_confidence_sums_votes_by_trust_and_is_clamped():
    assert (
        confidence(
            [
                WeightedVote(UNWANTED, 0.6),
                WeightedVote(UNWANTED, 0.5),
                WeightedVote(LEGITIMATE, 0.3),
                WeightedVote(LEGITIMATE, -1),
            ]
        )
        == 0.8
    )
    assert confidence([ADMIN_REPORT] * 9) == CONFIDENCE_LIMIT


def test_entry_exit_and_contest():
    accounts = [WeightedVote(UNWANTED, 0.5)] * 2
    assert standing(accounts) is Standing.CATALOGUED
    assert standing([*accounts, WeightedVote(LEGITIMATE, 0.3)]) is Standing.UNDECIDED
    assert standing([*accounts * 10, ADMIN_VOUCH]) is Standing.CLEARED
    assert standing([ADMIN_REPORT, ADMIN_VOUCH, ADMIN_REPORT]) is Standing.CONTESTED
    assert standing([*[ADMIN_REPORT] * 4, ADMIN_VOUCH]) is Standing.CATALOGUED


@given(votes, st.lists(st.builds(WeightedVote, votes, st.floats(LOWEST_TRUST, 0.29)), max_size=100))
def test_no_number_of_untrusted_votes_changes_anything(known, accounts):
    assert standing([*accounts, *known]) is standing(known)


@given(votes)
def test_nobody_is_both_rewarded_and_penalised_and_a_contest_costs_nothing(known):
    assert not set(early_and_right(known)) & set(in_the_wrong(known))
    assert standing(known) is not Standing.CONTESTED or in_the_wrong(known) == []


def test_only_reports_that_came_before_the_confirmation_are_early():
    assert early_and_right([WeightedVote(UNWANTED), ADMIN_REPORT, WeightedVote(UNWANTED)]) == [0]
    assert early_and_right([WeightedVote(UNWANTED, 0.6), WeightedVote(UNWANTED, 0.6)]) == []
