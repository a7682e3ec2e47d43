"""The samples that `/setup` ships with. They are model-labelled, and never trained on."""

import zlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from classifier.grades import ABUSE_CLASSES

SURVEYED_CLASSES = (*ABUSE_CLASSES, "spam", "politics")


@cache
def pool_texts(class_name: str) -> Mapping[str, str]:
    """By a key that stays the same when other lines come and go."""
    lines = Path(__file__).with_name(f"{class_name}.txt").read_text(encoding="utf-8").splitlines()
    return {f"{zlib.crc32(line.encode()):08x}": line for line in lines if line}
