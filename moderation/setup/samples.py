"""The messages that `/setup` asks about, graded as they would be on that wall now."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from statistics import median
from typing import NamedTuple

from pydantic import BaseModel

from classifier.survey_pool import LEVELS, SURVEYED_CLASSES, pool_samples, pool_texts
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.backtest import posts_to_try
from rules.scoring.thresholds import LOWEST
from rules.setup_rules import EVEN_ODDS
from storage.tables.posts import PostRecord, posts_by_id
from storage.tables.walls import Wall

# A sample's key is the pool's key for it, or this and a post's id.
_OWN = "m"
LONGEST_SAMPLE = 300
# One of the wall's own messages stands in for the pool's samples that are graded this near to it.
_NEAR = 0.03
# An owner would filter a message for its other class, and so teach the wrong threshold for this one.
_OTHER_CLASS, _OTHER_LEAD = 0.5, 0.2


Scores = dict[str, float]


class Ungraded(NamedTuple):
    key: str
    text: str
    pool: str | None = None  # the class, for a sample from the pool


class Samples(BaseModel):
    model_id: str = ""
    graded_at: float = 0
    language: str = "en"  # the pool's
    # By key. The pool has a part for each class that was asked for.
    pool: dict[str, dict[str, Scores]] = {}
    posts: dict[str, Scores] = {}
    # The posts that can be shown whole, one of each text.
    readable: list[str] = []

    def scores(self, name: str, key: str) -> Scores | None:
        """Every grade of a sample of that class."""
        return self.posts.get(key) or self.pool.get(name, {}).get(key)

    def to_ask(self, name: str, seen: Collection[str]) -> dict[str, float]:
        """The wall's own messages, and the pool's in the stretches of the range that those leave open."""
        return self._own_first(name, self.pool[name], seen)

    def typical(self, name: str, seen: Collection[str]) -> dict[str, float]:
        """The same, without the pool's samples that read milder or worse than their grade.

        One answer about such a sample would lead a short survey astray. Of those left, a higher grade never
        reads milder, so an owner who judges by the words agrees with some threshold.
        """
        labelled, graded = pool_samples(name, self.language), self.pool[name]
        keys = [key for key in graded if key in labelled and graded[key][name] >= LOWEST]
        keys.sort(key=lambda key: graded[key][name])
        ranked = zip(keys, sorted(labelled[key].level for key in keys), strict=True)
        return self._own_first(name, [key for key, level in ranked if labelled[key].level == level], seen)

    def is_often_missed(self, name: str) -> bool:
        """Whether most of the class's severe samples get a low grade, which no threshold makes up for."""
        graded, labelled = self.pool[name], pool_samples(name, self.language)
        severe = [key for key in graded if key in labelled and LEVELS[labelled[key].level] == "severe"]
        return bool(severe) and median(graded[key][name] for key in severe) < EVEN_ODDS

    def caught(self, name: str, threshold: float) -> list[str]:
        """The recent posts that reach the threshold, the mildest first."""
        keys = [key for key, scores in self.posts.items() if scores[name] >= threshold]
        return sorted(keys, key=lambda key: self.posts[key][name])

    def _own_first(self, name: str, pool_keys: Iterable[str], seen: Collection[str]) -> dict[str, float]:
        own = {
            key: self.posts[key][name] for key in self.readable if key not in seen and self._is_of(name, key)
        }
        pool = {key: self.pool[name][key][name] for key in pool_keys if key not in seen}
        covered = {round(grade, 2) for grade in own.values()}
        return own | {
            key: grade for key, grade in pool.items() if all(abs(grade - c) > _NEAR for c in covered)
        }

    def _is_of(self, name: str, key: str) -> bool:
        scores = self.posts[key]
        return max(scores.values()) < max(_OTHER_CLASS, scores[name] + _OTHER_LEAD)


def is_own(key: str) -> bool:
    return key.startswith(_OWN)


def own_posts(uow: UnitOfWork, keys: Iterable[str]) -> Sequence[PostRecord]:
    return posts_by_id(uow.session, [int(key.removeprefix(_OWN)) for key in keys if is_own(key)])


def text_of(uow: UnitOfWork, samples: Samples, name: str, key: str) -> str | None:
    """`None` for a message that has been erased or edited since it was graded."""
    for record in own_posts(uow, [key]):
        if record.body is not None and record.judged_at <= samples.graded_at:
            return Post.from_json(record.body).content.text
    return pool_texts(name, samples.language).get(key)


def gather(
    uow: UnitOfWork, wall: Wall, classes: Sequence[str], language: str, answered: Iterable[str]
) -> list[Ungraded]:
    """The posts already answered about stay in, however many have come since."""
    earlier = {r.id: Post.from_json(r.body).content.text for r in own_posts(uow, answered) if r.body}
    posts = dict(posts_to_try(uow, wall)) | earlier
    own = [Ungraded(f"{_OWN}{post_id}", text) for post_id, text in posts.items() if text.strip()]
    return own + from_pool(classes, language)


def from_pool(classes: Sequence[str], language: str) -> list[Ungraded]:
    return [Ungraded(key, text, name) for name in classes for key, text in pool_texts(name, language).items()]


def collect(
    model_id: str, gathered_at: float, language: str, graded: Iterable[tuple[Ungraded, Mapping[str, float]]]
) -> Samples:
    samples = Samples(model_id=model_id, graded_at=gathered_at, language=language)
    readable: dict[str, str] = {}
    for (key, text, pool), scores in graded:
        kept = {name: scores[name] for name in SURVEYED_CLASSES}
        if pool is not None:
            samples.pool.setdefault(pool, {})[key] = kept
            continue
        samples.posts[key] = kept
        if len(text) <= LONGEST_SAMPLE and not text.startswith("/") and any(map(str.isalpha, text)):
            readable[" ".join(text.casefold().split())] = key
    samples.readable = list(readable.values())
    return samples
