"""Grades for a wall: the model's, moved by what that wall has taught."""

import threading
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple, TypeVar

from cachetools import LRUCache

from classifier.grades import Grades
from classifier.lessons.adaptation import Lessons
from classifier.model import TextClassifier
from moderation.core.slow_work import aside, in_slices
from storage.engine.base import Session
from storage.tables.lessons import lessons_of
from storage.tables.walls import Wall

T = TypeVar("T")

_REMEMBERED_TEXTS = 1024
# A message is asked about several times in a row, and a raid repeats one text.
_REMEMBERED_ADAPTATIONS = 64
# Over all walls. The wall that has been quiet for longest gives way, and is read again when next needed.
_LESSONS_IN_MEMORY = 4000
# A transaction does not wait for the model to read more characters than this.
_SHORT_TEXT = 300


class _Learned(NamedTuple):
    version: int
    lessons: Lessons
    size: int


class Grader:
    def __init__(self, classifier: TextClassifier) -> None:
        self.classifier = classifier
        self._recent: LRUCache[tuple[str, str], Grades] = LRUCache(_REMEMBERED_TEXTS)
        self._weightiest: LRUCache[tuple[str, str], list[str]] = LRUCache(_REMEMBERED_TEXTS)
        self._lock = threading.Lock()
        # These two are used inside transactions only, and so by one thread.
        self._learned: LRUCache[int, _Learned] = LRUCache(_LESSONS_IN_MEMORY, lambda known: known.size + 1)
        self._adapted: LRUCache[tuple[int, int, str, str], Grades] = LRUCache(_REMEMBERED_ADAPTATIONS)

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
        if not wall.lessons_version:
            return self.untaught(wall, text)
        key = (wall.id, wall.lessons_version, wall.title, text)
        if key not in self._adapted:
            self._adapted[key] = self._lessons(session, wall).adapt(
                text, self.untaught(wall, text), wall.title
            )
        return self._adapted[key]

    def untaught(self, wall: Wall, text: str) -> Grades:
        key = (text, wall.title)
        with self._lock:
            grades = self._recent.get(key)
        return grades or _ask_model("grades", key, lambda _: self.prepare([key])[key])

    def is_disguised(self, text: str) -> bool:
        return self.classifier.disguises_in(text).is_deliberate

    def weightiest_words(self, text: str, class_name: str) -> list[str]:
        """Remembered, as each admin's copy of a card asks, and asks again with every change."""
        with self._lock:
            words = self._weightiest.get((text, class_name))
        return _ask_model("words", (text, class_name), self._weigh) if words is None else words

    def _weigh(self, key: tuple[str, str]) -> list[str]:
        words = self.classifier.weightiest_words(*key)
        with self._lock:
            self._weightiest[key] = words
        return words

    def _lessons(self, session: Session, wall: Wall) -> Lessons:
        known = self._learned.get(wall.id)
        if known is None or known.version != wall.lessons_version:
            taught = [(lesson.text, lesson.label) for lesson in lessons_of(session, wall)]
            grade_all = partial(aside, "lesson", self.classifier.grade_fully)
            lessons = Lessons(self.classifier, taught, known.lessons if known else None, grade_all)
            known = self._learned[wall.id] = _Learned(wall.lessons_version, lessons, len(taught))
        return known.lessons


def _ask_model(kind: str, key: tuple[str, str], work: Callable[[tuple[str, str]], T]) -> T:
    """`key` begins with the text."""
    if len(key[0]) > _SHORT_TEXT:
        return aside(kind, work, [key])[key]
    return in_slices((kind, key), partial(work, key))
