import json
import random
import re

import pytest

from benchmarks.setup.pool import bands_with, coverage, graded_pool
from benchmarks.setup.survey import DEFAULT_CLASSES, Owner, Survey, measure
from classifier.survey_pool import LEVELS, POOL_LANGUAGES, SURVEYED_CLASSES, pool_samples, pool_texts
from handlers.texts.setup import LANGUAGE_NAMES


def bare(text):
    return re.sub(r"\W+", " ", text.casefold()).strip()


def test_no_sample_is_among_the_examples_that_the_model_is_trained_on(pytestconfig):
    files = (pytestconfig.rootpath / "classifier" / "training").rglob("*.jsonl")
    lines = [line for file in files for line in file.read_bytes().splitlines()]
    trained_on = {bare(json.loads(line)["text"]) for line in lines}
    samples = {
        bare(text)
        for code in POOL_LANGUAGES
        for name in SURVEYED_CLASSES
        for text in pool_texts(name, code).values()
    }
    assert trained_on and samples & trained_on == set()


def test_every_language_has_a_name_and_every_level_of_every_class():
    assert tuple(LANGUAGE_NAMES) == POOL_LANGUAGES
    for code in POOL_LANGUAGES:
        for name in SURVEYED_CLASSES:
            assert {sample.level for sample in pool_samples(name, code).values()} == set(range(len(LEVELS)))


@pytest.fixture(scope="module")
def samples(classifier):
    return graded_pool(classifier, "en", DEFAULT_CLASSES)


def test_the_quick_surveys_samples_never_read_milder_as_their_grade_rises(samples):
    grades = samples.typical("offensive", ())
    levels = [pool_samples("offensive")[key].level for key in sorted(grades, key=grades.get)]
    assert levels == sorted(levels) and {1, 2, 3} <= set(levels)


def test_a_slip_does_not_move_an_owners_thresholds(samples):
    result = measure(samples, Survey(), Owner(slips_every=12), owners=15, runs=3, seed=1)
    assert result.questions == 12 and result.right >= 0.95 and result.agreeing >= 0.95


def test_random_answers_remove_only_clear_cases(samples):
    rng = random.Random(1)
    for _ in range(40):
        findings, _ = Survey().run(samples, lambda pick: (rng.random() < 0.5, 5))
        for choice in (finding.choice for finding in findings.values()):
            assert choice.action in (None, "flag", "notify") or (
                choice.action == "block" and choice.threshold >= 0.9
            )


def test_the_coverage_report_names_empty_and_thin_bands():
    counts = {"hate": coverage([0.0, 0.2, 0.3, 0.4, 0.5, 0.7] * 5 + [1.0])}
    assert bands_with(counts, range(1)) == ["  hate 0.750 to 0.875"]
    assert bands_with(counts, range(1, 5)) == ["  hate 0.875 to 1.000: 1"]
