"""Rebuilds the shipped model from labelled sets: `python -m classifier.training.rebuild FOLDER`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from classifier.encoder import Encoder
from classifier.model_folder import SHIPPED, check_destination, write_model
from classifier.training import shipped
from classifier.training.corpus import read_corpus
from classifier.training.targets import Teacher

ROUNDS = 7
_TEXTS_FOR_VOCABULARY = 12_000


def rebuild(
    data: Annotated[Path, typer.Argument(help="A folder with one .jsonl or .jsonl.gz file for each set.")],
    output: Annotated[Path, typer.Option(help="Where the model goes.")] = SHIPPED,
    work: Annotated[Path, typer.Option(help="Keeps the checkpoint, to go on after a stop.")] = Path(
        "build/model"
    ),
    rounds: Annotated[int, typer.Option(min=1, help="Of tuning, each on about 19,000 messages.")] = ROUNDS,
    keep_encoder: Annotated[bool, typer.Option(help="Use the shipped encoder; needs no PyTorch.")] = False,
) -> None:
    """Tune and shrink the encoder, weigh words and n-grams, and fit the two RBFNs."""
    check_destination(output)
    corpus = read_corpus(data)
    encoder_folder = SHIPPED if keep_encoder else work
    if not keep_encoder:
        try:
            from classifier.training import export, tuning
        except ModuleNotFoundError as error:
            sys.exit(
                f"Tuning the encoder needs {error.name}: pip install '.[tuning]', or pass --keep-encoder."
            )
        work.mkdir(parents=True, exist_ok=True)
        tuned = tuning.tune(corpus, work / "tuned.safetensors", rounds)
        texts = (row.text.lower() for rows in corpus.values() for row in rows[:_TEXTS_FOR_VOCABULARY])
        export.export_vocabulary(tuned, texts, work)
        export.export_graph(tuned, work)
    teacher = Teacher(corpus)
    lexicon, term_groups = shipped.fit_term_groups(corpus, teacher)
    read, targets = shipped.read_network_rows(corpus, teacher, lexicon, Encoder(encoder_folder))
    write_model(output, encoder_folder, [shipped.fit_stage(lexicon, term_groups, read, targets)])
    print(f"The model is in {output}.")


if __name__ == "__main__":
    try:
        typer.run(rebuild)
    except ValueError as mistake:
        sys.exit(str(mistake))
