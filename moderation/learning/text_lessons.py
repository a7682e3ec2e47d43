"""Teaching a wall's grades, by `/teach` and by decisions."""

import secrets

from classifier.grades import CLASSES
from moderation.core.deeds import Deed
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.pictures.facts import borrowed_words, with_words, words_of
from moderation.privacy.erasers import on_forget
from moderation.walls.options import Option
from moderation.walls.rulebook import rules_of, thresholds_of
from rules.evaluation.evidence import read_evidence
from rules.language.parser import parse_rule
from rules.terms.content import say_class
from storage.tables.lessons import Lesson, lesson_from, lessons_of, lessons_quoting
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall
from translation.phrases import phrase

OK, NOT = "ok", "not:"
TEACHABLE = tuple(name for name in CLASSES if name != "neutral")
MOST_LESSONS = 300
LONGEST_TEXT = 4096

LEARNS_FROM_DECISIONS = Option(
    "learning",
    phrase("Learn from decisions"),
    phrase(
        "When an admin approves or rejects a message that I judged by its grade, I treat similar ones alike."
    ),
    True,
    {True: phrase("On", context="setting"), False: phrase("Off", context="setting")},
    for_personal_walls=True,
)


class TooManyLessonsError(ValueError):
    pass


def can_be_taught(text: str) -> bool:
    """The classifier grades only what has letters."""
    return any(map(str.isalpha, text))


def spoken_label(label: str) -> str:
    """In the language being spoken."""
    if label == OK:
        # Translators: the label of a lesson that says a text is acceptable.
        return str(phrase("ok", context="lesson"))
    if label.startswith(NOT):
        # Translators: the label of a lesson, as in "not spam".
        return phrase("not {name}", context="lesson").format(name=say_class(label.removeprefix(NOT)))
    return say_class(label)


def teach(uow: UnitOfWork, wall: Wall, admin_id: int, text: str, label: str, author_id: int) -> Lesson:
    lesson = _store(uow, wall, text, label, author_id, None)
    if lesson is None:
        raise TooManyLessonsError
    uow.audit(wall, admin_id, Deed.TEXT_TAUGHT, label)
    return lesson


def learn_from_decision(uow: UnitOfWork, wall: Wall, record: PostRecord, is_unwanted: bool) -> None:
    """Approving a newcomer's link says nothing of the grades, so only a grade that decided is corrected."""
    _unlearn_opposite(uow, wall, record, is_unwanted)
    if record.body is None or not LEARNS_FROM_DECISIONS.of(wall):
        return
    class_name = deciding_class(record)
    if class_name and can_be_taught(text := graded_text(uow, wall, record)):
        label = class_name if is_unwanted else _approval_label(wall, record, class_name)
        _store(uow, wall, text, label, record.sender_id, record.id)


def graded_text(uow: UnitOfWork, wall: Wall, record: PostRecord) -> str:
    """The post's words, or those that were read in its picture."""
    if record.body is None:
        return ""
    post = Post.from_json(record.body)
    borrowed = borrowed_words(uow, wall, post)
    # The advert was someone else's name or picture, and says nothing of the sender's words.
    if borrowed and uow.grader.untaught(wall, borrowed).scores.get("spam") == (record.scores or {}).get(
        "spam"
    ):
        return ""
    seen = words_of(uow, wall, post)
    # They are graded apart from the caption, and the record keeps the grades of whichever decided.
    if not seen or uow.grader.grade(uow.session, wall, post.content.text).scores == record.scores:
        return post.content.text
    return with_words(post, seen).content.text


def deciding_class(record: PostRecord) -> str | None:
    """The class whose high grade is among the reasons of the rule that won, or that set off a ladder."""
    scores = record.scores or {}
    for match in (record.reasons or {}).get("matches") or ():
        graded = {item.graded_class for item in read_evidence(match["evidence"])}
        cited = [
            name
            for name in TEACHABLE
            if name in graded and (name == record.class_name or scores.get(name, 0) >= 0.5)
        ]
        if cited and not match["undecided"]:
            return max(cited, key=lambda name: scores.get(name, 0))
        if not parse_rule(match["rule"]).uses_record:
            break
    return None


def remove_lesson(uow: UnitOfWork, wall: Wall, admin_id: int, lesson_id: int) -> bool:
    lesson = uow.session.get(Lesson, lesson_id)
    if lesson is None or lesson.wall_id != wall.id:
        return False
    uow.session.delete(lesson)
    _note_change(wall)
    uow.audit(wall, admin_id, Deed.TEXT_LESSON_REMOVED, lesson.label)
    return True


@on_forget
def forget_lessons(uow: UnitOfWork, person_id: int) -> None:
    for lesson in lessons_quoting(uow.session, person_id):
        uow.session.delete(lesson)
        _note_change(uow.wall(lesson.wall_id))


def _unlearn_opposite(uow: UnitOfWork, wall: Wall, record: PostRecord, is_unwanted: bool) -> None:
    """A change of mind takes back what the first decision taught, even if it can teach nothing new."""
    lesson = lesson_from(uow.session, wall, record.id)
    if lesson is not None and (lesson.label in TEACHABLE) != is_unwanted:
        uow.session.delete(lesson)
        _note_change(wall)


def _approval_label(wall: Wall, record: PostRecord, class_name: str) -> str:
    """If another class would catch the message next time, clearing this one alone is not enough."""
    thresholds, scores = thresholds_of(wall), record.scores or {}
    named = {name for rule in rules_of(wall) for name in rule.classes} - {"neutral", class_name}
    return (
        OK if any(scores.get(name, 0) >= min(0.5, thresholds[name]) for name in named) else NOT + class_name
    )


def _store(
    uow: UnitOfWork, wall: Wall, text: str, label: str, author_id: int, post_id: int | None
) -> Lesson | None:
    """The newer word on a text replaces the older. A full wall gives up its oldest lesson from a decision."""
    text, known = text[:LONGEST_TEXT], lessons_of(uow.session, wall)
    alike = (lesson for lesson in known if lesson.text.casefold().split() == text.casefold().split())
    replaced = [lesson for lesson in alike if _overlap(lesson.label, label)]
    # A decision that only agrees with `/teach` must not narrow that lesson, nor make it one that gives way.
    for lesson in replaced if post_id is not None else ():
        if lesson.post_id is None and lesson.label in (label, OK if label.startswith(NOT) else label):
            return lesson
    if not replaced and len(known) >= MOST_LESSONS:
        replaced = [lesson for lesson in known if lesson.post_id is not None][:1]
        if not replaced:
            return None
    for lesson in replaced:
        uow.session.delete(lesson)
    lesson = Lesson(
        wall_id=wall.id, text=text, label=label, author_id=author_id, post_id=post_id, taught_at=uow.now
    )
    uow.session.add(lesson)
    _note_change(wall)
    uow.session.flush()
    return lesson


def _overlap(one: str, other: str) -> bool:
    """A text can be both spam and vulgar, but not both spam and acceptable."""
    return OK in (one, other) or one.removeprefix(NOT) == other.removeprefix(NOT)


def _note_change(wall: Wall) -> None:
    # A step of chance: a change that was rolled back must not share its number with the next one.
    wall.lessons_version += 1 + secrets.randbelow(2**24)
