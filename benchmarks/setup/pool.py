"""Which bands of which classes /setup's shipped samples cover, as a model grades them. Fails on an empty one.

python -m benchmarks.setup.pool [--model FOLDER] [--language CODE] [--show CLASS]
"""

import argparse
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from classifier.model import TextClassifier
from classifier.survey_pool import LEVELS, POOL_LANGUAGES, SURVEYED_CLASSES, pool_samples
from moderation.setup.samples import Samples, collect, from_pool
from rules.scoring.thresholds import BANDS, PER_BAND, band_of


def graded_pool(
    classifier: TextClassifier, language: str, names: Sequence[str] = SURVEYED_CLASSES
) -> Samples:
    """What /setup has to ask about on a wall with no messages yet."""
    ungraded = from_pool(names, language)
    scores = [grades.scores for grades in classifier.grade([each.text for each in ungraded])]
    return collect(classifier.model_id, 0, language, zip(ungraded, scores, strict=True))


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


def show(samples: Samples, name: str) -> None:
    labelled, grades = pool_samples(name, samples.language), samples.to_ask(name, ())
    typical = samples.typical(name, ())
    for key in sorted(grades, key=grades.__getitem__):
        text, level = labelled[key]
        print(f"{grades[key]:.2f} {'*' if key in typical else ' '} {LEVELS[level]:<9}{text}")


def report(samples: Samples) -> bool:
    """Whether every band within the model's reach is covered. In brackets: the quick survey's samples."""
    counts = {name: coverage(samples.to_ask(name, ()).values()) for name in SURVEYED_CLASSES}
    print(f"{samples.language + ', from':<10}" + "".join(f"{band / BANDS:>9.3f}" for band in range(BANDS)))
    for name, row in counts.items():
        cells = zip(row, coverage(samples.typical(name, ()).values()), strict=True)
        print(f"{name:<10}" + "".join(f"{f'{count} ({typical})':>9}" for count, typical in cells))
    if thin := bands_with(counts, range(1, PER_BAND)):
        print(f"Thin, with fewer than the {PER_BAND} samples that the full survey asks for:", *thin, sep="\n")
    if empty := bands_with(counts, range(1)):
        print("NOT COVERED:", *empty, sep="\n")
    missed = [name for name in counts if samples.is_often_missed(name)]
    if missed:
        print("The model grades most severe samples low, so more would not help:", ", ".join(missed))
    print()
    return all(all(row) for name, row in counts.items() if name not in missed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", type=Path, help="a model's folder; by default, the shipped model")
    parser.add_argument("--language", choices=POOL_LANGUAGES, help="by default, all of them")
    parser.add_argument(
        "--show", choices=SURVEYED_CLASSES, help="list this class's samples; * marks the quick survey's"
    )
    options = parser.parse_args()
    classifier = TextClassifier.load(options.model)
    if options.show:
        show(graded_pool(classifier, options.language or "en", [options.show]), options.show)
        return
    languages = [options.language] if options.language else POOL_LANGUAGES
    covered = [report(graded_pool(classifier, language)) for language in languages]
    if not all(covered):
        print("Add lines to classifier/survey_pool/CODE/CLASS.txt; --show CLASS lists what is graded nearby.")
        raise SystemExit(1)
    print("Every band within the model's reach is covered.")


if __name__ == "__main__":
    main()
