"""What rules can know of a post's picture, from what has been measured of it so far."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property, reduce
from operator import and_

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
        self._pictures = [post.showing(each) for each in post.own_pictures]

    def grade(self, label: str) -> float | None:
        """The highest among its pictures, once each has been tried."""
        if not self._pictures:
            return None if self._post.has_picture else 0
        return max((grades[label] for grades in self._grades if label in grades), default=None)

    def as_caption(self) -> Post | None:
        """The post with its pictures' words in its caption; `None` if none were read."""
        words = words_of(self._uow, self._wall, self._post)
        return with_words(self._post, words) if words else None

    def missing(self, rules: Sequence[Rule], facts: Facts) -> Need:
        """What has not been measured of every picture yet, and could make one of the rules hold."""
        if not self._pictures:
            return Need.NOTHING
        tried = reduce(and_, (tried_on(self._uow, picture) for picture in self._pictures))
        return needs_of(self._uow, self._wall, rules, facts, tried)

    def fetch(self, record: PostRecord, missing: Need) -> None:
        """The post is judged again when they arrive. One that is already gone needs none."""
        if not missing or not record.is_visible:
            return
        for picture in map(self._post.showing, self._post.all_pictures):
            if needs := missing & ~tried_on(self._uow, picture):
                request_picture(self._uow, self._wall, record, picture, needs)

    @cached_property
    def _grades(self) -> Sequence[Mapping[str, float]]:
        if any(seen_picture(self._uow, picture) is None for picture in self._pictures):
            return ()
        return [_grades_of(self._uow, self._wall, picture) for picture in self._pictures]


def hash_of(uow: UnitOfWork, post: Post) -> PictureHash | None:
    """`None` until the picture has been seen, and for one that is damaged or too plain to recognise."""
    seen = seen_picture(uow, post)
    return PictureHash(seen.signature) if seen and seen.signature else None


def words_of(uow: UnitOfWork, wall: Wall, post: Post) -> str:
    return _words_in(uow, wall, post, post.own_pictures)


def borrowed_words(uow: UnitOfWork, wall: Wall, post: Post) -> str:
    """The names that it shows of others, and the words in the pictures that it answers."""
    return f"{post.borrowed_names}\n{_words_in(uow, wall, post, post.borrowed_pictures)}".strip()


def with_words(post: Post, words: str) -> Post:
    """The post as if its picture's words were in its caption."""
    content = post.content
    links = tuple(dict.fromkeys((*content.links, *find_links(words))))
    return replace(post, content=replace(content, text=f"{content.text}\n{words}".strip(), links=links))


def _words_in(uow: UnitOfWork, wall: Wall, post: Post, pictures: Sequence[str]) -> str:
    if not pictures or not can_read(wall):
        return ""
    seen = (seen_picture(uow, post.showing(each)) for each in pictures)
    return "\n".join(picture.words for picture in seen if picture and picture.words)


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
