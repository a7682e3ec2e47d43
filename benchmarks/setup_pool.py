"""How many of /setup's shipped samples a model grades into each band. Fails if a band is empty.

python -m benchmarks.setup_pool [--model FOLDER] [--show CLASS]
"""

import argparse
from collections import Counter
from pathlib import Path

from classifier.model import TextClassifier
from classifier.survey_pool import SURVEYED_CLASSES, pool_grades, pool_texts
from rules.thresholds import BANDS, band_of


def coverage(classifier: TextClassifier, class_name: str) -> list[int]:
    counts = Counter(band_of(scores[class_name]) for scores in pool_grades(classifier, class_name).values())
    return [counts[band] for band in range(BANDS)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", type=Path, help="a model's folder; by default, the shipped model")
    parser.add_argument(
        "--show", choices=SURVEYED_CLASSES, help="list this class's samples with their grades"
    )
    options = parser.parse_args()
    classifier = TextClassifier.load(options.model)
    if name := options.show:
        for key, scores in sorted(pool_grades(classifier, name).items(), key=lambda entry: entry[1][name]):
            print(f"{scores[name]:.2f}  {pool_texts(name)[key]}")
        return
    print(f"{'from':<10}" + "".join(f"{band / BANDS:>6.2f}" for band in range(BANDS)))
    counts = {name: coverage(classifier, name) for name in SURVEYED_CLASSES}
    for name, row in counts.items():
        print(f"{name:<10}" + "".join(f"{count:>6}" for count in row))
    if gaps := [name for name, row in counts.items() if not all(row)]:
        raise SystemExit(f"A band is empty for: {', '.join(gaps)}")


if __name__ == "__main__":
    main()
