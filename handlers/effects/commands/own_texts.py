"""Showing the house rules and the greeting in a group, where one copy of each stands at a time."""

import asyncio
from collections.abc import Callable

from handlers.effects.calls import call_in_topic
from handlers.effects.context import EffectContext, effect_handler
from handlers.screens.own_texts import formatted, greeting_for, message_params
from handlers.telegram.sending import TIDY, link, place_params
from handlers.texts.members import house_rules as words
from moderation.core.effects import SENDING, EffectKind
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.door.greetings import GREET, is_to_be_greeted
from moderation.walls.own_texts import Slot, text_in_use
from storage.engine.base import Json
from storage.queues.inbox import has_arrivals_of
from storage.queues.outbox import Lane
from storage.queues.waiting import hasten_effect, waiting_since
from storage.tables.posts import posts_by_id

# wall_id, topic, comments, tidy_after
SHOW_HOUSE_RULES = EffectKind("show house rules", SENDING, 6)
_LOOKS_AT_BACKLOG, _LOOK_SECONDS = 30, 0.1


def shown_since(uow: UnitOfWork, chat_id: int, slot: Slot) -> float | None:
    """When the copy that still stands was sent."""
    return waiting_since(uow.session, _tidying_key(chat_id, slot))


@effect_handler(SHOW_HOUSE_RULES)
async def show_house_rules(context: EffectContext) -> None:
    def write(uow: UnitOfWork) -> Json | None:
        wall = uow.wall(context.payload["wall_id"])
        if (own := text_in_use(wall, "house_rules")) is None:
            return None
        keep = link(words.READ_IN_PRIVATE, context.me.link("houserules", wall.id))
        params = message_params(words.HEADING, formatted(own), [[keep]])
        return params | place_params(context.payload["topic"], context.payload["comments"])

    await _show(context, "house_rules", write)


@effect_handler(GREET, batch=100)
async def greet(context: EffectContext) -> None:
    def write(uow: UnitOfWork) -> Json | None:
        joins = posts_by_id(uow.session, [effect.payload["post_id"] for effect in context.effects])
        wall = uow.wall(joins[0].wall_id) if joins else None
        if wall is None or (own := text_in_use(wall, "greeting")) is None:
            return None
        newcomers = [Post.from_json(j.body or {}).sender for j in joins if is_to_be_greeted(uow, wall, j)]
        if not newcomers:
            return None
        has_rules = text_in_use(wall, "house_rules") is not None
        buttons = [link(words.READ_THEM, context.me.link("houserules", wall.id))] if has_rules else []
        return message_params("", greeting_for(uow, wall, own, newcomers), [buttons])

    # The first joins of a raid are handled before the others, which would show it to be one.
    for _ in range(_LOOKS_AT_BACKLOG):
        if not await context.run(lambda uow: has_arrivals_of(uow.session, context.chat_id)):
            break
        await asyncio.sleep(_LOOK_SECONDS)
    await _show(context, "greeting", write)


async def _show(context: EffectContext, slot: Slot, write: Callable[[UnitOfWork], Json | None]) -> None:
    if (params := await context.run(write)) is None:
        return
    sent = await call_in_topic(context, "sendMessage", disable_notification=True, **params)

    def replace_earlier(uow: UnitOfWork) -> None:
        chat_id, key = context.chat_id, _tidying_key(context.chat_id, slot)
        hasten_effect(uow.session, key, uow.now)
        uow.lanes_to_wake.add(Lane(chat_id, TIDY.lane))
        TIDY.emit(
            uow,
            chat_id,
            delay=context.payload["tidy_after"],
            key=key,
            message_id=sent["message_id"],
            in_chat=chat_id,
        )

    await context.finish(replace_earlier)


def _tidying_key(chat_id: int, slot: Slot) -> str:
    return f"tidy {slot}:{chat_id}"
