"""Grading `/setup`'s samples in short steps, between which the bot goes on moderating."""

from collections.abc import Mapping, Sequence
from functools import partial

from classifier.survey_pool import pool_language
from handlers.effects.context import EffectContext, effect_handler
from handlers.screens.cards import headed
from handlers.screens.setup_questions import present_screen
from handlers.telegram.sending import edit, send
from handlers.texts import lines
from moderation.core.unit_of_work import UnitOfWork
from moderation.setup.samples import Samples, Ungraded, collect, gather
from moderation.setup.survey import GRADE_SAMPLES, Setup
from storage.tables.walls import Wall

_STEP = 25


@effect_handler(GRADE_SAMPLES, for_admins=True)
async def grade_samples(context: EffectContext) -> None:
    found = await context.run(partial(_gather, context))
    if found is None:
        return
    wall, gathered_at, language, ungraded = found
    grader, scores = context.transactions.grader, list[Mapping[str, float]]()
    for start in range(0, len(ungraded), _STEP):
        texts = [each.text for each in ungraded[start : start + _STEP]]
        await context.grade_ahead(texts, wall.title)
        scores += await context.run(partial(_with_lessons, wall, texts))
    samples = collect(grader.classifier.model_id, gathered_at, language, zip(ungraded, scores, strict=True))
    await context.finish(partial(_go_on, context, samples))


def _setup_of(context: EffectContext, uow: UnitOfWork) -> Setup | None:
    wall = uow.session.get(Wall, context.payload["wall_id"])
    return Setup.find(uow, wall, context.chat_id) if wall else None


def _gather(context: EffectContext, uow: UnitOfWork) -> tuple[Wall, float, str, list[Ungraded]] | None:
    setup = _setup_of(context, uow)
    if setup is None:
        return None
    answered = [step.sample for step in setup.progress.steps if step.sample]
    language = pool_language(setup.progress.language)
    return setup.wall, uow.now, language, gather(uow, setup.wall, setup.progress.classes, language, answered)


def _with_lessons(wall: Wall, texts: Sequence[str], uow: UnitOfWork) -> list[Mapping[str, float]]:
    return [uow.grader.grade(uow.session, wall, text).scores for text in texts]


def _go_on(context: EffectContext, samples: Samples, uow: UnitOfWork) -> None:
    setup = _setup_of(context, uow)
    if setup is None:
        return
    setup.take_grades(samples)
    if (message_id := setup.progress.waiting_in) is None:
        return
    text, buttons = present_screen(setup, message_id)
    if message_id:
        edit(uow, context.chat_id, message_id, headed(setup.wall, lines(text)), buttons)
    else:
        send(uow, context.chat_id, headed(setup.wall, lines(text)), buttons)
