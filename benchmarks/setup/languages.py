"""Whether a threshold chosen on a language's /setup samples fits that language's messages.

The simulated owner sees no grades. They filter the samples that are labelled plain or severe. The figure is
balanced accuracy: the mean of the share of unwanted messages caught and the share of the others passed.

First the survey gets half of the samples, and is judged on the other half. With labelled files, it also gets
them all, and is judged on the files' messages. `--class` names the class that a file's `abuse` stands for.

python -m benchmarks.setup.languages [--model FOLDER] [--splits N] [--class CLASS] [--rows N] [FILE ...]
"""

import argparse
import random
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import fmean

from benchmarks.setup.pool import graded_pool
from benchmarks.setup.survey import Survey
from classifier.datasets.labelled import read_rows
from classifier.model import TextClassifier
from classifier.survey_pool import LEVELS, POOL_LANGUAGES, SURVEYED_CLASSES, pool_samples
from moderation.setup.questions import Pick
from moderation.setup.samples import Samples
from rules.presets import DEFAULT_THRESHOLDS
from rules.scoring.thresholds import HIGHEST, LOWEST, SURE

# A message's grade, and whether it is unwanted.
Case = tuple[float, bool]
_FEWEST_CASES = 30
_HEADING = f"{'own':>7}{'English':>9}{'default':>9}{'best':>7}"


def is_unwanted(language: str, pick: Pick) -> bool:
    return pool_samples(pick.name, language)[pick.key].level >= LEVELS.index("plain")


def chosen(samples: Samples, name: str) -> float:
    findings, _ = Survey([name]).run(samples, lambda pick: (is_unwanted(samples.language, pick), SURE))
    return findings[name].choice.threshold


def accuracy(cases: Sequence[Case], threshold: float) -> float:
    return fmean(
        fmean((grade >= threshold) == side for grade, unwanted in cases if unwanted == side)
        for side in (True, False)
    )


def compared(cases: Sequence[Case], name: str, own: float, english: float) -> list[float]:
    best = max(accuracy(cases, step / 100) for step in range(round(LOWEST * 100), round(HIGHEST * 100) + 1))
    return [*(accuracy(cases, each) for each in (own, english, DEFAULT_THRESHOLDS[name])), best]


def on_other_half(samples: Samples, name: str, english: float, rng: random.Random) -> list[float]:
    graded = samples.pool[name]
    asked = set(rng.sample(list(graded), len(graded) // 2))
    half = samples.model_copy(update={"pool": {name: {key: graded[key] for key in graded if key in asked}}})
    cases = [
        (graded[key][name], is_unwanted(samples.language, Pick(name, key)))
        for key in graded
        if key not in asked
    ]
    return compared(cases, name, chosen(half, name), english)


def cases_in(
    file: Path, classifier: TextClassifier, abuse_is: str, limit: int
) -> Mapping[tuple[str, str], list[Case]]:
    """By language and class, where there are enough of both kinds."""
    rows = [row for row in read_rows(file) if row.lang in POOL_LANGUAGES[1:]]
    rows = random.Random(1).sample(rows, min(limit, len(rows)))
    cases = defaultdict(list)
    for row, grades in zip(rows, classifier.grade([row.text for row in rows]), strict=True):
        labels = {abuse_is: row.labels["abuse"]} if row.labels.keys() <= {"abuse", "neutral"} else row.labels
        for name in labels.keys() & SURVEYED_CLASSES:
            cases[row.lang, name].append((grades.scores[name], labels[name] >= 0.5))
    return {
        key: found
        for key, found in sorted(cases.items())
        if _FEWEST_CASES <= sum(unwanted for _, unwanted in found) <= len(found) - _FEWEST_CASES
    }


def _cells(shares: Sequence[float]) -> str:
    return "".join(f"{share:>{width}.1%}" for share, width in zip(shares, (7, 9, 9, 7), strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="labelled messages, each with its language")
    parser.add_argument("--model", type=Path, help="a model's folder; by default, the shipped model")
    parser.add_argument("--splits", type=int, default=10, help="for each language and class")
    parser.add_argument("--class", dest="abuse_is", choices=SURVEYED_CLASSES, default="offensive")
    parser.add_argument("--rows", type=int, default=1000, help="at most, from each file")
    options = parser.parse_args()
    classifier, rng = TextClassifier.load(options.model), random.Random(1)
    pools = {language: graded_pool(classifier, language) for language in POOL_LANGUAGES}
    found = {code: {name: chosen(pool, name) for name in SURVEYED_CLASSES} for code, pool in pools.items()}
    print(f"{'Thresholds':<10}" + "".join(f"{name:>10}" for name in SURVEYED_CLASSES))
    for code, thresholds in found.items():
        print(f"{code:<10}" + "".join(f"{threshold:>10.2f}" for threshold in thresholds.values()))
    print(f"\n{'On the other half, mean of classes':<40}{_HEADING}")
    for code in POOL_LANGUAGES[1:]:
        trials = [
            on_other_half(pools[code], name, found["en"][name], rng)
            for name in SURVEYED_CLASSES
            for _ in range(options.splits)
        ]
        print(f"{code:<40}{_cells([fmean(column) for column in zip(*trials, strict=True)])}")
    for file in options.files:
        print(f"\n{file.name:<40}{_HEADING}")
        for (code, name), cases in cases_in(file, classifier, options.abuse_is, options.rows).items():
            shares = compared(cases, name, found[code][name], found["en"][name])
            print(f"{f'{code} {name}, {len(cases)} messages':<40}{_cells(shares)}")


if __name__ == "__main__":
    main()
