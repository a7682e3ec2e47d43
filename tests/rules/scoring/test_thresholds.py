import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.scoring.threshold_belief import Belief
from rules.scoring.thresholds import (
    HIGHEST,
    LOWEST,
    Answer,
    draw_from_bands,
    is_contradictory,
    nearest_sharp_threshold,
)


def believed(answers):
    return Belief("spam", {"spam": answers}).threshold


def test_an_answers_weight_is_the_papers():
    weights = [Answer(0.5, filters, certainty).weight for filters in (True, False) for certainty in (5, 2, 0)]
    assert weights == pytest.approx([1, 0.7, 0.5, 0, 0.3, 0.5])


def test_the_full_survey_asks_forty_questions():
    unseen, answers, rng = [step / 120 for step in range(120)], [], random.Random(1)
    while (index := draw_from_bands(answers, unseen, rng)) is not None:
        grade = unseen.pop(index)
        answers.append(Answer(grade, grade >= 0.6))
    assert len(answers) == 40 and nearest_sharp_threshold(answers) == pytest.approx(0.6, abs=0.06)


def test_in_the_fuzzy_set_a_sure_answer_outweighs_a_doubtful_one():
    plain = [Answer(0.2, False), Answer(0.9, True)] * 2
    assert nearest_sharp_threshold([*plain, Answer(0.4, True, 5), Answer(0.7, False, 1)]) < 0.4
    assert nearest_sharp_threshold([*plain, Answer(0.4, True, 1), Answer(0.7, False, 5)]) > 0.7


def test_the_quick_survey_puts_the_threshold_near_to_where_the_owner_hesitates():
    assert believed([Answer(0.3, False, 3), Answer(0.9, True)]) < 0.5
    assert believed([Answer(0.3, False), Answer(0.9, True, 3)]) > 0.7


def test_another_class_hints_at_a_threshold_but_does_not_overrule_its_own_answers():
    low = [Answer(0.3, False), Answer(0.4, True)] * 2
    high = [Answer(0.8, False), Answer(0.9, True)] * 2
    assert Belief("hate", {"spam": low}).threshold == pytest.approx(0.35, abs=0.05)
    assert not Belief("hate", {"spam": low}).is_settled
    assert Belief("hate", {"spam": low, "hate": high}).threshold == pytest.approx(0.85, abs=0.03)


@pytest.mark.parametrize("estimate", [believed, nearest_sharp_threshold])
@given(st.lists(st.builds(Answer, st.floats(0, 1), st.booleans(), st.integers(0, 5)), max_size=40))
def test_any_answers_give_a_threshold_within_the_limits(estimate, answers):
    assert LOWEST <= estimate(answers) <= HIGHEST


def test_one_slip_is_no_contradiction():
    answers = [Answer(grade / 10, grade >= 5) for grade in range(1, 8)]
    assert not is_contradictory([*answers, Answer(0.9, False)], 0.45)
    assert is_contradictory([*answers, Answer(0.9, False), Answer(0.8, False), Answer(0.1, True)], 0.45)
