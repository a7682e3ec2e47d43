"""`filteredwall train`."""

from pathlib import Path
from typing import Annotated

import typer

from bot.cli.grading import Encoding, LabelClass, LabelledFiles, read_labelled, with_progress


def train(
    files: LabelledFiles,
    output: Annotated[
        Path, typer.Option("--output", "--model", "-o", help="The folder to write the model to.")
    ] = Path("my-model"),
    label_class: LabelClass = None,
    encoding: Encoding = None,
) -> None:
    """Build your own model from labelled messages, on top of the shipped one."""
    from classifier.model import TextClassifier
    from classifier.model_folder import SHIPPED, check_destination, write_model
    from classifier.stage import LEARNED
    from classifier.training import own

    check_destination(output)
    rows = read_labelled(files, encoding, label_class)
    targets = own.targets_of(rows)
    learned = own.learnable(targets)
    base = TextClassifier.load()
    stage = own.fit_own_stage(rows, own.read_worst_passages(rows, base, with_progress), base, with_progress)
    write_model(output, SHIPPED, [*base.stages, stage])

    typer.echo(f"Trained on {len(rows):,} messages.")
    for name, is_learned, inside, outside in zip(LEARNED, learned, *own.count_examples(targets), strict=True):
        if inside:
            fate = "learned" if is_learned else f"not learned, as it takes {own.FEWEST_EXAMPLES} of each"
            typer.echo(f"  {name}: {inside:,} in the class and {outside:,} not; {fate}")
    if not learned.all():
        typer.echo("The shipped model still grades the classes that were not learned.")
    typer.echo(
        f"The model is in {output}. Check it on other messages:\n"
        f"  filteredwall evaluate OTHER_FILE --model {output}\n"
        f"To use it, set model_path in config.toml, or FILTEREDWALL_MODEL_PATH, to {output.resolve()}"
    )
