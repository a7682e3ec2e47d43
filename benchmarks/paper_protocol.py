"""The protocol of Vanetti et al. (2013) on their WmSnSec 2 data: `python -m benchmarks.paper_protocol FILE`.

Two thirds of the messages train and one third tests, ten times. Every model made here is thrown away.

Figures are means, in percent. Accuracy and kappa are level 1's. Precision, recall and F1 are level 2's,
macro-averaged over the non-neutral messages. The rows for the paper's features have a unit for each training
message.
"""

import argparse
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from nltk.tokenize import wordpunct_tokenize
from numpy.typing import NDArray
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.kernel_ridge import KernelRidge
from sklearn.metrics import cohen_kappa_score, precision_recall_fscore_support
from sklearn.model_selection import GroupShuffleSplit, ShuffleSplit

from classifier.datasets.labelled import Row, read_rows
from classifier.grades import ABUSE_CLASSES
from classifier.model import TextClassifier
from classifier.stage import ABUSE, KINDS_OF_ABUSE
from classifier.text.properties import properties_of
from classifier.training.own import fit_own_stage, read_worst_passages
from classifier.training.vocabulary import stemmer

Table = NDArray[Any]
# From the training and the test rows' numbers: level 1's and level 2's memberships for the test rows.
Learner = Callable[[Table, Table], tuple[Table, Table]]

PAPER_FEATURES = (
    ("properties",),
    ("words",),
    ("words", "properties"),
    ("words", "context"),
    ("words", "context", "properties"),
)
# Level 2 is scored on non-neutral messages, each of which has some class: its best guess always counts.
_MEMBER = 0.4


def _stems(text: str) -> list[str]:
    return [stemmer("it")(token) for token in wordpunct_tokenize(text.lower()) if token.isalpha()]


def paper_learner(rows: Sequence[Row], truth: Table, model: TextClassifier, names: Sequence[str]) -> Learner:
    """Gaussian units on the raw tf-idf vectors and properties, with least-squares outputs."""
    lexicon = model.stages[0].lexicon
    properties = np.array([properties_of(row.text, lexicon.stems, lexicon.bad_words) for row in rows])
    stems = {"words": [_stems(row.text) for row in rows], "context": [_stems(row.context) for row in rows]}

    def features(name: str, train: Table) -> Table:
        if name == "properties":
            return np.asarray((properties - properties[train].mean(0)) / properties[train].std(0) * 0.15)
        # Terms in more than a fifth of the messages are the stop words.
        tf_idf = TfidfVectorizer(analyzer=list, max_df=0.2 if name == "words" else 1.0, dtype=np.float32)
        return np.asarray(tf_idf.fit([stems[name][i] for i in train]).transform(stems[name]).toarray())

    def learn(train: Table, test: Table) -> tuple[Table, Table]:
        points = np.hstack([features(name, train) for name in names]).astype(np.float32)

        def network(taught: Table, targets: Table) -> Table:
            mean = targets.mean(0)
            units = KernelRidge(alpha=0.3, kernel="rbf", gamma=0.25 / points[taught].var(0).sum())
            return np.asarray(units.fit(points[taught], targets - mean).predict(points[test]) + mean)

        marked = train[truth[train].any(1)]
        return network(train, truth[train].any(1).astype(float)), network(marked, truth[marked].astype(float))

    return learn


def product_learner(rows: Sequence[Row], model: TextClassifier) -> Learner:
    """What `filteredwall train` does."""
    read = read_worst_passages(rows, model)

    def learn(train: Table, test: Table) -> tuple[Table, Table]:
        stage = fit_own_stage([rows[i] for i in train], [read[i] for i in train], model)
        points = stage.scaling.apply(np.array([stage.values(read[i]) for i in test]))
        return stage.level_1.memberships(points)[:, 0], stage.level_2.memberships(points)[:, 1:6]

    return learn


def shipped_learner(rows: Sequence[Row], model: TextClassifier) -> Learner:
    """The shipped model as it is, having seen none of this data."""
    grades = np.array([passage.grades for passage in read_worst_passages(rows, model)])
    return lambda _, test: (
        grades[test, ABUSE],
        grades[test, KINDS_OF_ABUSE] / (grades[test, ABUSE, None] + 1e-9),
    )


def measure(learn: Learner, truth: Table, splits: Sequence[tuple[Table, Table]]) -> Table:
    """Means of accuracy, kappa, level 2 precision, recall and F1, and then each class's F1."""
    figures = []
    for train, test in splits:
        level_1, level_2 = learn(train, test)
        marked = truth[test].any(1)
        members = (level_2 >= _MEMBER) | (level_2 == level_2.max(1, keepdims=True))
        precision, recall, by_class, _ = precision_recall_fscore_support(
            truth[test][marked], members[marked], zero_division=0
        )
        p, r = precision.mean(), recall.mean()
        agreement = ((level_1 >= 0.5) == marked).mean(), cohen_kappa_score(marked, level_1 >= 0.5)
        figures.append([*agreement, p, r, 2 * p * r / (p + r), *by_class])
    return np.asarray(np.mean(figures, axis=0))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", type=Path, help="WmSnSec 2 as JSON Lines, with the group's name as context")
    parser.add_argument("--splits", type=int, default=10)
    arguments = parser.parse_args()
    rows = read_rows(arguments.file, need_labels=True)
    truth = np.array([[row.labels[name] >= 0.5 for name in ABUSE_CLASSES] for row in rows])
    model = TextClassifier.load()
    learners = {" + ".join(names): paper_learner(rows, truth, model, names) for names in PAPER_FEATURES}
    learners["shipped model, untrained"] = shipped_learner(rows, model)
    learners["`train`, no context"] = product_learner([replace(row, context="") for row in rows], model)
    learners["`train`"] = product_learner(rows, model)
    for title, splitter in (("Random splits", ShuffleSplit), ("Split by group", GroupShuffleSplit)):
        groups = [row.context for row in rows] if splitter is GroupShuffleSplit else None
        splits = list(splitter(arguments.splits, test_size=1 / 3, random_state=0).split(truth, None, groups))
        print(f"\n| {title} | Accuracy | Kappa | Level 2 P | R | F1 | {' | '.join(ABUSE_CLASSES)} |")
        print("|---" * 11 + "|")
        for name, learn in learners.items():
            cells = " | ".join(f"{100 * figure:.1f}" for figure in measure(learn, truth, splits))
            print(f"| {name} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
