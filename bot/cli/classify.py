"""`filteredwall classify`."""

import json
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.grading import Encoding, Model, grade_rows, load_model, show_note
from bot.cli.options import Config
from handlers.texts import printable

_SHOWN_CHARACTERS = 60


def classify(
    file: Annotated[
        Path | None, typer.Argument(help="Plain lines, CSV or JSON Lines. Default: standard input.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="One line of JSON for each message.")] = False,
    model: Model = None,
    encoding: Encoding = None,
    config: Config = None,
) -> None:
    """Grade messages in every class, from 0 to 1."""
    from classifier.datasets.labelled import read_rows
    from classifier.grades import CLASSES

    path = None if file == Path("-") else file
    if path is None and sys.stdin.isatty():
        typer.echo("Type messages, one a line, then press Ctrl-D.", err=True)
    rows = read_rows(path, encoding=encoding, on_note=show_note)
    classifier = load_model(model, config)
    if rows and not as_json:
        typer.secho(" ".join(f"{name:>4}" for name in CLASSES) + "  text", bold=True)
    for row, grades in zip(rows, grade_rows(classifier, rows, show_progress=False), strict=True):
        typer.echo(json.dumps({"scores": grades.scores}) if as_json else _line(row.text, grades.scores))


def _line(text: str, scores: Mapping[str, float]) -> str:
    cells = [
        typer.style(f"{score:{len(name)}.2f}", bold=score >= 0.5, dim=score < 0.5)
        for name, score in scores.items()
    ]
    shown = printable(text)
    return f"{' '.join(cells)}  {shown[:_SHOWN_CHARACTERS]}{'…' * (len(shown) > _SHOWN_CHARACTERS)}"
