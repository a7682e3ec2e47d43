"""How near /setup comes to a simulated owner's threshold, on the shipped samples' real grades.

The rows for evenly spread grades measure the survey alone, whatever the model.

python -m benchmarks.setup_survey [--model FOLDER] [--runs N] [--seed N]
"""

import argparse
import random
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from benchmarks.setup_pool import pool_grades
from classifier.model import TextClassifier
from classifier.survey_pool import SURVEYED_CLASSES
from rules.scoring.thresholds import SURE, AdaptiveSurvey, Answer, FullSurvey, Survey

TRUE_THRESHOLDS = (0.1, 0.95)
TOLERANCE = 0.1
EVEN_GRADES = tuple((step + 0.5) / 120 for step in range(120))


@dataclass(frozen=True)
class Owner:
    """Filters from their threshold up, and is always sure, even when wrong."""

    errs: float = 0.1
    # How far their sense of a message strays from its grade: a standard deviation.
    strays: float = 0.0

    def answer(self, grade: float, threshold: float, rng: random.Random) -> Answer:
        filters = rng.gauss(grade, self.strays) >= threshold
        return Answer(grade, filters != (rng.random() < self.errs), SURE)


OWNERS = {
    "errs 1 in 10": Owner(),
    "errs 1 in 5": Owner(errs=0.2),
    "errs 1 in 10, strays 0.15": Owner(strays=0.15),
}


def simulate(survey: Survey, owner: Owner, grades: Sequence[float], rng: random.Random) -> tuple[float, int]:
    """How far off the threshold came out, and after how many questions."""
    threshold, unseen, answers = rng.uniform(*TRUE_THRESHOLDS), list(grades), list[Answer]()
    while (index := survey.choose(answers, unseen, rng)) is not None:
        answers.append(owner.answer(unseen.pop(index), threshold, rng))
    return abs(survey.threshold(answers) - threshold), len(answers)


def summary(runs: Sequence[tuple[float, int]]) -> str:
    misses, questions = zip(*runs, strict=True)
    hits = statistics.fmean(miss <= TOLERANCE for miss in misses)
    return f"{hits:>11.1%}{statistics.fmean(misses):>12.3f}{statistics.fmean(questions):>11.1f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", type=Path, help="a model's folder; by default, the shipped model")
    parser.add_argument("--runs", type=int, default=250, help="for each class, owner and survey")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    classifier, rng = TextClassifier.load(options.model), random.Random(options.seed)
    grades = {name: list(pool_grades(classifier, name).values()) for name in SURVEYED_CLASSES}
    surveys: dict[str, Survey] = {"adaptive": AdaptiveSurvey(), "full": FullSurvey()}
    print(f"{'':<40}{'within 0.1':>11}{'mean error':>12}{'questions':>11}")
    for owner_name, owner in OWNERS.items():
        for survey_name, survey in surveys.items():
            runs = {
                name: [simulate(survey, owner, grades[name], rng) for _ in range(options.runs)]
                for name in SURVEYED_CLASSES
            }
            everything = [run for of_class in runs.values() for run in of_class]
            print(f"{f'{survey_name}, {owner_name}':<40}{summary(everything)}")
            if owner == Owner():
                for name, of_class in runs.items():
                    print(f"  {name:<38}{summary(of_class)}")
            even = [simulate(survey, owner, EVEN_GRADES, rng) for _ in range(options.runs * 4)]
            print(f"  {'evenly spread grades':<38}{summary(even)}")


if __name__ == "__main__":
    main()
