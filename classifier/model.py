"""The text classifier, as the rest of the bot uses it."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from classifier.disguises.evidence import Disguises
from classifier.encoder import MEANING, STATE, Encoder
from classifier.explanation import weightiest_words
from classifier.features import NOTHING, Passage
from classifier.grades import CLASSES, Grades
from classifier.model_folder import MANIFEST, SHIPPED, ModelError, damaged, read_model
from classifier.rbfn import Matrix
from classifier.stage import NEUTRAL, Stage
from classifier.windows import Window, likeliest, most_doubtful, windows_of

__all__ = ["ModelError", "TextClassifier"]

DECIMALS = 4
# How much of two texts' likeness comes from how they are graded; the rest is what they are about.
_STATE_SHARE = 0.15


def _unit(vector: NDArray[np.float32]) -> NDArray[np.float32]:
    return vector / np.float32(float(vector @ vector) ** 0.5 or 1.0)


class TextClassifier:
    """Grades each text on its own, so no grade depends on the batch. Safe to share between threads."""

    def __init__(self, model_id: str, encoder: Encoder, stages: Sequence[Stage], threads: int = 1) -> None:
        self.model_id = model_id
        self.encoder = encoder
        self.stages = stages
        self._pool = ThreadPoolExecutor(threads, "classifier") if threads > 1 else None

    @classmethod
    def load(cls, path: Path | None = None, threads: int = 1) -> Self:
        """The model in the folder `path`, or the shipped one. Raises `ModelError`."""
        folder = SHIPPED if path is None else path.parent if path.name == MANIFEST else path
        model_id, stages = read_model(folder)
        try:
            model = cls(model_id, Encoder(folder, in_two_parts=stages[0].quick is not None), stages, threads)
            model.grade_fully("ready")
        except Exception as error:  # onnxruntime's errors share no narrower base
            raise damaged(folder, f"it does not run ({' '.join(str(error).split())[:120]})") from error
        return model

    def grade(self, texts: Sequence[str], contexts: Sequence[str] | None = None) -> list[Grades]:
        if contexts is not None and len(contexts) != len(texts):
            raise ValueError(f"There are {len(texts)} texts but {len(contexts)} contexts.")
        spread = self._pool.map if self._pool and len(texts) > 1 else map
        return list(spread(self._grade, texts, contexts or [""] * len(texts)))

    def weightiest_words(self, text: str, class_name: str, limit: int = 4) -> list[str]:
        """The words of `text`, as they were written, that speak most for the class."""
        if class_name not in CLASSES[1:]:
            return []
        return weightiest_words(text, class_name, self.stages, self._scores_of)[:limit]

    def disguises_in(self, text: str) -> Disguises:
        return self.stages[0].lexicon.undisguise(text)[1]

    def grade_fully(self, text: str, context: str = "") -> Grades:
        """With features, even if the text is plainly harmless."""
        return self._grade(text, context, may_settle=False)

    def read(self, text: str, context: str = "") -> list[Passage]:
        """Every window of the text, each with its full reading and grades."""
        windows = windows_of(text, context, self.stages[0])
        for window in windows:
            self._begin(window)
            self._finish(window)
        return [window.passage for window in windows]

    def _begin(self, window: Window) -> None:
        window.passage.states, window.passage.quick_reading = self.encoder.begin(window.passage.even)

    def _finish(self, window: Window) -> None:
        passage = window.passage
        passage.reading, passage.states, passage.grades = (
            self.encoder.finish(passage.states),
            NOTHING,
            NOTHING,
        )
        for stage in self.stages:
            passage.grades = stage.grade(passage)
        window.limit_grades()

    def _read_quickly(self, text: str, context: str, quick: Stage, may_settle: bool) -> list[Passage]:
        """Only the windows that the quick stage has doubts about go through the whole encoder."""
        windows = likeliest(windows_of(text, context, self.stages[0]), self.stages[0])
        for window in windows:
            self._begin(window)
            window.passage.grades = quick.grade(window.passage)
            window.limit_grades()
        doubtful = most_doubtful(windows)
        if not doubtful and not may_settle:
            doubtful = windows[:1]
        for window in doubtful:
            self._finish(window)
        return [window.passage for window in doubtful or windows]

    def _scores_of(self, text: str) -> Matrix:
        return _combine(self.read(text))

    def _grade(self, text: str, context: str, may_settle: bool = True) -> Grades:
        # A user's own stage may find something in what the shipped model takes for harmless.
        quick = self.stages[0].quick if len(self.stages) == 1 else None
        read = self._read_quickly(text, context, quick, may_settle) if quick else self.read(text, context)
        scores = dict(zip(CLASSES, _combine(read).round(DECIMALS).tolist(), strict=True))
        if not len(read[0].reading):
            return Grades(scores, NOTHING)
        reading = read[0].reading if len(read) == 1 else np.mean([p.reading for p in read], axis=0)
        meaning, state = _unit(np.asarray(reading[MEANING])), _unit(np.asarray(reading[STATE]))
        return Grades(
            scores, np.concatenate([meaning * (1 - _STATE_SHARE) ** 0.5, state * _STATE_SHARE**0.5])
        )


def _combine(read: Sequence[Passage]) -> Matrix:
    """A message is as bad as its worst passage. One without a letter says nothing that we can judge."""
    scores = np.zeros(len(CLASSES))
    scores[NEUTRAL] = neutral = 1.0
    for passage in read:
        if any(map(str.isalpha, passage.even)):
            scores = np.maximum(scores, passage.grades)
            scores[NEUTRAL] = neutral = min(neutral, passage.grades[NEUTRAL])
    return scores
