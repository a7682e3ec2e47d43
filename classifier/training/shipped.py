"""Fitting the shipped model's stage, given its encoder."""

import os
import random
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
from rich.progress import track
from scipy.special import expit
from sklearn.decomposition import PCA

from classifier.encoder import LOGITS, STATE, Encoder
from classifier.features import (
    DisguiseProperties,
    DocumentProperties,
    Form,
    Group,
    Passage,
    QuickReading,
    Reading,
    Vector,
)
from classifier.stage import LEARNED, Stage
from classifier.text.lexicon import Lexicon
from classifier.text.normal_form import PASSAGE_LENGTH
from classifier.training.augmentation import disguised
from classifier.training.calibration import fit_calibration, group_weights
from classifier.training.corpus import Corpus, Part, SourceRow
from classifier.training.networks import Shape, fit_networks
from classifier.training.projections import Targets
from classifier.training.sampling import draw_part

_IMPORTANCE = {"words": 0.4, "characters": 0.8, "properties": 0.15, "disguises": 0.25, "form": 0.2}
SHAPE = Shape(400, 3.0, 30.0, {**_IMPORTANCE, "quick": 0.4, "reading": 1.0})
QUICK_SHAPE = Shape(200, 3.0, 30.0, {**_IMPORTANCE, "quick": 1.0})
_NETWORK_ROWS_A_SOURCE = 550
_STATE_DIRECTIONS = 4


def _at_times_disguised(row: SourceRow, chance: random.Random) -> SourceRow:
    """Each disguise is shown on spam, on abuse, and lightly on the harmless: people also decorate."""
    is_spam, is_marked = row.labels.get("spam", 0) >= 0.5, max(row.labels.values(), default=0) >= 0.5
    if chance.random() >= (0.15 if is_spam else 0.03 if is_marked else 0.012):
        return row
    return replace(row, text=disguised(row.text, chance, chance.uniform(0.3, 1) if is_marked else 0.4))


def draw_network_rows(corpus: Corpus) -> list[SourceRow]:
    chance = random.Random(0)
    return [
        _at_times_disguised(row, chance) for row in draw_part(corpus, Part.NETWORKS, _NETWORK_ROWS_A_SOURCE)
    ]


def read_rows(rows: Sequence[SourceRow], lexicon: Lexicon, encoder: Encoder) -> list[Passage]:
    def read(row: SourceRow) -> Passage:
        plain, disguises = lexicon.undisguise(row.text)
        passage = Passage(plain[:PASSAGE_LENGTH], "", disguises)
        states, passage.quick_reading = encoder.begin(passage.even)
        passage.reading = encoder.finish(states)
        return passage

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(track(pool.map(read, rows), "Encoding the networks' messages", len(rows)))


def _reading_group(lexicon: Lexicon, readings: Vector) -> Reading:
    """The encoder's logits, and the main directions of the layer under them."""
    directions = np.zeros((readings.shape[1], len(LEARNED) + _STATE_DIRECTIONS), np.float32)
    directions[LOGITS, LOGITS] = np.eye(len(LEARNED))
    components = PCA(_STATE_DIRECTIONS, random_state=0).fit(readings[:, STATE]).components_
    directions[STATE, len(LEARNED) :] = components.T
    return Reading(lexicon, {"directions": directions, "bias": np.zeros(directions.shape[1], np.float32)})


def fit_stage(
    lexicon: Lexicon,
    term_groups: Mapping[str, Group],
    rows: Sequence[SourceRow],
    read: Sequence[Passage],
    targets: Targets,
) -> Stage:
    readings = np.array([passage.reading for passage in read])
    groups = {
        **term_groups,
        "properties": DocumentProperties(lexicon, {}),
        "disguises": DisguiseProperties(lexicon, {}),
        "form": Form(lexicon, {}),
        "quick": QuickReading(lexicon, {}),
        "reading": _reading_group(lexicon, readings),
    }
    values = {
        name: np.array([passage.values_in(group) for passage in read]) for name, group in groups.items()
    }
    guesses = expit((2 * readings[:, LOGITS] + values["characters"]) / 3)
    # The networks set the order of the grades, and doubtful labels would keep even a plain threat low.
    surer = Targets(targets.values, targets.weights * np.minimum(targets.weights, 1))
    marked = np.where(targets.weights > 0, targets.values, guesses).max(1)
    answers = Targets(np.c_[marked, targets.values], np.c_[np.ones_like(marked), targets.weights])
    weights = group_weights(rows, targets)

    def fit(shape: Shape, quick: Stage | None) -> Stage:
        seen = {name: values[name] for name in shape.importance}
        scaling, level_1, level_2 = fit_networks(seen, surer, guesses, shape)
        points = scaling.apply(np.hstack(list(seen.values())))
        not_neutral = level_1.memberships(points)
        memberships = np.c_[not_neutral, not_neutral * level_2.memberships(points)]
        calibration = fit_calibration(memberships, [passage.script for passage in read], answers, weights)
        own_groups = {name: groups[name] for name in seen}
        learned = np.ones(len(LEARNED), bool)
        return Stage(lexicon, own_groups, scaling, level_1, level_2, learned, calibration, quick)

    return fit(SHAPE, fit(QUICK_SHAPE, None))
