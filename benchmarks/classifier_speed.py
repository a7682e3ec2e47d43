"""The classifier's speed and memory: `python -m benchmarks.classifier_speed FILE`.

FILE holds chat messages, in any form that `classify` reads. With the `peer` extra installed,
alt-profanity-check takes turns with the model on the same messages.
"""

import argparse
import importlib.util
import os
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the bot does, before numpy loads

from classifier.datasets.labelled import read_rows
from classifier.model import TextClassifier

Grader = Callable[[Sequence[str]], object]

_BATCH = 64
_TURN = 50
_START = """
import resource, time
started = time.perf_counter()
{statement}
print(time.perf_counter() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
"""
_FIRST_GRADE = {
    "Filtered Wall": "from classifier.model import TextClassifier; TextClassifier.load().grade(['hello'])",
    "alt-profanity-check": "from profanity_check import predict_prob; predict_prob(['hello'])",
}


def seconds(grade: Grader, texts: Sequence[str]) -> float:
    started = time.perf_counter()
    grade(texts)
    return time.perf_counter() - started


def cold_start(statement: str) -> list[float]:
    """Seconds to the first grade, and peak megabytes, in a new process."""
    command = [sys.executable, "-c", _START.format(statement=statement)]
    return [float(figure) for figure in subprocess.check_output(command, text=True).split()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--messages", type=int, default=2000)
    arguments = parser.parse_args()
    has_peer = importlib.util.find_spec("profanity_check") is not None
    # First, as a child's peak memory starts from its parent's.
    starts = {name: cold_start(line) for name, line in list(_FIRST_GRADE.items())[: 1 + has_peer]}
    texts = [row.text for row in read_rows(arguments.file)]
    texts = random.Random(0).sample(texts, min(arguments.messages, len(texts)))
    graders: dict[str, Grader] = {"Filtered Wall": TextClassifier.load(threads=2).grade}
    if has_peer:
        from profanity_check import predict_prob

        graders["alt-profanity-check"] = predict_prob
    single: dict[str, list[float]] = {name: [] for name in graders}
    for start in range(0, len(texts), _TURN):
        for name, grade in graders.items():
            single[name] += [1000 * seconds(grade, [text]) for text in texts[start : start + _TURN]]
    print(f"{len(texts):,} messages; the median has {statistics.median(map(len, texts)):.0f} characters.\n")
    print("| | Median, one core | 95th percentile | 4,096 characters | Batches, two cores | Start | Memory |")
    print("|---" * 7 + "|")
    for name, grade in graders.items():
        batches = sum(seconds(grade, texts[at : at + _BATCH]) for at in range(0, len(texts), _BATCH))
        longest = 1000 * seconds(grade, [" ".join(texts)[:4096]])
        print(
            f"| {name} | {statistics.median(single[name]):.2f} ms "
            f"| {statistics.quantiles(single[name], n=20)[-1]:.2f} ms | {longest:.0f} ms "
            f"| {len(texts) / batches:,.0f} a second | {starts[name][0]:.2f} s | {starts[name][1]:.0f} MB |"
        )


if __name__ == "__main__":
    main()
