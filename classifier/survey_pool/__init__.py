"""The samples that `/setup` ships with. They are model-written, model-labelled, and never trained on."""

import zlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from classifier.grades import ABUSE_CLASSES

SURVEYED_CLASSES = (*ABUSE_CLASSES, "spam", "politics")
POOL_LANGUAGES = ("en", "ru", "es", "pt", "id")
# How a sample reads, whatever its grade. Each heads a section of a file, in square brackets.
LEVELS = ("harmless", "mild", "plain", "severe")


class PoolSample(NamedTuple):
    text: str
    level: int  # a place in `LEVELS`


def pool_language(code: str) -> str:
    """The language of the samples for a wall that speaks that one."""
    return code if code in POOL_LANGUAGES else "en"


@cache
def pool_samples(class_name: str, language: str = "en") -> Mapping[str, PoolSample]:
    """By a key that stays the same when other lines come and go."""
    file = Path(__file__).parent / language / f"{class_name}.txt"
    samples, level = {}, 0
    for line in file.read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            level = LEVELS.index(line.strip("[]"))
        elif line:
            samples[f"{zlib.crc32(line.encode()):08x}"] = PoolSample(line, level)
    return samples


def pool_texts(class_name: str, language: str = "en") -> dict[str, str]:
    return {key: sample.text for key, sample in pool_samples(class_name, language).items()}
