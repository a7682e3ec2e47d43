"""Lists real chat that a model takes for abuse or spam: `python -m classifier.training.mining FOLDER`.

Each line has a row's key and its text. Judge them into `judgements/`, and the next rebuild trains on them.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from classifier.model import TextClassifier
from classifier.training.corpus import Corpus, SourceRow, key_of, read_corpus
from classifier.training.targets import GROUP_CHAT, SPAM_SETS


def suspects(corpus: Corpus, model: TextClassifier, least: float) -> Iterator[SourceRow]:
    """Rows that are taken to be harmless, that nobody has judged yet, and that grade `least` or more."""
    for source in (*GROUP_CHAT, *SPAM_SETS):
        rows = [row for row in corpus.get(source, ()) if not row.judgement and not row.labels.get("spam")]
        for row, grades in zip(rows, model.grade([row.text for row in rows]), strict=True):
            if max(grades.scores["abuse"], grades.scores["spam"]) >= least:
                yield row


def mine(
    data: Annotated[Path, typer.Argument(help="The folder of training sets.")],
    model: Annotated[Path | None, typer.Option(help="By default, the shipped one.")] = None,
    least: Annotated[float, typer.Option(min=0, max=1, help="The lowest grade to list.")] = 0.3,
) -> None:
    for row in suspects(read_corpus(data), TextClassifier.load(model, threads=2), least):
        print(key_of(row.text), *row.text.split())


if __name__ == "__main__":
    typer.run(mine)
