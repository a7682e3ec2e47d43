import json
import re

from benchmarks.setup_pool import bands_with, coverage
from classifier.survey_pool import SURVEYED_CLASSES, pool_texts


def bare(text):
    return re.sub(r"\W+", " ", text.casefold()).strip()


def test_no_sample_is_among_the_examples_that_the_model_is_trained_on(pytestconfig):
    files = (pytestconfig.rootpath / "classifier" / "training").rglob("*.jsonl")
    lines = [line for file in files for line in file.read_bytes().splitlines()]
    trained_on = {bare(json.loads(line)["text"]) for line in lines}
    samples = {bare(text) for name in SURVEYED_CLASSES for text in pool_texts(name).values()}
    assert trained_on and samples & trained_on == set()


def test_the_coverage_report_names_empty_and_thin_bands():
    counts = {"hate": coverage([0.0, 0.2, 0.3, 0.4, 0.5, 0.7] * 5 + [1.0])}
    assert bands_with(counts, range(1)) == ["  hate 0.750 to 0.875"]
    assert bands_with(counts, range(1, 5)) == ["  hate 0.875 to 1.000: 1"]
