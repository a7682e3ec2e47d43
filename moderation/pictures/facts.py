"""What rules can know of a post's picture, from what has been measured of it so far."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from classifier.pictures.hashing import PictureHash
from classifier.pictures.neighbours import ACCEPTABLE, grade_by_neighbours
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.pictures.fetching import request_picture, seen_picture, tried_on
from moderation.pictures.needs import Need, can_read, needs_of
from rules.evaluation.facts import Facts
from rules.evaluation.links import find_links
from rules.evaluation.rule import Rule
from storage.tables.pictures import examples_on
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall


class PictureFacts:
    """A post without a picture has these too: they need nothing, hold no words and grade 0."""

    def __init__(self, uow: UnitOfWork, wall: Wall, post: Post) -> None:
        self._uow, self._wall, self._post = uow, wall, post

    def grade(self, label: str) -> float | None:
        return self._grades.get(label) if self._post.has_picture else 0

    def as_caption(self) -> Post | None:
        """The post with its picture's words in its caption; `None` if none were read."""
        words = words_of(self._uow, self._wall, self._post)
        return with_words(self._post, words) if words else None

    def missing(self, rules: Sequence[Rule], facts: Facts) -> Need:
        """What has not been measured yet, and could make one of the rules hold."""
        if not self._post.has_picture or self._post.media_id is None:
            return Need.NOTHING
        return needs_of(self._uow, self._wall, rules, facts, tried_on(self._uow, self._post))

    def fetch(self, record: PostRecord, missing: Need) -> None:
        """The post is judged again when they arrive. One that is already gone needs none."""
        if missing and record.is_visible:
            request_picture(self._uow, self._wall, record, self._post, missing)

    @cached_property
    def _grades(self) -> Mapping[str, float]:
        return _grades_of(self._uow, self._wall, self._post)


def hash_of(uow: UnitOfWork, post: Post) -> PictureHash | None:
    """`None` until the picture has been seen, and for one that is damaged or too plain to recognise."""
    seen = seen_picture(uow, post)
    return PictureHash(seen.signature) if seen and seen.signature else None


def words_of(uow: UnitOfWork, wall: Wall, post: Post) -> str:
    seen = seen_picture(uow, post) if post.has_picture and can_read(wall) else None
    return (seen.words if seen else None) or ""


def with_words(post: Post, words: str) -> Post:
    """The post as if its picture's words were in its caption."""
    content = post.content
    links = tuple(dict.fromkeys((*content.links, *find_links(words))))
    return replace(post, content=replace(content, text=f"{content.text}\n{words}".strip(), links=links))


def _grades_of(uow: UnitOfWork, wall: Wall, post: Post) -> Mapping[str, float]:
    """A label that is missing is unknown."""
    seen = seen_picture(uow, post)
    if seen is None or seen.descriptor is None:
        return {}
    grades = grade_by_neighbours(seen.descriptor, seen.signature, examples_on(uow.session, wall))
    if seen.model_grades and seen.model == uow.policy.image_model:
        # Teaching "ok" is how admins correct the operator's model.
        doubt = 1 - grades.get(ACCEPTABLE, 0)
        for label, grade in seen.model_grades.items():
            grades[label] = max(grades.get(label, 0), grade * doubt)
    return grades
