"""Compares ways to tune the encoder: `python -m benchmarks.encoder_trials FOLDER [TRIAL ...]`.

FOLDER holds the training sets; the evaluation sets play no part. Each trial tunes a small encoder from
scratch on the same number of rows, and is scored on held-back rows of the sets that it saw and on whole sets
that it did not. Needs the `tuning` extra. A trial takes about four minutes of one core, and `teacher` about
twenty.
"""

import argparse
import sys
from pathlib import Path

from sentencepiece import SentencePieceProcessor

from classifier.encoder import PIECES_FILE
from classifier.model_folder import SHIPPED
from classifier.training.corpus import read_corpus


def main() -> None:
    try:
        from benchmarks.harness.trials import TRIALS, Bench
    except ModuleNotFoundError as error:
        sys.exit(f"The trials need {error.name}: pip install '.[tuning]'.")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("trials", nargs="*", help=", ".join(TRIALS))
    arguments = parser.parse_args()
    bench = Bench(read_corpus(arguments.folder), SentencePieceProcessor(str(SHIPPED / PIECES_FILE)))
    print("| Trial | Abuse AUC: English | other languages | unseen sets ", end="")
    print(
        "| Spam found at 1%: seen sets | unseen sets | At 0.5 or more: chat | Tatoeba |\n" + "|---" * 8 + "|"
    )
    for name in arguments.trials or TRIALS:
        bench.run(name)


if __name__ == "__main__":
    main()
