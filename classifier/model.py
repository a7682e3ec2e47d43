"""The text classifier, as the rest of the bot uses it."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from classifier.encoder import MEANING, STATE, Encoder
from classifier.explanation import weightiest_words
from classifier.features import Passage
from classifier.grades import CLASSES, Grades
from classifier.model_folder import MANIFEST, SHIPPED, ModelError, damaged, read_model
from classifier.rbfn import Matrix
from classifier.stage import ABUSE, KINDS_OF_ABUSE, NEUTRAL, Stage
from classifier.text.normal_form import excerpts, passages

__all__ = ["ModelError", "TextClassifier"]

DECIMALS = 4
_SUSPECTS = 2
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
            model = cls(model_id, Encoder(folder), stages, threads)
            model.grade(["ready"])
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

    def read(self, text: str, context: str = "") -> list[Passage]:
        """The text's passages, each with its reading and grades."""
        read = [Passage(plain, context) for plain in passages(self.stages[0].lexicon.plain(text))]
        suspects = self._suspects(read) if len(read) > 1 else []
        for passage in (*read, *suspects):
            passage.reading = self.encoder.read(passage.even)
            for stage in self.stages:
                passage.grades = stage.grade(passage)
        for passage in suspects:  # a few words can be abuse, but cannot make a long message spam or politics
            passage.grades[KINDS_OF_ABUSE.stop :] = 0
            passage.grades[NEUTRAL] = 1 - passage.grades[ABUSE]
        return read + suspects

    def _suspects(self, read: Sequence[Passage]) -> list[Passage]:
        """A long message's close, and the excerpts whose n-grams look worst: padding would drown them."""
        texts = [excerpt for passage in read for excerpt in excerpts(passage.plain)]
        *others, last = (Passage(text, read[0].context) for text in reversed(dict.fromkeys(texts[::-1])))
        ngrams = self.stages[0].groups["ngrams"]
        others.sort(key=lambda passage: -ngrams.values(passage)[ABUSE - 1])
        return [*others[:_SUSPECTS], last]

    def _scores_of(self, text: str) -> Matrix:
        return _combine(self.read(text))

    def _grade(self, text: str, context: str) -> Grades:
        read = self.read(text, context)
        scores = dict(zip(CLASSES, _combine(read).round(DECIMALS).tolist(), strict=True))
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
