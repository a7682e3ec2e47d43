"""The classifier's speed and memory: `python -m benchmarks.classifier_speed FILE [--against CHECKOUT]`.

FILE holds chat messages, in any form that `classify` reads. Each contender runs in a process of its own, and
they take turns on the same messages: this checkout, another one if named, and alt-profanity-check if the
`peer` extra is installed.
"""

import argparse
import importlib.util
import json
import os
import random
import statistics
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from classifier.datasets.labelled import read_rows

_BATCH = 64
_TURN = 50
_LONGEST, _LONG_MESSAGES = 4096, 20
_OURS = "from classifier.model import TextClassifier; grade = TextClassifier.load(threads=2).grade"
_PEER = "from profanity_check import predict_prob as grade"
# For each line of batches, it answers with the seconds that each batch took.
_PROGRAM = """
import json, re, sys, time
started = time.perf_counter()
{load}
grade(["hello"])
peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024
print(json.dumps([time.perf_counter() - started, peak]), flush=True)
for line in sys.stdin:
    times = []
    for batch in json.loads(line):
        started = time.perf_counter()
        grade(batch)
        times.append(time.perf_counter() - started)
    print(json.dumps(times), flush=True)
"""


class Contender:
    def __init__(self, name: str, load: str, checkout: Path) -> None:
        self.name = name
        self.times: dict[str, list[float]] = {}
        self._process = subprocess.Popen(
            [sys.executable, "-c", _PROGRAM.format(load=load)],
            cwd=checkout,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # as the bot has it
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.start_seconds, self.megabytes = self._answer()

    def _answer(self) -> list[float]:
        assert self._process.stdout
        return list(json.loads(self._process.stdout.readline()))

    def time(self, measure: str, batches: Sequence[Sequence[str]]) -> None:
        print(json.dumps(batches), file=self._process.stdin, flush=True)
        self.times.setdefault(measure, []).extend(self._answer())

    def stop(self) -> None:
        self._process.communicate()


def long_message(texts: Sequence[str], seed: int) -> str:
    return " ".join(random.Random(seed).sample(texts, len(texts)))[:_LONGEST]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--messages", type=int, default=2000)
    parser.add_argument("--against", type=Path, help="a checkout of another release")
    arguments = parser.parse_args()
    here = Path(__file__).parent.parent
    contenders = [Contender("Filtered Wall", _OURS, here)]
    if arguments.against:
        contenders.append(Contender("The other checkout", _OURS, arguments.against))
    if importlib.util.find_spec("profanity_check"):
        contenders.append(Contender("alt-profanity-check", _PEER, here))
    texts = list(dict.fromkeys(row.text for row in read_rows(arguments.file)))
    texts = random.Random(0).sample(texts, min(arguments.messages, len(texts)))
    turns = [("single", [[text] for text in texts[at : at + _TURN]]) for at in range(0, len(texts), _TURN)]
    turns += [("long", [[long_message(texts, seed)]]) for seed in range(_LONG_MESSAGES)]
    turns += [("batches", [texts[at : at + _BATCH]]) for at in range(0, len(texts), _BATCH)]
    for measure, batches in turns:
        for contender in contenders:
            contender.time(measure, batches)
    print(f"{len(texts):,} messages; the median has {statistics.median(map(len, texts)):.0f} characters.\n")
    print(
        "| | Median | 95th percentile | One core | 4,096 characters | Batches, two cores | Start | Memory |"
    )
    print("|---" * 8 + "|")
    for contender in contenders:
        contender.stop()
        single, long, batched = (contender.times[measure] for measure in ("single", "long", "batches"))
        print(
            f"| {contender.name} | {1000 * statistics.median(single):.2f} ms "
            f"| {1000 * statistics.quantiles(single, n=20)[-1]:.2f} ms "
            f"| {len(texts) / sum(single):,.0f} a second | {1000 * statistics.mean(long):.0f} ms "
            f"| {len(texts) / sum(batched):,.0f} a second "
            f"| {contender.start_seconds:.2f} s | {contender.megabytes:.0f} MB |"
        )


if __name__ == "__main__":
    main()
