"""The samples that `/setup` ships with. They are model-labelled, and never trained on."""

import zlib
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

from classifier.grades import ABUSE_CLASSES
from classifier.model import TextClassifier

SURVEYED_CLASSES = (*ABUSE_CLASSES, "spam", "politics")


@cache
def pool_texts(class_name: str) -> Mapping[str, str]:
    """By a key that stays the same when other lines come and go."""
    lines = Path(__file__).with_name(f"{class_name}.txt").read_text(encoding="utf-8").splitlines()
    return {f"{zlib.crc32(line.encode()):08x}": line for line in lines if line}


@lru_cache(maxsize=len(SURVEYED_CLASSES))
def pool_grades(classifier: TextClassifier, class_name: str) -> Mapping[str, Mapping[str, float]]:
    """Every grade of each of a class's samples. The first call takes about a second."""
    texts = pool_texts(class_name)
    graded = classifier.grade(list(texts.values()))
    return {key: dict(grades.scores) for key, grades in zip(texts, graded, strict=True)}
