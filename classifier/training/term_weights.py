"""The shipped model's lexicon, and its weights for words and n-grams."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from rich.progress import track

from classifier.features import CharactersAndNgrams, Group, Passage, Words
from classifier.stage import flatten, part_named
from classifier.text.lexicon import Arrays, Lexicon
from classifier.training.augmentation import tuning_form
from classifier.training.corpus import EXAMPLES, Corpus, Part, SourceRow
from classifier.training.projections import Targets, count_terms, fit_terms
from classifier.training.sampling import draw_part
from classifier.training.targets import CHAT, NEWS, Labeller
from classifier.training.vocabulary import learn_lexicon

_ROWS_A_SOURCE, _ROWS_OF_UNLABELLED_TALK = 24_000, 10_000
_EXAMPLE_WEIGHT = 2


def targets_of(labeller: Labeller, rows: Sequence[SourceRow]) -> Targets:
    values, weights = labeller.targets(rows)
    weights[[row.source == EXAMPLES or bool(row.judgement) for row in rows]] *= _EXAMPLE_WEIGHT
    return Targets(values, weights)


def _fit(rows: Sequence[SourceRow], targets: Targets) -> Arrays:
    abuse = (targets.values[:, 0] * (targets.weights[:, 0] > 0)).tolist()
    read = [Passage(tuning_form(row.text)) for row in track(rows, "Reading the training messages")]
    lexicon = learn_lexicon([passage.even for passage in read], [row.lang for row in rows], abuse, least=4)
    parts = {"lexicon": lexicon.arrays()}
    kinds = [
        ("words", Words, max(lexicon.stems.values()) + 1, 3.0),
        ("characters", CharactersAndNgrams, 2**CharactersAndNgrams.bits, 5.0),
    ]
    for name, kind, width, freedom in track(kinds, "Weighing words and n-grams"):
        parts[name] = fit_terms(count_terms(kind(lexicon, {}), read, width), targets, freedom)
    return flatten(parts)


def fit_or_resume(corpus: Corpus, labeller: Labeller, work: Path) -> tuple[Lexicon, dict[str, Group]]:
    """The checkpoint in `work` is named after the rows and their labels, so other data never reuses it."""
    talk = {name: rows for name, rows in corpus.items() if name in (*CHAT, *NEWS) and name != "tatoeba"}
    rows = draw_part(
        {name: rows for name, rows in corpus.items() if name not in talk}, Part.FEATURES, _ROWS_A_SOURCE
    )
    rows += draw_part(talk, Part.FEATURES, _ROWS_OF_UNLABELLED_TALK)
    targets = targets_of(labeller, rows)
    digest = hashlib.sha256("\n".join(row.text for row in rows).encode(errors="replace"))
    digest.update(targets.values.tobytes() + targets.weights.tobytes())
    checkpoint = work / f"terms-{digest.hexdigest()[:12]}.npz"
    if not checkpoint.exists():
        np.savez(work / "terms.part.npz", allow_pickle=False, **_fit(rows, targets))
        (work / "terms.part.npz").replace(checkpoint)
    with np.load(checkpoint, allow_pickle=False) as arrays:
        lexicon = Lexicon.from_arrays(part_named(arrays, "lexicon"))
        return lexicon, {
            "words": Words(lexicon, part_named(arrays, "words")),
            "characters": CharactersAndNgrams(lexicon, part_named(arrays, "characters")),
        }
