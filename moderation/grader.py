"""Grades for a wall: the model's, moved by what that wall has taught."""

import threading
from collections.abc import Iterable

from cachetools import LRUCache
from classifier.model import TextClassifier

from classifier.grades import Grades
from storage.base import Session
from storage.walls import Wall

_REMEMBERED_TEXTS = 1024


class Grader:
    def __init__(self, classifier: TextClassifier) -> None:
        self.classifier = classifier
        self._recent: LRUCache[tuple[str, str], Grades] = LRUCache(_REMEMBERED_TEXTS)
        self._lock = threading.Lock()

    def prepare(self, texts_in_context: Iterable[tuple[str, str]]) -> dict[tuple[str, str], Grades]:
        """Grades a batch ahead of time, so that no transaction has to wait for the model."""
        with self._lock:
            found = {key: self._recent.get(key) for key in texts_in_context}
        known = {key: grades for key, grades in found.items() if grades is not None}
        missing = [key for key in found if key not in known]
        if missing:
            texts, contexts = zip(*missing, strict=True)
            known.update(zip(missing, self.classifier.grade(texts, contexts), strict=True))
            with self._lock:
                self._recent.update(known)
        return known

    def grade(self, session: Session, wall: Wall, text: str) -> Grades:
        key = (text, wall.title)
        return self.prepare([key])[key]
