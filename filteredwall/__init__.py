"""Filtered Wall's public Python surface: `CLASSES` and `classify`. Every other module is internal."""

from collections.abc import Iterable
from functools import cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from filteredwall._own_imports import own_classifier_package

if TYPE_CHECKING:
    from classifier.grades import CLASSES
    from classifier.model import TextClassifier
else:
    # On first use, since `python -m filteredwall` runs this file before `__main__` corrects the import path.
    def __getattr__(name: str) -> tuple[str, ...]:
        if name != "CLASSES":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        with own_classifier_package():
            from classifier.grades import CLASSES
        globals()[name] = CLASSES
        return CLASSES


__all__ = ["CLASSES", "classify"]


def classify(texts: Iterable[str], *, model: str | PathLike[str] | None = None) -> list[dict[str, float]]:
    """For each text, its membership from 0 to 1 in each of `CLASSES`. `model` is one that `train` made."""
    if isinstance(texts, str):
        raise TypeError("classify takes a list of texts: classify([text])")
    return [dict(grades.scores) for grades in _load(Path(model) if model else None).grade(list(texts))]


@cache
def _load(path: Path | None) -> "TextClassifier":
    with own_classifier_package():
        from classifier.model import TextClassifier

        return TextClassifier.load(path)
