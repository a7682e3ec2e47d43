"""Which bands of which classes /setup's shipped samples cover, as a model grades them. Fails on an empty one.

python -m benchmarks.setup_pool [--model FOLDER] [--show CLASS]
"""

import argparse
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from classifier.model import TextClassifier
from classifier.survey_pool import SURVEYED_CLASSES, pool_texts
from rules.scoring.thresholds import BANDS, PER_BAND, band_of


def pool_grades(classifier: TextClassifier, name: str) -> dict[str, float]:
    """By text."""
    texts = list(pool_texts(name).values())
    return {text: grades.scores[name] for text, grades in zip(texts, classifier.grade(texts), strict=True)}


def coverage(grades: Iterable[float]) -> list[int]:
    counts = Counter(map(band_of, grades))
    return [counts[band] for band in range(BANDS)]


def bands_with(counts: Mapping[str, Sequence[int]], wanted: range) -> list[str]:
    """A line for each band whose number of samples is in that range."""
    return [
        f"  {name} {band / BANDS:.3f} to {(band + 1) / BANDS:.3f}" + (f": {count}" if count else "")
        for name, row in counts.items()
        for band, count in enumerate(row)
        if count in wanted
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", type=Path, help="a model's folder; by default, the shipped model")
    parser.add_argument("--show", choices=SURVEYED_CLASSES, help="list this class's samples and grades")
    options = parser.parse_args()
    classifier = TextClassifier.load(options.model)
    if options.show:
        for text, grade in sorted(pool_grades(classifier, options.show).items(), key=lambda entry: entry[1]):
            print(f"{grade:.2f}  {text}")
        return
    grades = {name: list(pool_grades(classifier, name).values()) for name in SURVEYED_CLASSES}
    counts = {name: coverage(of_class) for name, of_class in grades.items()}
    print(f"{'from':<10}" + "".join(f"{band / BANDS:>7.3f}" for band in range(BANDS)) + f"{'highest':>9}")
    for name, row in counts.items():
        print(f"{name:<10}" + "".join(f"{count:>7}" for count in row) + f"{max(grades[name]):>9.2f}")
    if thin := bands_with(counts, range(1, PER_BAND)):
        print(
            f"\nThin, with fewer than the {PER_BAND} samples that the full survey asks for:", *thin, sep="\n"
        )
    if empty := bands_with(counts, range(1)):
        print("\nNOT COVERED:", *empty, sep="\n")
        print("Add lines to classifier/survey_pool/CLASS.txt; --show CLASS lists what is graded nearby.")
        raise SystemExit(1)
    print("\nEvery band of every class is covered.")


if __name__ == "__main__":
    main()
