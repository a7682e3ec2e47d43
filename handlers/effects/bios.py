"""Fetching bios, in a lane of their own."""

import asyncio
import logging
from collections.abc import Collection
from weakref import WeakKeyDictionary

from handlers.effects.context import EffectContext, effect_handler
from handlers.telegram.api import BotApi, RefusedError, TryLaterError, UpgradedError
from handlers.telegram.content import word
from moderation.core.turns import TurnSlots
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.judge import judge_again
from moderation.personal_walls.publishing import conclude_after_fetching
from moderation.spammers.bios import FETCH_BIO, fresh_bio, keep_bio
from storage.tables.posts import lock_post
from storage.tables.walls import wall_of_chat

log = logging.getLogger(__name__)

ANSWER_SECONDS = 5
_TRIES = 2
_LONGEST_PAUSE_SECONDS = 30
# Fewer than the connections to Telegram, so that slow answers always leave some for removals.
_AT_ONCE = 4

_slots: WeakKeyDictionary[BotApi, TurnSlots] = WeakKeyDictionary()


@effect_handler(FETCH_BIO, batch=2 * _AT_ONCE)
async def fetch_bios_and_judge(context: EffectContext) -> None:
    asked = [effect.payload for effect in context.effects]
    wall = await context.run(lambda uow: wall_of_chat(uow.session, context.chat_id))
    if wall is None:
        return
    await fetch_bios(context, {payload["person_id"] for payload in asked}, wall.title)

    def settle(uow: UnitOfWork) -> None:
        for payload in asked:
            if record := lock_post(uow.session, payload["post_id"]):
                judge_again(uow, record, even_if_removed=True)
                conclude_after_fetching(uow, uow.wall(record.wall_id), record)

    await context.finish(settle)


async def fetch_bios(context: EffectContext, person_ids: Collection[int], title: str) -> None:
    """Stores each that is not known already. One that cannot be had is stored as unknown."""
    wanted = await context.run(lambda uow: [each for each in person_ids if fresh_bio(uow, each) is None])
    texts = await asyncio.gather(*(_read_bio(context, person_id) for person_id in wanted))
    await context.grade_ahead(filter(None, texts), title)

    def keep(uow: UnitOfWork) -> None:
        for person_id, text in zip(wanted, texts, strict=True):
            keep_bio(uow, person_id, text)

    await context.run(keep)


async def _read_bio(context: EffectContext, person_id: int) -> str | None:
    """A bio that is hidden looks like none. A channel has a description instead."""
    slots, reason, pause = _slots.setdefault(context.api, TurnSlots(_AT_ONCE)), "", 0.0
    for _ in range(_TRIES):
        await asyncio.sleep(pause)
        try:
            async with slots.turn(context.chat_id), asyncio.timeout(ANSWER_SECONDS):
                chat = await context.api.call("getChat", chat_id=person_id)
        except (RefusedError, UpgradedError):
            return None
        except TryLaterError as failure:
            reason, pause = str(failure), min(failure.retry_after or 0.2, _LONGEST_PAUSE_SECONDS)
        except TimeoutError:
            reason = "it took too long"
        else:
            return (word(chat, "bio") or word(chat, "description") or "") if isinstance(chat, dict) else None
    log.warning("Gave up on the bio of %s: %s", person_id, reason)
    return None
