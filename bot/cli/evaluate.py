"""`filteredwall evaluate`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.grading import Encoding, LabelClass, LabelledFiles, Model, grade_rows, load_model, read_labelled
from bot.cli.options import Config

_FIGURES = ("accuracy", "kappa", "precision", "recall", "F1", "AUC", "at 1%", "at 0.1%")
_PLOT_KINDS = (".png", ".svg", ".pdf")


def evaluate(
    files: LabelledFiles,
    model: Model = None,
    threshold: Annotated[float, typer.Option(min=0, max=1, help="The grade that counts as a yes.")] = 0.5,
    plot: Annotated[Path, typer.Option(help="Where to draw the calibration plot.")] = Path("calibration.png"),
    as_json: Annotated[bool, typer.Option("--json", help="Print the figures as JSON.")] = False,
    label_class: LabelClass = None,
    encoding: Encoding = None,
    config: Config = None,
) -> None:
    """Score a model on labelled messages, by class and language."""
    from classifier import evaluation

    if plot.suffix.lower() not in _PLOT_KINDS or not plot.parent.is_dir():
        raise typer.BadParameter(
            "name a .png, .svg or .pdf file in a folder that exists.", param_hint="--plot"
        )
    rows = read_labelled(files, encoding, label_class)
    scores = [grades.scores for grades in grade_rows(load_model(model, config), rows, show_progress=True)]
    results = evaluation.evaluate(rows, scores, threshold)
    if as_json:
        typer.echo(json.dumps({"threshold": threshold, "results": [asdict(result) for result in results]}))
    else:
        names = " ".join(f"{name:>5}" for name in _FIGURES)
        typer.secho(f"class     language messages in class {names}", bold=True)
        for result in results:
            figures = (result.accuracy, result.kappa, result.precision, result.recall, result.f1, result.auc)
            found = (result.found_at_1_percent, result.found_at_0_1_percent)
            cells = (
                ("-" if figure is None else f"{figure:.3f}").rjust(max(5, len(name)))
                for name, figure in zip(_FIGURES, figures + found, strict=True)
            )
            language = "".join(filter(str.isprintable, result.language))[:8]
            counts = f"{result.messages:>8,} {result.positives:>8,}"
            typer.echo(f"{result.class_name:<9} {language:<8} {counts} {' '.join(cells)}")
    evaluation.plot_calibration(rows, scores, plot)
    typer.echo(
        "“at 1%” and “at 0.1%” are the shares of the class found when that share of the other messages is "
        "marked wrongly. They need 100 and 1,000 messages outside the class.",
        err=True,
    )
    typer.echo(
        f"A grade of {threshold:g} or more counted as a yes. The calibration plot is {plot}.", err=True
    )
