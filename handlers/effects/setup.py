"""Grading `/setup`'s samples in short steps, between which the bot goes on moderating."""

import asyncio
from collections.abc import Mapping, Sequence
from functools import partial

from handlers.effects.context import Line, carrier
from handlers.screens.cards import headed
from handlers.screens.setup_questions import present_screen
from handlers.telegram.sending import edit, send
from moderation.core.unit_of_work import Desk
from moderation.setup.samples import Samples, Ungraded, collect, gather
from moderation.setup.survey import GRADE_SAMPLES, Setup
from storage.tables.walls import Wall

_STEP = 25


@carrier(GRADE_SAMPLES)
async def grade_samples(line: Line) -> None:
    found = await line.run(partial(_gather, line))
    if found is None:
        return
    wall, gathered_at, ungraded = found
    grader, scores = line.office.grader, list[Mapping[str, float]]()
    for start in range(0, len(ungraded), _STEP):
        texts = [each.text for each in ungraded[start : start + _STEP]]
        await asyncio.to_thread(grader.prepare, [(text, wall.title) for text in texts])
        scores += await line.run(partial(_with_lessons, wall, texts))
    samples = collect(grader.classifier.model_id, gathered_at, zip(ungraded, scores, strict=True))
    await line.finish(partial(_go_on, line, samples))


def _setup_of(line: Line, desk: Desk) -> Setup | None:
    wall = desk.session.get(Wall, line.payload["wall_id"])
    return Setup.find(desk, wall, line.chat_id) if wall else None


def _gather(line: Line, desk: Desk) -> tuple[Wall, float, list[Ungraded]] | None:
    setup = _setup_of(line, desk)
    if setup is None:
        return None
    answered = [step.sample for step in setup.progress.steps if step.sample]
    return setup.wall, desk.now, gather(desk, setup.wall, setup.progress.classes, answered)


def _with_lessons(wall: Wall, texts: Sequence[str], desk: Desk) -> list[Mapping[str, float]]:
    return [desk.grader.grade(desk.session, wall, text).scores for text in texts]


def _go_on(line: Line, samples: Samples, desk: Desk) -> None:
    setup = _setup_of(line, desk)
    if setup is None:
        return
    setup.take_grades(samples)
    if (message_id := setup.progress.waiting_in) is None:
        return
    text, buttons = present_screen(setup, message_id)
    if message_id:
        edit(desk, line.chat_id, message_id, headed(setup.wall, text), buttons)
    else:
        send(desk, line.chat_id, headed(setup.wall, text), buttons)
