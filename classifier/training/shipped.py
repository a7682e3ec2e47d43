"""Fitting the shipped model's stage, given its encoder."""

from collections.abc import Mapping, Sequence

import numpy as np
from rich.progress import track
from scipy.special import expit
from sklearn.decomposition import PCA

from classifier.encoder import LOGITS, STATE, Encoder
from classifier.features import NGRAM_BITS, DocumentProperties, Group, Ngrams, Passage, Reading, Vector, Words
from classifier.stage import LEARNED, Stage
from classifier.text.lexicon import Lexicon
from classifier.text.normal_form import even_form
from classifier.training.corpus import EXAMPLES, Part, SourceRow
from classifier.training.networks import Shape, fit_networks
from classifier.training.projections import Targets, count_terms, fit_terms
from classifier.training.sampling import draw_part
from classifier.training.targets import Teacher
from classifier.training.vocabulary import learn_lexicon

Corpus = Mapping[str, Sequence[SourceRow]]

SHAPE = Shape(300, 3.0, 30.0, {"words": 0.5, "ngrams": 0.8, "properties": 0.15, "reading": 1.0})
_TERM_ROWS_A_SOURCE = 13_000
_NETWORK_ROWS_A_SOURCE = 900
_STATE_DIRECTIONS = 4
_EXAMPLE_WEIGHT = 2


def _targets(teacher: Teacher, rows: Sequence[SourceRow]) -> Targets:
    values, weights = teacher.targets(rows)
    weights[[row.source == EXAMPLES for row in rows]] *= _EXAMPLE_WEIGHT
    return Targets(values, weights)


def fit_term_groups(corpus: Corpus, teacher: Teacher) -> tuple[Lexicon, dict[str, Group]]:
    rows = draw_part(corpus, Part.FEATURES, _TERM_ROWS_A_SOURCE)
    targets = _targets(teacher, rows)
    abuse = (targets.values[:, 0] * (targets.weights[:, 0] > 0)).tolist()
    lexicon = learn_lexicon([even_form(row.text) for row in rows], [row.lang for row in rows], abuse, least=4)
    read = [Passage(lexicon.plain(row.text)) for row in track(rows, "Reading the training messages")]
    groups: dict[str, Group] = {}
    kinds = [("words", Words, max(lexicon.stems.values()) + 1, 3.0), ("ngrams", Ngrams, 2**NGRAM_BITS, 5.0)]
    for name, kind, width, freedom in track(kinds, "Weighing words and n-grams"):
        counts = count_terms(kind(lexicon, {}), read, width)
        groups[name] = kind(lexicon, fit_terms(counts, targets, freedom))
    return lexicon, groups


def read_network_rows(
    corpus: Corpus, teacher: Teacher, lexicon: Lexicon, encoder: Encoder
) -> tuple[list[Passage], Targets]:
    rows = draw_part(corpus, Part.NETWORKS, _NETWORK_ROWS_A_SOURCE)
    read = [Passage(lexicon.plain(row.text)) for row in rows]
    for passage in track(read, "Encoding the networks' messages"):
        passage.reading = encoder.read(passage.even)
    return read, _targets(teacher, rows)


def _reading_group(lexicon: Lexicon, readings: Vector) -> Reading:
    """The encoder's logits, and the main directions of the layer under them."""
    directions = np.zeros((readings.shape[1], len(LEARNED) + _STATE_DIRECTIONS), np.float32)
    directions[LOGITS, LOGITS] = np.eye(len(LEARNED))
    components = PCA(_STATE_DIRECTIONS, random_state=0).fit(readings[:, STATE]).components_
    directions[STATE, len(LEARNED) :] = components.T
    return Reading(lexicon, {"directions": directions, "bias": np.zeros(directions.shape[1], np.float32)})


def fit_stage(
    lexicon: Lexicon, term_groups: Mapping[str, Group], read: Sequence[Passage], targets: Targets
) -> Stage:
    readings = np.array([passage.reading for passage in read])
    groups = {
        **term_groups,
        "properties": DocumentProperties(lexicon, {}),
        "reading": _reading_group(lexicon, readings),
    }
    values = {name: np.array([group.values(passage) for passage in read]) for name, group in groups.items()}
    guesses = expit((2 * readings[:, LOGITS] + values["ngrams"]) / 3)
    # The networks set the scale of the grades, and doubtful labels would keep even a plain threat under 0.8.
    surer = Targets(targets.values, targets.weights * np.minimum(targets.weights, 1))
    return Stage(lexicon, groups, *fit_networks(values, surer, guesses, SHAPE), np.ones(len(LEARNED), bool))
