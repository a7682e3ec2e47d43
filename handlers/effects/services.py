"""Asking outside services about posts, and judging the posts again."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

from handlers.effects.context import EffectContext, effect_handler
from handlers.services.limits import AT_ONCE, CallLimits
from handlers.services.opinion import grades_of
from handlers.services.spammer_list import is_listed
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.judge import judge_again
from moderation.services.answers import is_current, listing_question, opinion_question
from moderation.services.facts import ASK_LIST, ASK_OPINION
from moderation.services.offered import Endpoint
from moderation.services.options import online_list_of, opinion_of
from storage.engine.base import Json
from storage.tables.posts import lock_post, posts_by_id
from storage.tables.service_answers import find_answer, store_answer
from storage.tables.walls import Wall


class _Question(NamedTuple):
    key: str
    person_id: int
    endpoint: Endpoint
    ask: Callable[[], Awaitable[Json]]


# `None` if the wall has turned the service off since.
_QuestionAbout = Callable[[UnitOfWork, Wall, Post], _Question | None]
_limits: WeakKeyDictionary[Endpoint, CallLimits] = WeakKeyDictionary()


@effect_handler(ASK_LIST, batch=AT_ONCE)
async def ask_list(context: EffectContext) -> None:
    await _ask_and_judge(context, _listing)


@effect_handler(ASK_OPINION, batch=AT_ONCE)
async def ask_opinion(context: EffectContext) -> None:
    await _ask_and_judge(context, _opinion)


def _listing(uow: UnitOfWork, wall: Wall, post: Post) -> _Question | None:
    endpoint, person_id = online_list_of(uow.policy.services, wall), post.sender.id
    if endpoint is None:
        return None

    async def ask() -> Json:
        return {"listed": await is_listed(endpoint, person_id)}

    return _Question(listing_question(endpoint, person_id), person_id, endpoint, ask)


def _opinion(uow: UnitOfWork, wall: Wall, post: Post) -> _Question | None:
    endpoint = opinion_of(uow.policy.services, wall)
    if endpoint is None:
        return None
    ask = partial(grades_of, endpoint, post.content)
    return _Question(opinion_question(endpoint, post.content), post.sender.id, endpoint, ask)


async def _ask_and_judge(context: EffectContext, question_about: _QuestionAbout) -> None:
    post_ids = [effect.payload["post_id"] for effect in context.effects]

    def open_questions(uow: UnitOfWork) -> list[_Question]:
        found = (
            question_about(uow, uow.wall(record.wall_id), Post.from_json(record.body))
            for record in posts_by_id(uow.session, post_ids)
            if record.body is not None
        )
        # In a raid, the first copy answers for all the others.
        distinct = {question.key: question for question in found if question}
        return [
            each for key, each in distinct.items() if not is_current(find_answer(uow.session, key), uow.now)
        ]

    questions = await context.run(open_questions)
    answers = await asyncio.gather(*(_answer(context, question) for question in questions))

    def settle(uow: UnitOfWork) -> None:
        for question, answer in zip(questions, answers, strict=True):
            store_answer(uow.session, question.key, question.person_id, answer, uow.now)
        for post_id in post_ids:
            if record := lock_post(uow.session, post_id):
                judge_again(uow, record, even_if_removed=True)

    await context.finish(settle)


async def _answer(context: EffectContext, question: _Question) -> Json | None:
    limits = _limits.setdefault(question.endpoint, CallLimits(question.endpoint, context.transactions.clock))
    return await limits.call(question.ask)
