"""Pictures that admins gave a label."""

from dataclasses import dataclass

from classifier.pictures.hashing import PictureHash, same_picture
from moderation.core.deeds import Deed
from moderation.core.effects import EffectKind
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.pictures.fetching import PICTURE_LANE
from rules.language.errors import RuleError
from rules.language.parser import parse_rule
from storage.tables.pictures import PictureLesson, lessons_on
from storage.tables.walls import Wall

MAX_LESSONS = 500
MAX_LABEL_LENGTH = 32

# wall_id, admin_id, label, post, answer_in
TEACH = EffectKind("teach_picture", PICTURE_LANE, 0)


class TooManyLessonsError(ValueError):
    pass


@dataclass(frozen=True)
class Learned:
    lesson: PictureLesson
    examples: int  # of its label, itself included
    former_label: str | None  # if the picture had been taught before


def teach_picture(
    uow: UnitOfWork, wall: Wall, admin_id: int, post: Post, label: str, answer_in: int | None = None
) -> None:
    """The admin hears the outcome, good or bad, in the chat `answer_in`: by default, the picture's."""
    TEACH.emit(
        uow,
        wall.chat_id,
        wall_id=wall.id,
        admin_id=admin_id,
        label=label,
        post=post.to_json(),
        answer_in=answer_in or post.chat_id,
    )


def read_label(typed: str) -> str | None:
    """The label as rules spell it; `None` if no rule could name it."""
    word = "_".join(typed.lower().split()).removeprefix("image.")
    try:
        rule = parse_rule(f"flag if image.{word}") if len(word) <= MAX_LABEL_LENGTH else None
    except RuleError:
        return None
    return rule.clauses[0].subject if rule is not None and len(rule.clauses) == 1 else None


def learn_picture(
    uow: UnitOfWork, wall: Wall, admin_id: int, label: str, descriptor: bytes, signature: bytes | None
) -> Learned:
    """Teaching a picture again, or a copy of it, replaces what was taught of it before."""
    lessons = lessons_on(uow.session, wall)
    replaced = [old for old in lessons if _is_of_picture(old, descriptor, signature)]
    kept = [old for old in lessons if old not in replaced]
    if len(kept) >= MAX_LESSONS:
        raise TooManyLessonsError
    for old in replaced:
        uow.session.delete(old)
    lesson = PictureLesson(
        wall_id=wall.id, label=label, taught_at=uow.now, descriptor=descriptor, signature=signature
    )
    uow.session.add(lesson)
    uow.session.flush()
    uow.audit(wall, admin_id, Deed.PICTURE_TAUGHT, label)
    examples = 1 + sum(old.label == label for old in kept)
    return Learned(lesson, examples, replaced[0].label if replaced else None)


def remove_picture_lesson(uow: UnitOfWork, wall: Wall, admin_id: int, lesson_id: int) -> bool:
    """False if this wall has no such lesson."""
    lesson = uow.session.get(PictureLesson, lesson_id)
    if lesson is None or lesson.wall_id != wall.id:
        return False
    uow.session.delete(lesson)
    uow.audit(wall, admin_id, Deed.PICTURE_LESSON_REMOVED, lesson.label)
    return True


def _is_of_picture(lesson: PictureLesson, descriptor: bytes, signature: bytes | None) -> bool:
    if lesson.signature and signature:
        return same_picture(PictureHash(lesson.signature), PictureHash(signature))
    return lesson.descriptor == descriptor
