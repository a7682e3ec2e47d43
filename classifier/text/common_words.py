"""Counts the commonest words of each language: `python -m classifier.text.common_words FOLDER > FILE`.

This made common_words.txt, one language a line, from the training folder.
"""

import sys
from collections import Counter, defaultdict
from pathlib import Path

from classifier.datasets.labelled import read_rows
from classifier.text.stable_words import words_of

_WORDS_PER_LANGUAGE = 1500
_ROWS_PER_FILE = 6000
_LONGEST_CHAT_MESSAGE = 100
_FEWEST_USES = 6


def main(folder: Path) -> None:
    uses: dict[str, Counter[str]] = defaultdict(Counter)
    unwanted: Counter[str] = Counter()
    for path in sorted(folder.glob("*.jsonl*")):
        chat = [row for row in read_rows(path) if len(row.text) <= _LONGEST_CHAT_MESSAGE]
        for row in chat[:: 1 + len(chat) // _ROWS_PER_FILE]:
            counts = unwanted if any(row.labels.values()) else uses[row.lang]
            counts.update(dict.fromkeys(words_of(row.text), 1))
    # A word that is as much at home in spam or abuse does not make a phrase ordinary.
    ordinary = sum(uses.values(), Counter[str]())
    for _, counts in sorted(uses.items()):
        words = [word for word, count in counts.most_common(_WORDS_PER_LANGUAGE) if count >= _FEWEST_USES]
        if words := [word for word in words if ordinary[word] > unwanted[word]]:
            print(*sorted(words))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
