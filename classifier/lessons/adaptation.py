"""One wall's lessons, as extra RBF units on top of the classifier's grades.

Each lesson is two units. The wide one nudges the log odds of messages with a like meaning; the narrow
one decides for the taught message and its close variants.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from classifier.grades import ABUSE_CLASSES, CLASSES, Grades
from classifier.lessons.kernel_ridge import activations, fit_weights, log_odds, shifted
from classifier.lessons.word_overlap import Wording, WordingIndex
from classifier.model import DECIMALS, TextClassifier

Vector = NDArray[np.float64]

TAUGHT_CLASSES = tuple(name for name in CLASSES if name != "neutral")
_ABUSE = TAUGHT_CLASSES.index("abuse")
_KINDS_OF_ABUSE = [TAUGHT_CLASSES.index(name) for name in ABUSE_CLASSES]

_TAUGHT_YES, _TAUGHT_NO = 0.99, 0.01
# A narrow unit rises from nothing to its full say between these cosines.
_SAME_WORDING = (0.6, 0.72)
_LEAST_MEANING_BY_WORDS = (4, 12), (0.88, 0.5)
_TURN_IN_LOG_ODDS = (1.5, 2.5)
_IDENTICAL = 0.999
_HOLDS_THE_LESSON = 0.6
_WORTH_GUARDING = 0.3


@dataclass(frozen=True, eq=False)
class _Example:
    """What is worked out once for a taught text."""

    wording: Wording
    features: NDArray[np.float32]
    scores: Vector


class Lessons:
    """`taught` is (text, label), oldest first. A label is "ok", a class, or "not:CLASS".

    Pass the wall's `previous` lessons to grade only the texts that are new. Safe to share between threads.
    `grade_all` does that in place of the classifier's `grade_fully`.
    """

    def __init__(
        self,
        classifier: TextClassifier,
        taught: Sequence[tuple[str, str]],
        previous: "Lessons | None" = None,
        grade_all: Callable[[list[str]], Mapping[str, Grades]] | None = None,
    ) -> None:
        self._classifier = classifier
        known = previous._by_text if previous and previous._classifier is classifier else {}
        lessons = [(text, _answers(label)) for text, label in taught if text.strip()]
        new = list(dict.fromkeys(text for text, _ in lessons if text not in known))
        self._by_text: dict[str, _Example] = {text: known[text] for text, _ in lessons if text in known}
        graded = grade_all(new) if grade_all else {text: classifier.grade_fully(text) for text in new}
        for text, grades in graded.items():
            self._by_text[text] = _Example(Wording.of(text), grades.features, _scores(grades))
        standing = _standing([(self._by_text[text], answers) for text, answers in lessons])
        self._examples = [example for example, _ in standing]
        self._among_wordings = np.zeros((0, 0))
        if standing:
            self._answers = np.array([answers for _, answers in standing])
            self._features = np.array([example.features for example in self._examples])
            self._wordings = WordingIndex([example.wording for example in self._examples])
            self._among_wordings = self._compare_wordings(previous)
            among = activations((self._features @ self._features.T).astype(float), self._among_wordings)
            scores = np.array([example.scores for example in self._examples])
            self._weights = fit_weights(among, scores, self._answers)

    def _compare_wordings(self, previous: "Lessons | None") -> Vector:
        """The cosine of each pair of lessons, copied where `previous` has it."""
        old_places = {example: at for at, example in enumerate(previous._examples)} if previous else {}
        places = np.array([old_places.get(example, -1) for example in self._examples])
        cosines = np.zeros((len(places), len(places)))
        if previous and old_places:
            cosines = previous._among_wordings[np.ix_(places, places)]
        for new in np.flatnonzero(places < 0):
            cosines[new] = cosines[:, new] = self._wordings.compare(self._examples[new].wording)[0]
        return cosines

    def adapt(self, text: str, grades: Grades, context: str = "") -> Grades:
        """The classifier's `grades` for `text`, as this wall has taught them."""
        before = _scores(grades)
        if not self._examples or not np.isfinite(before).all() or not np.isfinite(grades.features).all():
            return grades
        same_wording, held = self._wordings.compare(Wording.of(text))
        near = same_wording > _SAME_WORDING[0]
        if not len(grades.features):
            if not near.any():  # a wide unit could not lift so low a grade to any threshold
                return grades
            return self.adapt(text, self._classifier.grade_fully(text, context), context)
        same_meaning = (self._features @ grades.features).astype(float)
        after = before.copy()
        if any(map(str.isalpha, text)):
            after = shifted(before, activations(same_meaning, same_wording) @ self._weights)

        # The nearest lesson speaks last, and of equally near ones the latest.
        for index in sorted(np.flatnonzero(near), key=lambda index: same_wording[index].round(3)):
            example, answers = self._examples[index], self._answers[index]
            say = _narrow_unit(example, answers, same_wording[index], same_meaning[index], before)
            taught = np.where(answers == 1, np.maximum(after, _TAUGHT_YES), np.minimum(after, _TAUGHT_NO))
            after += say * (taught - after)

        excusing = (self._answers == 0).any(axis=1) & (near | (held >= _HOLDS_THE_LESSON))
        if excusing.any() and (before[after < before] > _WORTH_GUARDING).any():
            # What a message adds to an excused one is graded alone, so that the lesson is no shield.
            nearest = self._examples[int(np.where(excusing, same_wording, -1).argmax())]
            if added := nearest.wording.added_in(text):
                alone = _scores(self._classifier.grade([added], [context])[0])
                after = np.maximum(after, np.minimum(before, alone))
        return _as_grades(after.clip(0, 1), grades)


def _narrow_unit(
    example: _Example, answers: Vector, wording: float, meaning: float, scores: Vector
) -> Vector:
    """A lesson's say in each class of a message, from 0 to 1."""
    speaks = (~np.isnan(answers)).astype(float)
    if wording > _IDENTICAL:
        return speaks
    # One word turns a short message around ("you are not a clown"), so its meaning must be nearer.
    least_meaning = np.interp(len(example.wording.words), *_LEAST_MEANING_BY_WORDS)
    alike = np.interp(wording, _SAME_WORDING, (0, 1)) * np.interp(meaning - least_meaning, (0, 0.06), (0, 1))
    # A change of wording that the classifier itself takes as a turn the other way makes no variant.
    turn = (log_odds(scores) - log_odds(example.scores)) * np.where(answers == 1, -1, 1)
    turn[(answers == 0) & (scores < _WORTH_GUARDING)] = 0
    return np.asarray(speaks * alike * np.interp(turn, _TURN_IN_LOG_ODDS, (1, 0)))


def _answers(label: str) -> Vector:
    """1, 0, or NaN where the label says nothing, for each of `TAUGHT_CLASSES`."""
    if label in ("ok", "neutral"):
        return np.zeros(len(TAUGHT_CLASSES))
    name = label.removeprefix("not:")
    if name not in TAUGHT_CLASSES:
        raise ValueError(f"“{label}” is not ok, a class or not:CLASS. Classes: {', '.join(TAUGHT_CLASSES)}.")
    answers = np.full(len(TAUGHT_CLASSES), np.nan)
    answers[TAUGHT_CLASSES.index(name)] = name == label
    if label in ABUSE_CLASSES:
        answers[_ABUSE] = 1
    elif label == "not:abuse":
        answers[_KINDS_OF_ABUSE] = 0
    return answers


def _standing(lessons: list[tuple[_Example, Vector]]) -> list[tuple[_Example, Vector]]:
    """One lesson for each wording: a later one replaces what it contradicts, and adds to the rest."""
    standing: dict[tuple[str, ...], tuple[_Example, Vector]] = {}
    for example, answers in lessons:
        _, earlier = standing.pop(example.wording.words, (example, answers))
        if not (earlier + answers == 1).any():
            answers = np.where(np.isnan(answers), earlier, answers)
        standing[example.wording.words] = example, answers
    return list(standing.values())


def _scores(grades: Grades) -> Vector:
    return np.array([grades.scores[name] for name in TAUGHT_CLASSES])


def _as_grades(scores: Vector, original: Grades) -> Grades:
    scores[_ABUSE] = max(scores[_ABUSE], scores[_KINDS_OF_ABUSE].max())
    highest, highest_before = scores.max(), _scores(original).max()
    # Level 1's doubt beyond the highest class shrinks with that class.
    doubt = max(0, 1 - original.scores["neutral"] - highest_before)
    neutral = max(0, 1 - highest - doubt * min(1, (highest + 1e-6) / (highest_before + 1e-6)))
    named = dict(zip(TAUGHT_CLASSES, scores.tolist(), strict=True), neutral=float(neutral))
    return Grades({name: round(named[name], DECIMALS) for name in CLASSES}, original.features)
