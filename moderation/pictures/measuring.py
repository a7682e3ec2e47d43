"""Measuring a picture, which is slow and happens outside any transaction, and storing what was found."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from PIL import Image

from classifier.pictures import ocr
from classifier.pictures.descriptors import describe
from classifier.pictures.hashing import hash_picture
from classifier.pictures.image_model import load_image_model
from moderation.core.unit_of_work import UnitOfWork
from moderation.pictures.needs import Need
from storage.tables.pictures import open_seen_picture

log = logging.getLogger(__name__)
T = TypeVar("T")


@dataclass(frozen=True)
class Measures:
    """`None` is unknown or not asked for."""

    descriptor: bytes | None = None
    signature: bytes | None = None
    words: str | None = None
    model_grades: dict[str, float] | None = None
    # Why nothing is known: "damaged", "oversized" or "unreachable".
    failure: str | None = None


def measure(picture: Image.Image, needs: Need, image_model: str | None) -> Measures:
    found = hash_picture(picture)
    words = grades = None
    if Need.WORDS in needs:
        words = _or_unknown("read a picture's words", lambda: ocr.read_words(picture))
    if Need.MODEL in needs and image_model:
        grades = _or_unknown("grade a picture", lambda: load_image_model(image_model).grade(picture))
    return Measures(describe(picture), found.signature if found else None, words, grades)


def keep_measures(uow: UnitOfWork, media_id: str, needs: Need, measures: Measures) -> None:
    """A failure leaves alone what was learned of the file before."""
    seen = open_seen_picture(uow.session, media_id, uow.now)
    seen.seen_at, found = uow.now, Need.NOTHING
    if measures.descriptor is not None:
        found |= Need.LOOKS
        if seen.descriptor is None:
            seen.descriptor, seen.signature = measures.descriptor, measures.signature
    if measures.words is not None:
        found |= Need.WORDS
        seen.words = measures.words
    if Need.MODEL in needs:
        found |= Need.NOTHING if measures.model_grades is None else Need.MODEL
        seen.model, seen.model_grades = uow.policy.image_model, measures.model_grades
    is_final = measures.failure in ("damaged", "oversized")
    seen.tried = int(seen.tried | needs | found)
    seen.missed = int(Need(seen.missed | (0 if is_final else needs)) & ~found)


def _or_unknown(what: str, work: Callable[[], T]) -> T | None:
    """An engine that fails costs only its own fact."""
    try:
        return work()
    except Exception as error:
        log.error("Cannot %s: %s", what, error)
        return None
