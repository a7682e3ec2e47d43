"""What `/setup` shows, up to the last question."""

from classifier.survey_pool import POOL_LANGUAGES
from handlers.screens.setup_summary import summary
from handlers.telegram.sending import Keyboard, press, rows
from handlers.texts import general, lines, paragraphs
from handlers.texts import setup as words
from moderation.setup.findings import can_stop_early
from moderation.setup.progress import CLASSES_A_ROUND, EVERY_CLASS, QUESTIONS
from moderation.setup.samples import LONGEST_SAMPLE, is_own
from moderation.setup.survey import Question, Setup
from rules.scoring.thresholds import BANDS, PER_BAND, SURE
from storage.engine.base import Json
from translation.formats import all_of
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
    progress, wall_id = setup.progress, setup.wall.id
    topics = [words.CLASS_NAMES[name] for name in progress.by_urgency]
    first, later = topics[:CLASSES_A_ROUND], topics[CLASSES_A_ROUND:]
    text = paragraphs(
        lines(
            words.QUICK_LENGTH.format(count=QUESTIONS, topics=all_of(first)) if first else None,
            words.LATER_TOPICS.format(topics=all_of(later)) if later else None,
        ),
        words.SAMPLES_LANGUAGE.format(language=words.LANGUAGE_NAMES[progress.language])
        if progress.language in POOL_LANGUAGES
        else words.SAMPLES_IN_ENGLISH,
        words.WARNING,
    )
    return text, [
        [press(words.START_QUICK, "setupstart", wall_id, "quick")],
        [press(words.START_FULL.format(count=len(topics) * BANDS * PER_BAND), "setupstart", wall_id, "full")],
        [_back(setup), _cancel(setup)],
    ]


def _question(setup: Setup, question: Question) -> tuple[Words, Keyboard]:
    name, is_full, wall_id = question.name, setup.progress.is_full, setup.wall.id
    text = paragraphs(
        _heading(setup, name),
        lines(
            _sample(question),
            words.ASK_FULL if is_full else words.ASK,
        ),
    )
    moves = [_back(setup), press(words.SKIP, "setupskip", wall_id, name, question.key)]
    if not is_full:
        return text, [
            *_answers(setup, question),
            [*moves, press(words.STOP, "setupstop", wall_id, EVERY_CLASS)],
        ]
    skip_class = words.SKIP_CLASS.format(name=words.CLASSES_IN_BUTTONS[name])
    stop = words.ENOUGH if can_stop_early(setup.answers(name)) else skip_class
    return text, [
        *_answers(setup, question),
        moves,
        [_cancel(setup), press(stop, "setupstop", wall_id, name)],
    ]


def _sample(question: Question) -> list[Words]:
    """The pool's adverts cost no tap to read. Members' own messages can hold anything."""
    if question.name == "spam" and not is_own(question.key):
        return [words.FROM_POOL_SHOWN, words.shown(question.text, LONGEST_SAMPLE)]
    source = words.FROM_WALL if is_own(question.key) else words.FROM_POOL
    return [source, words.hidden(question.text, LONGEST_SAMPLE)]


def _heading(setup: Setup, name: str) -> Words:
    progress, label = setup.progress, words.CLASS_NAMES[name]
    if not progress.is_full:
        number = progress.round_answers + 1
        return words.QUICK_HEADING.format(name=label, number=number, total=progress.round_length)
    return words.FULL_HEADING.format(
        name=label,
        place=progress.classes.index(name) + 1,
        classes=len(progress.classes),
        number=len(setup.answers(name)) + 1,
        total=BANDS * PER_BAND,
    )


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
