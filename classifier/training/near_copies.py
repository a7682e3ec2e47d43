"""Keeps out of training every row that nearly copies a row of the evaluation sets."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

import regex

from classifier.disguises.phrases import UNSPACED
from classifier.training.corpus import EXAMPLES, Corpus, SourceRow, read_source, set_files

# Of two texts' words, the share that both have. Written examples can be replaced, so they keep further away.
PUBLIC_OVERLAP, WRITTEN_OVERLAP = 0.7, 0.6
# Shorter texts, such as "thank you", belong to everybody.
_FEWEST_WORDS = 3
# From this length on, one word swapped for another is a copy: that is how a template is filled.
_SHORTEST_TEMPLATE = 5
_WORD = regex.compile(rf"[{UNSPACED}]|[[\p{{L}}\p{{M}}]--[{UNSPACED}]]+", regex.V1)
_UNSPACED = regex.compile(f"[{UNSPACED}]")
_ADDRESS = regex.compile(r"@\w+|https?://\S+")


def _words(text: str) -> frozenset[str]:
    text = _ADDRESS.sub(" ", text.casefold())
    words = _WORD.findall(text)
    if _UNSPACED.search(text):  # any two texts share single characters, so pairs stand in for words
        return frozenset(map(str.__add__, words, words[1:]))
    return frozenset(words)


def _is_near(one: frozenset[str], other: frozenset[str], overlap: float) -> bool:
    shared = len(one & other)
    is_filled_in = len(one) == len(other) == shared + 1 >= _SHORTEST_TEMPLATE
    return is_filled_in or shared + 1e-9 >= overlap * (len(one) + len(other) - shared)


class EvaluationTexts:
    def __init__(self, texts: Iterable[str]) -> None:
        word_sets = {words for words in map(_words, texts) if len(words) >= _FEWEST_WORDS}
        self._uses = Counter(word for words in word_sets for word in words)
        self._by_word: dict[str, list[frozenset[str]]] = defaultdict(list)
        for words in word_sets:
            for word in self._rarest(words, WRITTEN_OVERLAP):
                self._by_word[word].append(words)

    @classmethod
    def read(cls, folder: Path) -> "EvaluationTexts":
        return cls(row.text for path in set_files(folder) for row in read_source(path))

    def _rarest(self, words: frozenset[str], overlap: float) -> list[str]:
        """So many that two near texts must share one of them."""
        count = int(len(words) * (1 - overlap) + 1e-9) + 1
        return sorted(words, key=lambda word: (self._uses.get(word, 0), word))[:count]

    def is_copied_by(self, text: str, overlap: float) -> bool:
        words = _words(text)
        if len(words) < _FEWEST_WORDS:
            return False
        return any(
            _is_near(words, other, overlap)
            for word in self._rarest(words, overlap)
            for other in self._by_word.get(word, ())
        )


def refuse_copies(corpus: Corpus, evaluation: EvaluationTexts) -> tuple[Corpus, list[SourceRow]]:
    """The corpus without its near copies, and those."""
    kept: dict[str, list[SourceRow]] = {source: [] for source in corpus}
    refused: list[SourceRow] = []
    for source, rows in corpus.items():
        overlap = WRITTEN_OVERLAP if source == EXAMPLES else PUBLIC_OVERLAP
        for row in rows:
            (refused if evaluation.is_copied_by(row.text, overlap) else kept[source]).append(row)
    return kept, refused
