"""`/teach` and `/lessons`."""

import re
from dataclasses import replace
from typing import NamedTuple

from classifier.grades import ABUSE_CLASSES
from classifier.pictures.neighbours import ACCEPTABLE
from handlers.registry import Right, button, command
from handlers.request import Request, UserError
from handlers.routing.subjects import answered_subject
from handlers.routing.targets import answered_post
from handlers.screens.cards import decision_button
from handlers.screens.paging import Page
from handlers.telegram.posts import read_post
from handlers.telegram.sending import press, rows
from handlers.texts import Text, general, inert, lines, paragraphs
from handlers.texts import lessons as words
from handlers.texts.members.times import ago
from moderation.core.post import Post
from moderation.learning import text_lessons
from moderation.learning.picture_lessons import remove_picture_lesson, teach_picture
from moderation.learning.text_lessons import NOT, OK, TEACHABLE, spoken_label
from moderation.walls.rulebook import rules_of
from rules.terms.content import say_class
from storage.tables.lessons import lessons_of
from storage.tables.pictures import lessons_on
from storage.tables.posts import PostRecord
from translation import formats
from translation.phrases import Phrase, Words, phrase

_PAGE = 8
_SHOWN_SECONDS = 300
_LABEL = re.compile(r"(not[\s:_-]+)?(\S+)\s*(.*)", re.IGNORECASE | re.DOTALL)
_FINE = ("okay", "fine", "good", "clean", "neutral", "ham")
# For texts only: a picture's label is whatever the admin calls it.
_SYNONYMS = {
    "abuse": ("toxic", "abusive"),
    "violence": ("threat", "violent"),
    "vulgar": ("swearing", "profanity"),
    "offensive": ("insult",),
    "sex": ("sexual",),
    "spam": ("scam", "advert"),
    "politics": ("political",),
}
_TEXT_LABELS = frozenset(TEACHABLE).union(*_SYNONYMS.values())
_TEXT, _PICTURE = "t", "p"


class _Entry(NamedTuple):
    taught_at: float
    kind: str
    id: int
    label: str
    source: Phrase
    shown: Words


@command("teach", phrase("on a reply: this is spam, hate, ok…"), Right.DELETE, usage=phrase("LABEL"))
def teach(request: Request) -> None:
    found = _LABEL.fullmatch(request.text)
    if found is None:
        raise UserError(_how())
    name = found[2].lower().strip(".,:")
    label, typed_text = (NOT if found[1] else "") + (OK if name in _FINE else name), found[3]
    post, record = _subject(request)
    if post is None:
        if not typed_text:
            raise UserError(words.WORDS_GONE if record else _how())
        _teach_text(request, typed_text, label, request.user.id, None)
        return
    if not post.has_picture and post.more_pictures and label not in _TEXT_LABELS:
        post = post.showing(post.more_pictures[0])
    # A picture's caption may be harmless, and must not be learned as spam for the company that it keeps.
    if post.has_picture and not label.startswith(NOT):
        teach_picture(request.uow, request.wall, request.user.id, post, label, answer_in=request.chat_id)
        if label != OK or not text_lessons.can_be_taught(post.content.text):
            return
    _teach_text(request, post.content.text, label, post.sender.id, record)


@command("lessons", phrase("see and remove what I was taught"), Right.ADMIN, place="private")
@button("lessons", Right.ADMIN)
def list_lessons(request: Request) -> None:
    _show_list(request, request.number(0) if request.args else 0)


@button("unteach", Right.DELETE)
def remove_lesson(request: Request) -> None:
    remove = remove_picture_lesson if request.arg(0) == _PICTURE else text_lessons.remove_lesson
    was_there = remove(request.uow, request.wall, request.user.id, request.number(1))
    request.toast = words.FORGOTTEN if was_there else words.ALREADY_GONE
    if len(request.args) > 2:
        _show_list(request, request.number(2))
    else:
        request.show(request.toast)


def _subject(request: Request) -> tuple[Post | None, PostRecord | None]:
    """What the command answers or, failing that, the picture that it is the caption of."""
    record = answered_subject(request, Right.DELETE)
    if record is not None and record.body is not None:
        return Post.from_json(record.body), record
    answered = answered_post(request)
    if answered is not None and answered.sender.id != request.context.me.id:
        return answered, record
    if record is not None:
        return None, record
    # The bot's own message may show a picture from a personal wall. Its words are not the visitor's.
    for shown in (read_post(request.message), answered):
        if shown is not None and shown.has_picture:
            return replace(shown, content=replace(shown.content, text="")), None
    return None, None


def _teach_text(request: Request, text: str, label: str, author_id: int, record: PostRecord | None) -> None:
    uow, wall, typed = request.uow, request.wall, label.removeprefix(NOT)
    name = next((name for name, synonyms in _SYNONYMS.items() if typed in synonyms), typed)
    label = label.removesuffix(typed) + name
    if label != OK and name not in TEACHABLE:
        raise UserError(paragraphs(words.UNKNOWN_LABEL.format(label=inert(label.replace(":", " "))), _how()))
    if not text_lessons.can_be_taught(text):
        raise UserError(words.NO_WORDS)
    before = uow.grader.grade(uow.session, wall, text).scores
    try:
        lesson = text_lessons.teach(uow, wall, request.user.id, text, label, author_id)
    except text_lessons.TooManyLessonsError:
        raise UserError(words.FULL.format(count=text_lessons.MOST_LESSONS)) from None
    after = uow.grader.grade(uow.session, wall, text).scores
    moved = max(TEACHABLE, key=before.__getitem__) if label == OK else name
    is_unwanted = label in TEACHABLE
    buttons = [press(words.FORGET, "unteach", wall.id, _TEXT, lesson.id)]
    if is_unwanted and record is not None and record.is_visible:
        buttons.append(decision_button(uow, words.REMOVE_MESSAGE, "reject", record))
    elif not is_unwanted and record is not None and record.fate == "removed" and record.review != "approved":
        buttons.append(decision_button(uow, words.RESTORE_MESSAGE, "approve", record))
    told = lines(
        words.LEARNED.format(label=spoken_label(label)),
        words.MOVED.format(
            name=say_class(moved),
            before=formats.number(before[moved], 2),
            after=formats.number(after[moved], 2),
        )
        if abs(after[moved] - before[moved]) >= 0.01
        else None,
        words.NO_RULE.format(name=say_class(name), term=name)
        if is_unwanted and not _is_asked_about(request, name)
        else None,
    )
    request.reply(told, [buttons], tidy_after=_SHOWN_SECONDS)


def _is_asked_about(request: Request, name: str) -> bool:
    covering = {name, "abuse"} if name in ABUSE_CLASSES else {name}
    return any(rule.classes & covering for rule in rules_of(request.wall))


def _show_list(request: Request, number: int) -> None:
    if not request.is_private:
        raise UserError(general.STALE_BUTTON)
    uow, wall = request.uow, request.wall
    entries = [
        _Entry(
            lesson.taught_at,
            _TEXT,
            lesson.id,
            spoken_label(lesson.label),
            words.TAUGHT if lesson.post_id is None else words.DECIDED,
            inert(" ".join(lesson.text.split()), 160),
        )
        for lesson in lessons_of(uow.session, wall)
    ]
    entries += [
        _Entry(
            lesson.taught_at,
            _PICTURE,
            lesson.id,
            _say_picture_label(lesson.label),
            words.TAUGHT,
            words.A_PICTURE,
        )
        for lesson in lessons_on(uow.session, wall)
    ]
    if not entries:
        request.show(words.EMPTY)
        return
    page = Page.of(sorted(entries, reverse=True), number, _PAGE)
    listed = [
        words.LINE.format(
            number=place,
            label=e.label,
            source=e.source.format(when=ago(uow.now - e.taught_at)),
            text=e.shown,
        )
        for place, e in page.numbered
    ]
    removers = [
        press(words.REMOVE.format(number=place), "unteach", wall.id, entry.kind, entry.id, page.number)
        for place, entry in page.numbered
    ]
    text = paragraphs(words.LIST.format(count=len(entries)), listed)
    request.show(text, [*rows(removers, 4), page.arrows("lessons", wall.id)])


def _say_picture_label(label: str) -> str:
    """Any other label is the admin's own word."""
    return spoken_label(OK) if label == ACCEPTABLE else label


def _how() -> Text:
    return words.HOW.format(classes=formats.series(map(inert, TEACHABLE)))
