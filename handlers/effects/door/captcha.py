"""Posting captchas, few however many are due, and tidying them away."""

from functools import partial
from typing import NamedTuple

from handlers.effects.calls import call_in_topic
from handlers.effects.context import EffectContext, effect_handler
from handlers.request import wall_name
from handlers.screens.captcha import own_prompt, prompt_for_many
from handlers.telegram.api import RefusedError
from handlers.telegram.sending import edit, tidy_away
from handlers.texts.members import captcha as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.door.challenges import CAPTCHA_SECONDS, CLOSE_PROMPT, PROMPT, close_prompt, give_up_asking
from storage.engine.base import Json
from storage.tables import challenges
from storage.tables.challenges import Challenge

_OWN_PROMPTS_A_MINUTE, _MINUTE = 3, 60


class _Prompt(NamedTuple):
    challenge_ids: list[int]
    params: Json
    is_shared: bool = False


@effect_handler(PROMPT, batch=500)
async def post_prompts(context: EffectContext) -> None:
    """Each prompt is recorded as soon as it is sent, so a second run sends only the rest."""
    while prompt := await context.run(partial(_next_prompt, context)):
        try:
            sent = await call_in_topic(context, "sendMessage", **prompt.params)
        except RefusedError:
            await context.run(partial(_give_up, prompt))
        else:
            await context.run(partial(_note_sent, prompt, context.chat_id, sent["message_id"]))

    def tidy(uow: UnitOfWork) -> None:
        for message_id in filter(None, {effect.payload.get("replaces") for effect in context.effects}):
            tidy_away(uow, context.chat_id, message_id)

    await context.finish(tidy)


@effect_handler(CLOSE_PROMPT, batch=500)
async def close_prompts(context: EffectContext) -> None:
    def close(uow: UnitOfWork) -> None:
        by_prompt = {(each.prompt_chat_id, each.prompt_id): each for each in _challenges_of(context, uow)}
        for (chat_id, message_id), challenge in by_prompt.items():
            if chat_id is None or message_id is None or challenge.is_open:
                continue
            if challenge.private_chat_id is not None:
                title = wall_name(uow.wall(challenge.wall_id))
                edit(uow, chat_id, message_id, words.REQUEST_ENDED[challenge.state].format(title=title))
            elif not challenges.is_prompt_in_use(uow.session, challenge):
                tidy_away(uow, chat_id, message_id)

    await context.finish(close)


def _challenges_of(context: EffectContext, uow: UnitOfWork) -> list[Challenge]:
    return list(
        challenges.challenges_by_id(uow.session, [e.payload["challenge_id"] for e in context.effects])
    )


def _next_prompt(context: EffectContext, uow: UnitOfWork) -> _Prompt | None:
    waiting = [each for each in _challenges_of(context, uow) if each.is_open and each.prompt_id is None]
    if not waiting:
        return None
    first, wall, since = waiting[0], uow.wall(waiting[0].wall_id), uow.now - _MINUTE
    posted = challenges.count_own_prompts(uow.session, wall.id, since)
    if first.private_chat_id is not None or posted + len(waiting) <= _OWN_PROMPTS_A_MINUTE:
        return _Prompt([first.id], own_prompt(uow, wall, first))
    # An older one may have scrolled out of sight.
    showing = challenges.shared_prompt(uow.session, wall.id, context.chat_id, since)
    if showing is None:
        return _Prompt([each.id for each in waiting], prompt_for_many(wall), is_shared=True)
    for challenge in waiting:
        challenge.prompt_chat_id, challenge.prompt_id = showing.prompt_chat_id, showing.prompt_id
        challenge.prompted_at, challenge.is_prompt_shared = showing.prompted_at, True
        challenge.ends_at = uow.now + CAPTCHA_SECONDS.of(wall)
    return None


def _note_sent(prompt: _Prompt, chat_id: int, message_id: int, uow: UnitOfWork) -> None:
    for challenge in challenges.challenges_by_id(uow.session, prompt.challenge_ids):
        challenge.prompt_chat_id, challenge.prompt_id, challenge.prompted_at = chat_id, message_id, uow.now
        challenge.is_prompt_shared = prompt.is_shared
        if challenge.is_open:
            challenge.ends_at = uow.now + CAPTCHA_SECONDS.of(uow.wall(challenge.wall_id))
        else:
            close_prompt(uow, challenge)


def _give_up(prompt: _Prompt, uow: UnitOfWork) -> None:
    for challenge in challenges.challenges_by_id(uow.session, prompt.challenge_ids):
        if challenge.is_open:
            give_up_asking(uow, challenge)
