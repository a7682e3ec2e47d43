import random
import statistics

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.setup_survey import EVEN_GRADES, Owner, simulate
from rules.scoring.thresholds import HIGHEST, LOWEST, AdaptiveSurvey, Answer, FullSurvey, is_contradictory

SURVEYS = [AdaptiveSurvey(), FullSurvey()]


def test_an_answers_weight_is_the_papers():
    weights = [Answer(0.5, filters, certainty).weight for filters in (True, False) for certainty in (5, 2, 0)]
    assert weights == pytest.approx([1, 0.7, 0.5, 0, 0.3, 0.5])


def test_the_adaptive_survey_finds_an_erring_owners_threshold_in_few_questions():
    rng = random.Random(1)
    runs = [simulate(AdaptiveSurvey(), Owner(errs=0.1), EVEN_GRADES, rng) for _ in range(200)]
    assert statistics.fmean(miss <= 0.1 for miss, _ in runs) >= 0.9
    assert statistics.fmean(questions for _, questions in runs) <= 8


def test_the_full_survey_asks_forty_questions():
    miss, questions = simulate(FullSurvey(), Owner(errs=0), EVEN_GRADES, random.Random(1))
    assert questions == 40 and miss < 0.06


@pytest.mark.parametrize("survey", SURVEYS)
def test_a_sure_answer_outweighs_a_doubtful_one(survey):
    plain = [Answer(0.2, False), Answer(0.9, True)] * 2
    assert survey.threshold([*plain, Answer(0.4, True, 5), Answer(0.7, False, 1)]) < 0.4
    assert survey.threshold([*plain, Answer(0.4, True, 1), Answer(0.7, False, 5)]) > 0.7


@pytest.mark.parametrize("survey", SURVEYS)
@given(st.lists(st.builds(Answer, st.floats(0, 1), st.booleans(), st.integers(0, 5)), max_size=40))
def test_any_answers_give_a_threshold_within_the_limits(survey, answers):
    assert LOWEST <= survey.threshold(answers) <= HIGHEST


def test_one_slip_is_no_contradiction():
    answers = [Answer(grade / 10, grade >= 5) for grade in range(1, 8)]
    assert not is_contradictory([*answers, Answer(0.9, False)], 0.45)
    assert is_contradictory([*answers, Answer(0.9, False), Answer(0.8, False), Answer(0.1, True)], 0.45)
