"""What `/setup` shows, up to the last question."""

from handlers.screens.setup_summary import summary
from handlers.telegram.sending import Keyboard, press, rows
from handlers.texts import general, lines, paragraphs
from handlers.texts import setup as words
from moderation.setup.samples import LONGEST_SAMPLE, is_own
from moderation.setup.survey import Question, Setup
from rules.scoring.thresholds import BANDS, PER_BAND, SURE, USUAL_QUESTIONS
from storage.engine.base import Json
from translation.phrases import Words


def present_screen(setup: Setup, message_id: int) -> tuple[Words, Keyboard]:
    """Stores the progress too. If the samples are not graded yet, that message is rewritten when they are."""
    progress = setup.progress
    needs_grades = progress.stage != "classes" and not progress.is_cancelled and not setup.is_graded
    if needs_grades:
        # From the warning on, so that they are usually ready by the time that it has been read.
        setup.ask_for_grades()
    progress.waiting_in = message_id if needs_grades and progress.stage == "survey" else None
    setup.store()
    if progress.is_cancelled:
        return words.CANCELLED, [[press(words.CARRY_ON, "setupresume", setup.wall.id)]]
    if progress.stage == "classes":
        return _classes(setup)
    if progress.stage == "warning":
        return _warning(setup)
    if needs_grades:
        return words.GRADING, [[_cancel(setup)]]
    question = setup.question()
    return _question(setup, question) if question else summary(setup)


def _classes(setup: Setup) -> tuple[Words, Keyboard]:
    ticks = []
    for name, label in words.CLASS_NAMES.items():
        is_ticked = name in setup.progress.classes
        entry = words.TICKED if is_ticked else words.UNTICKED
        ticks.append(press(entry.format(name=label), "setuptick", setup.wall.id, name, int(not is_ticked)))
    return words.PICK, [*rows(ticks, 2), [_cancel(setup), press(words.NEXT, "setupwarn", setup.wall.id)]]


def _warning(setup: Setup) -> tuple[Words, Keyboard]:
    count, wall_id = len(setup.progress.classes), setup.wall.id
    lengths = words.SURVEY_LENGTHS.format(count=count * USUAL_QUESTIONS, full=count * BANDS * PER_BAND)
    return paragraphs(words.WARNING, lengths), [
        [press(words.START_QUICK, "setupstart", wall_id, "quick")],
        [press(words.START_FULL, "setupstart", wall_id, "full")],
        [_back(setup), _cancel(setup)],
    ]


def _question(setup: Setup, question: Question) -> tuple[Words, Keyboard]:
    name, progress = question.name, setup.progress
    number = len(setup.answers(name)) + 1
    if progress.is_full:
        heading, total = words.FULL_HEADING, BANDS * PER_BAND
    else:
        heading, total = words.QUICK_HEADING, max(USUAL_QUESTIONS, number + 1)
    text = paragraphs(
        heading.format(
            name=words.CLASS_NAMES[name],
            place=progress.classes.index(name) + 1,
            classes=len(progress.classes),
            number=number,
            total=total,
        ),
        lines(
            words.FROM_WALL if is_own(question.key) else words.FROM_POOL,
            words.hidden(question.text, LONGEST_SAMPLE),
            words.ASK_FULL if progress.is_full else words.ASK,
        ),
    )
    skip_class = words.SKIP_CLASS.format(name=words.CLASSES_IN_BUTTONS[name])
    stop = words.ENOUGH if setup.can_stop_early(name) else skip_class
    return text, [
        *_answers(setup, question),
        [_back(setup), press(words.SKIP, "setupskip", setup.wall.id, name, question.key)],
        [_cancel(setup), press(stop, "setupstop", setup.wall.id, name)],
    ]


def _answers(setup: Setup, question: Question) -> Keyboard:
    """The verdict and its certainty take one tap."""

    def answer(label: Words, filters: bool, certainty: int) -> Json:
        return press(
            label, "setupanswer", setup.wall.id, question.name, question.key, int(filters), certainty
        )

    if setup.progress.is_full:
        return [
            [answer(label.format(certainty=certainty), filters, certainty) for certainty in range(SURE + 1)]
            for filters, label in words.FULL_ANSWERS.items()
        ]
    return [
        [answer(to_filter, True, certainty), answer(to_pass, False, certainty)]
        for certainty, (to_filter, to_pass) in words.ANSWERS.items()
    ]


def _back(setup: Setup) -> Json:
    return press(general.BACK, "setupback", setup.wall.id)


def _cancel(setup: Setup) -> Json:
    return press(words.CANCEL, "setupcancel", setup.wall.id)
