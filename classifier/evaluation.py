"""How well grades agree with labels: by class, by language, and in calibration."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from sklearn import metrics

from classifier.datasets.labelled import Row
from classifier.grades import CLASSES
from classifier.training.own import implied_labels

ALL_LANGUAGES = "all"
_BANDS = 10
_FEWEST_IN_A_BAND = 5

Scores = Mapping[str, float]
Numbers = NDArray[np.float64]


@dataclass(frozen=True)
class Result:
    """A figure is None where the messages leave it undefined, as recall is with no message in the class."""

    class_name: str
    language: str
    messages: int
    positives: int
    accuracy: float
    kappa: float | None
    precision: float | None
    recall: float | None
    f1: float | None
    auc: float | None
    calibration_error: float
    found_at_1_percent: float | None
    found_at_0_1_percent: float | None


def _labels(row: Row) -> dict[str, float]:
    labels = implied_labels(row)
    summaries = [labels[name] for name in ("abuse", "spam", "politics") if name in labels]
    if len(summaries) == 3:
        labels.setdefault("neutral", 1 - max(summaries))
    return labels


def _by_class(
    rows: Sequence[Row], scores: Sequence[Scores]
) -> Iterator[tuple[str, Numbers, Numbers, NDArray[np.str_]]]:
    """Each labelled class, with the labels, grades and languages of the rows that have it."""
    labels = [_labels(row) for row in rows]
    for name in CLASSES:
        known = [index for index, found in enumerate(labels) if name in found]
        truth = np.array([labels[index][name] for index in known])
        # A class that is only implied, and on one side only, would fill the table with empty figures.
        if any(name in row.labels for row in rows) or len(set(truth >= 0.5)) == 2:
            languages = np.array([rows[index].lang or "unknown" for index in known])
            yield name, truth, np.array([scores[index][name] for index in known]), languages


def calibration_bands(truth: Numbers, grades: Numbers) -> list[tuple[float, float, int]]:
    """For each tenth of the scale that holds messages: their mean grade, mean label and number."""
    bands = np.minimum((grades * _BANDS).astype(int), _BANDS - 1)
    members = (bands == band for band in np.unique(bands))
    return [(float(grades[m].mean()), float(truth[m].mean()), int(m.sum())) for m in members]


def found_at(truth: Numbers, grades: Numbers, false_alarms: float) -> float | None:
    """The share of the class found by the lowest threshold that marks at most this share of the rest.

    None where the rest are too few for one of them to be that share.
    """
    inside, outside = grades[truth >= 0.5], np.sort(grades[truth < 0.5])
    allowed = int(len(outside) * false_alarms + 1e-9)
    return float((inside > outside[-allowed - 1]).mean()) if allowed and len(inside) else None


def score(name: str, language: str, truth: Numbers, grades: Numbers, threshold: float) -> Result:
    actual, found = truth >= 0.5, grades >= threshold
    hits, positives, alarms = int((actual & found).sum()), int(actual.sum()), int(found.sum())
    has_both = 0 < positives < len(actual)
    return Result(
        name,
        language,
        len(actual),
        positives,
        accuracy=float((actual == found).mean()),
        kappa=float(metrics.cohen_kappa_score(actual, found)) if has_both else None,
        precision=hits / alarms if alarms else None,
        recall=hits / positives if positives else None,
        f1=2 * hits / (positives + alarms) if positives else None,
        auc=float(metrics.roc_auc_score(actual, grades)) if has_both else None,
        calibration_error=sum(abs(g - t) * n for g, t, n in calibration_bands(truth, grades)) / len(actual),
        found_at_1_percent=found_at(truth, grades, 0.01),
        found_at_0_1_percent=found_at(truth, grades, 0.001),
    )


def evaluate(rows: Sequence[Row], scores: Sequence[Scores], threshold: float = 0.5) -> list[Result]:
    """A result for each class over all rows, and for each language if there are several."""
    results = []
    for name, truth, grades, languages in _by_class(rows, scores):
        results.append(score(name, ALL_LANGUAGES, truth, grades, threshold))
        if len({row.lang for row in rows}) > 1:
            for language in np.unique(languages):
                within = languages == language
                results.append(score(name, str(language), truth[within], grades[within], threshold))
    return results


def plot_calibration(rows: Sequence[Row], scores: Sequence[Scores], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 6), layout="constrained")
    axes = figure.subplots()
    axes.plot([0, 1], [0, 1], "--", color="0.6", label="perfect")
    for name, truth, grades, _ in _by_class(rows, scores):
        fewest = _FEWEST_IN_A_BAND if len(truth) > _BANDS * _FEWEST_IN_A_BAND else 1
        bands = [band for band in calibration_bands(truth, grades) if band[2] >= fewest]
        axes.plot([b[0] for b in bands], [b[1] for b in bands], "o-", label=f"{name} ({len(truth):,})")
    axes.set(title="Calibration", xlabel="Grade given", ylabel="Share of those messages in the class")
    axes.grid(color="0.92")
    axes.legend(title="Class (messages)", loc="upper left")
    figure.savefig(path, dpi=110)
