"""Grades for a replay, where the classifier is most of the work."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from cachetools import LRUCache

from classifier.grades import Grades
from classifier.model import TextClassifier
from moderation.learning.grader import Grader
from storage.engine.base import Session
from storage.tables.walls import Wall

_CACHE_BYTES = 48 * 1024 * 1024
_BYTES_AN_ENTRY = 1200
# Features serve only a wall's lessons, and a replay has none.
_UNGRADED = Grades({}, np.zeros(0, np.float32))


class ReplayGrader(Grader):
    """Remembers many texts, as chats repeat themselves. Without a model, it grades nothing."""

    def __init__(self, classifier: TextClassifier | None) -> None:
        self._model = classifier
        self._known: LRUCache[tuple[str, str], tuple[Grades, int]] = LRUCache(
            _CACHE_BYTES, lambda kept: kept[1]
        )
        self._batch: dict[str, Grades] = {}
        self.texts_graded = 0

    def grade_ahead(self, texts: Iterable[str], context: str) -> None:
        """Together, so that the model can use every core."""
        if self._model is None:
            return
        found = {text: self._known.get((text, context)) for text in texts}
        self._batch = {text: kept[0] for text, kept in found.items() if kept}
        missing = [text for text, kept in found.items() if not kept]
        for text, grades in zip(missing, self._model.grade(missing, [context] * len(missing)), strict=True):
            self._batch[text] = replace(grades, features=_UNGRADED.features)
            size = min(_BYTES_AN_ENTRY + 4 * len(text), _CACHE_BYTES)
            self._known[text, context] = (self._batch[text], size)
        self.texts_graded += len(missing)

    def untaught(self, wall: Wall, text: str) -> Grades:
        """For a name, which is graded only if a rule comes to ask."""
        if self._model is None:
            return _UNGRADED
        key = (text, wall.title)
        if key not in self._known:
            [grades] = self._model.grade([text], [wall.title])
            self._known[key] = (replace(grades, features=_UNGRADED.features), _BYTES_AN_ENTRY)
        return self._known[key][0]

    def is_disguised(self, text: str) -> bool:
        return self._model is not None and self._model.disguises_in(text).is_deliberate

    def grade(self, session: Session, wall: Wall, text: str) -> Grades:
        """A text that was never graded is one to which no rule applies."""
        if text in self._batch:
            return self._batch[text]
        # The first copy of a chorus can be of an earlier batch.
        return self._known.get((text, wall.title), (_UNGRADED, 0))[0]
