"""Rebuilds the shipped model from labelled sets: `python -m classifier.training.rebuild FOLDER`."""

import sys
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer
from sentencepiece import SentencePieceProcessor

from classifier.encoder import PIECES_FILE, Encoder
from classifier.model_folder import SHIPPED, check_destination, write_model
from classifier.training import shipped, term_weights
from classifier.training.corpus import EXAMPLES, Corpus, read_corpus
from classifier.training.near_copies import EvaluationTexts, refuse_copies
from classifier.training.targets import Labeller

ROUNDS = 8
_TEXTS_FOR_VOCABULARY = 40_000


def read_checked_corpus(data: Path, evaluation: Path | None) -> Corpus:
    """The training sets, without the rows that nearly copy one of the evaluation sets."""
    corpus = read_corpus(data)
    folder = evaluation or data.resolve().parent / "eval"
    if evaluation is None and not folder.is_dir():
        print(
            f"There is no {folder}, so no row is checked against evaluation sets. See --evaluation."
        )
        return corpus
    kept, refused = refuse_copies(corpus, EvaluationTexts.read(folder))
    counts = ", ".join(f"{source} {n}" for source, n in Counter(row.source for row in refused).most_common())
    print(f"Rows refused as near copies of an evaluation row: {counts or 'none'}.")
    for row in refused:
        if row.source == EXAMPLES:
            print(f"  Remove this written example: {row.text!r}")
    return kept


def _tune_encoder(corpus: Corpus, work: Path, rounds: int) -> None:
    try:
        from classifier.training.encoder import export, pieces, tuning
    except ModuleNotFoundError as error:
        sys.exit(f"Tuning the encoder needs {error.name}: pip install '.[tuning]', or pass --keep-encoder.")
    if not (work / PIECES_FILE).exists():
        texts = (row.text.lower() for rows in corpus.values() for row in rows[:_TEXTS_FOR_VOCABULARY])
        (work / "pieces.part").write_bytes(pieces.choose_pieces(texts))
        (work / "pieces.part").replace(work / PIECES_FILE)
    chosen = SentencePieceProcessor(model_proto=(work / PIECES_FILE).read_bytes())
    export.export(tuning.tune(corpus, chosen, work / "tuned.safetensors", rounds), work)


def rebuild(
    data: Annotated[Path, typer.Argument(help="A folder with one .jsonl or .jsonl.gz file for each set.")],
    output: Annotated[Path, typer.Option(help="Where the model goes.")] = SHIPPED,
    work: Annotated[Path, typer.Option(help="Keeps the checkpoints, to go on after a stop.")] = Path(
        "build/model"
    ),
    rounds: Annotated[int, typer.Option(min=1, help="Of tuning, each on about 20,000 messages.")] = ROUNDS,
    keep_encoder: Annotated[bool, typer.Option(help="Use the shipped encoder; needs no PyTorch.")] = False,
    evaluation: Annotated[
        Path | None, typer.Option(help="Sets that no training row may copy. Default: `eval`, beside DATA.")
    ] = None,
) -> None:
    """Tune and shrink the encoder, weigh words and n-grams, and fit and calibrate the RBFNs."""
    check_destination(output)
    corpus = read_checked_corpus(data, evaluation)
    work.mkdir(parents=True, exist_ok=True)
    if not keep_encoder:
        _tune_encoder(corpus, work, rounds)
    encoder_folder = SHIPPED if keep_encoder else work
    labeller = Labeller(corpus)
    lexicon, term_groups = term_weights.fit_or_resume(corpus, labeller, work)
    rows = shipped.draw_network_rows(corpus)
    read = shipped.read_rows(rows, lexicon, Encoder(encoder_folder))
    stage = shipped.fit_stage(lexicon, term_groups, rows, read, term_weights.targets_of(labeller, rows))
    write_model(output, encoder_folder, [stage])
    print(f"The model is in {output}.")


if __name__ == "__main__":
    try:
        typer.run(rebuild)
    except ValueError as mistake:
        sys.exit(str(mistake))
