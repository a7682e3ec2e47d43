"""What `classify`, `train` and `evaluate` share: their options, the model, and progress bars."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

if TYPE_CHECKING:
    from classifier.datasets.labelled import Row
    from classifier.grades import Grades
    from classifier.model import TextClassifier

Model = Annotated[
    Path | None,
    typer.Option("--model", help="A folder written by `train`. Default: the bot's model."),
]
Encoding = Annotated[
    str | None, typer.Option("--encoding", help="Such as cp1251, if it is not found rightly by itself.")
]
LabelClass = Annotated[
    str | None,
    typer.Option(
        "--class", help="Such as spam: the class that a `label` of 1 or True means.", metavar="NAME"
    ),
]
LabelledFiles = Annotated[
    list[Path], typer.Argument(help="CSV or JSON Lines, with `text` and labels.", show_default=False)
]

Step = TypeVar("Step")
_BATCH = 64
_MOST_THREADS = 4


def load_model(model: Path | None, config: Path | None) -> "TextClassifier":
    from bot.settings import load_settings
    from classifier.model import TextClassifier

    threads = min(os.cpu_count() or 1, _MOST_THREADS)
    return TextClassifier.load(model or load_settings(config).model_path, threads)


def read_labelled(files: Sequence[Path], encoding: str | None, label_class: str | None) -> list["Row"]:
    from classifier.datasets.labelled import read_rows
    from classifier.datasets.labels import class_named

    named = class_named(label_class) if label_class else None
    return [
        row
        for file in files
        for row in read_rows(file, need_labels=True, encoding=encoding, label_class=named, on_note=show_note)
        if row.labels
    ]


def show_note(note: str) -> None:
    typer.echo(note, err=True)


def with_progress(steps: Sequence[Step], description: str) -> Iterable[Step]:
    from rich.console import Console
    from rich.progress import track

    return track(steps, description, console=Console(stderr=True))


def grade_rows(model: "TextClassifier", rows: Sequence["Row"], show_progress: bool) -> Iterator["Grades"]:
    starts = range(0, len(rows), _BATCH)
    for start in with_progress(starts, "Grading") if show_progress else starts:
        batch = rows[start : start + _BATCH]
        yield from model.grade([row.text for row in batch], [row.context for row in batch])
