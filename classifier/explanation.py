"""Which words of a message weighed most."""

import re
from collections.abc import Callable, Sequence

from classifier.features import Passage, TermGroup
from classifier.grades import CLASSES
from classifier.rbfn import Matrix
from classifier.stage import LEARNED, Stage

# A word, or the letters of a s p a c e d one.
_WRITTEN_WORD = re.compile(r"(?<!\S)(?:\w ){2,30}\w(?![\w'’])|\S+")
_EDGES = ".,!?;:\"'()[]«»“”‘’…¡¿।"
_MOST_WORDS = 300
_LONGEST_WORD = 60
_TELLING = 1.5
_MOST_OMISSIONS = 10


def weightiest_words(
    text: str, class_name: str, stages: Sequence[Stage], scores_of: Callable[[str], Matrix]
) -> list[str]:
    """Ask the word and n-gram weights, which is cheap.

    Where they know nothing, as in a language that only the encoder reads, leave out each word of a short
    message in turn and see how far the grade falls.
    """
    written = [word.strip(_EDGES) for word in _WRITTEN_WORD.findall(text)]
    first_spelling = {word.lower(): word for word in reversed(written) if 0 < len(word) <= _LONGEST_WORD}
    words = list(first_spelling.values())[:_MOST_WORDS]
    weights = {word: _term_weight(word, class_name, stages) for word in words}
    if max(weights.values(), default=0) < _TELLING and 0 < len(written) <= _MOST_OMISSIONS:
        column = CLASSES.index(class_name)
        whole = scores_of(text)[column]
        without = {word: scores_of(" ".join(w for w in written if w != word))[column] for word in words}
        weights = {word: (whole - rest) * 10 for word, rest in without.items()}
    least = max(0.5, max(weights.values(), default=0) / 4)
    return sorted((word for word in words if weights[word] >= least), key=lambda word: -weights[word])


def _term_weight(word: str, class_name: str, stages: Sequence[Stage]) -> float:
    """What the word adds to the class's log odds in a message of ordinary length."""
    passage = Passage(stages[0].lexicon.plain(word))
    index = LEARNED.index(class_name)
    weight = 0.0
    for stage in stages:
        for group in stage.groups.values():
            if isinstance(group, TermGroup) and stage.learned[index]:
                scores, length = group.weigh(passage)
                weight += float(scores[stage.learned[:index].sum()]) / (length or 1.0) / 4
    return weight
