"""What 50 corrections do for a wall: `python -m benchmarks.learning EVAL_FOLDER [SOURCE:CLASS ...]`.

Messages arrive in a random order, and an admin corrects each misjudged one until 50 are taught.
Errors are then counted on the messages that had not yet arrived, with and without the lessons.

A stream has up to 1,200 messages of one source, teaching stops when two thirds have arrived, and figures are
means of three orders. "Cut" is the share of errors that the lessons removed, and false alarms are a share of
all messages. "Again" and "Variants" are corrected messages judged rightly when sent again, and after one or
two small changes; an unwanted one must reach 0.95. The columns on chat are for 500 unrelated messages: the
mean change of the grade, and the share caught.
"""

import argparse
import random
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

import numpy as np

from benchmarks.fingerprints import changed_copy
from classifier.datasets.labelled import read_rows
from classifier.grades import Grades
from classifier.lessons.adaptation import TAUGHT_CLASSES, Lessons
from classifier.model import TextClassifier
from moderation.learning.text_lessons import MOST_LESSONS
from rules.terms.content import DEFAULT_THRESHOLDS

STREAMS = (
    "tweeteval_offensive:abuse",
    "youtube_spam:spam",
    "politics_social:politics",
    "offendes:offensive",
    "macd_hi:abuse",
)
UNRELATED, UNRELATED_ROWS = "nus_sms", 500
CORRECTIONS = 50
STRICT_THRESHOLD = 0.95


@dataclass(frozen=True)
class Message:
    text: str
    grades: Grades
    is_unwanted: bool


@dataclass(frozen=True)
class Wall:
    """One class at one threshold."""

    classifier: TextClassifier
    class_name: str
    threshold: float

    def score(self, lessons: Lessons, message: Message) -> float:
        return lessons.adapt(message.text, message.grades).scores[self.class_name]

    def misjudges(self, lessons: Lessons, message: Message) -> bool:
        return (self.score(lessons, message) >= self.threshold) != message.is_unwanted

    def correct(self, stream: Sequence[Message]) -> tuple[Lessons, list[Message], Sequence[Message]]:
        """The lessons, the corrected messages, and the rest of the stream: at least a third of it."""
        lessons, corrected, seen = Lessons(self.classifier, []), list[Message](), 0
        while len(corrected) < CORRECTIONS and seen < len(stream) * 2 // 3:
            if self.misjudges(lessons, stream[seen]):
                corrected.append(stream[seen])
                taught = [(m.text, self.class_name if m.is_unwanted else "ok") for m in corrected]
                lessons = Lessons(self.classifier, taught, previous=lessons)
            seen += 1
        return lessons, corrected, stream[seen:]


def graded(classifier: TextClassifier, labelled: Sequence[tuple[str, bool]]) -> list[Message]:
    grades = classifier.grade([text for text, _ in labelled])
    return [Message(text, g, is_unwanted) for (text, is_unwanted), g in zip(labelled, grades, strict=True)]


def load(classifier: TextClassifier, folder: Path, source: str, class_name: str, rows: int) -> list[Message]:
    labelled = {
        row.text: row.labels.get(class_name, 0) >= 0.5
        for row in read_rows(folder / f"{source}.jsonl.gz")
        if class_name in row.labels or source == UNRELATED
    }
    return graded(classifier, random.Random(0).sample(list(labelled.items()), min(rows, len(labelled))))


def measure(wall: Wall, messages: list[Message], chat: list[Message], rng: random.Random) -> dict[str, float]:
    untaught = Lessons(wall.classifier, [])
    lessons, corrected, rest = wall.correct(rng.sample(messages, len(messages)))
    figures: dict[str, float] = {"taught": len(corrected)}
    chat_scores = {}
    for when, known in (("before", untaught), ("after", lessons)):
        errors = [message for message in rest if wall.misjudges(known, message)]
        chat_scores[when] = np.array([wall.score(known, message) for message in chat])
        figures[f"errors {when}"] = len(errors) / len(rest)
        figures[f"alarms {when}"] = sum(not message.is_unwanted for message in errors) / len(rest)
        figures[f"chat {when}"] = float((chat_scores[when] >= wall.threshold).mean())
    figures["moved"] = float(np.abs(chat_scores["after"] - chat_scores["before"]).mean())
    copies = [(changed_copy(m.text, rng, rng.randint(1, 2)), m.is_unwanted) for m in corrected]
    for name, group in (("again", corrected), ("variants", graded(wall.classifier, copies))):
        right = [
            wall.score(lessons, m) >= STRICT_THRESHOLD if m.is_unwanted else not wall.misjudges(lessons, m)
            for m in group
        ]
        figures[name] = fmean(right or [True])
    return figures


def report_speed(classifier: TextClassifier, chat: list[Message]) -> None:
    known, new = chat[:MOST_LESSONS], chat[MOST_LESSONS:]
    taught = [(message.text, ("ok", "spam")[number % 2]) for number, message in enumerate(known)]
    start = time.process_time()
    older = Lessons(classifier, taught[:-1])
    loaded = time.process_time()
    lessons = Lessons(classifier, taught, previous=older)
    built = time.process_time()
    for message in new:
        lessons.adapt(message.text, message.grades)
    each = (time.process_time() - built) / len(new)
    print(
        f"\nCPU time at {MOST_LESSONS} lessons: {each * 1e3:.2f} ms a message, "
        f"{(built - loaded) * 1e3:.0f} ms to add one, {loaded - start:.1f} s to load them all"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("streams", nargs="*", default=STREAMS, metavar="SOURCE:CLASS")
    parser.add_argument("--threshold", type=float, help="instead of the class's default")
    parser.add_argument("--rows", type=int, default=1200, help="of each source")
    parser.add_argument("--orders", type=int, default=3, help="how many random orders to average")
    arguments = parser.parse_args()
    for source, _, class_name in (
        stream.partition(":") for stream in (*arguments.streams, f"{UNRELATED}:spam")
    ):
        if class_name not in TAUGHT_CLASSES:
            parser.error(f"a stream is SOURCE:CLASS, and the classes are {', '.join(TAUGHT_CLASSES)}")
        if not (arguments.folder / f"{source}.jsonl.gz").is_file():
            parser.error(f"{arguments.folder} holds no {source}.jsonl.gz")
    classifier = TextClassifier.load()
    chat = load(classifier, arguments.folder, UNRELATED, "", UNRELATED_ROWS)
    print("| Stream | Taught | Errors | Cut | False alarms | Again | Variants | Chat moves | Chat caught |")
    print("|---" * 9 + "|")
    for stream in arguments.streams:
        source, _, class_name = stream.partition(":")
        wall = Wall(classifier, class_name, arguments.threshold or DEFAULT_THRESHOLDS[class_name])
        messages = load(classifier, arguments.folder, source, class_name, arguments.rows)
        runs = [measure(wall, messages, chat, random.Random(order)) for order in range(arguments.orders)]
        mean = {name: fmean(run[name] for run in runs) for name in runs[0]}
        errors, alarms, caught = (
            f"{mean[f'{name} before']:.1%} → {mean[f'{name} after']:.1%}"
            for name in ("errors", "alarms", "chat")
        )
        cut = 1 - mean["errors after"] / (mean["errors before"] or 1)
        print(
            f"| {source}, {class_name} ≥ {wall.threshold} | {mean['taught']:.0f} | {errors} | {cut:.0%} | "
            f"{alarms} | {mean['again']:.0%} | {mean['variants']:.0%} | {mean['moved']:.3f} | {caught} |",
            flush=True,
        )
    report_speed(classifier, chat)


if __name__ == "__main__":
    main()
