"""Getting an appeal's card to the admins, and redrawing it."""

import logging
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from handlers.effects.card_readers import is_still_admin, is_unreachable, may_read, redirect_cards
from handlers.effects.context import EffectContext, effect_handler
from handlers.screens.appeal_card import appeal_card
from handlers.screens.cards import headed
from handlers.telegram.api import RefusedError, UpgradedError
from handlers.telegram.sending import text_params
from moderation.core.unit_of_work import UnitOfWork
from moderation.review.cards import answerable_for
from moderation.review.sanction_appeals import APPEAL_CARD
from storage.engine.base import Json
from storage.tables.appeals import Appeal, lock_appeal

log = logging.getLogger(__name__)


class _Card(NamedTuple):
    params: Json
    message_id: int | None  # of the copy that is there already
    group_id: int
    admin_id: int | None


@effect_handler(APPEAL_CARD, for_admins=True)
async def deliver_appeal(context: EffectContext) -> None:
    card = await context.run(partial(_draw, context))
    if card is None:
        return
    if not await is_still_admin(context, card.group_id, card.admin_id):
        await context.finish(partial(_redirect, context, "no admin"))
    elif card.message_id is not None:
        await context.pacer.wait_to_send(context.chat_id)
        with suppress(RefusedError, UpgradedError):
            await context.call("editMessageText", message_id=card.message_id, **card.params)
    else:
        await _send(context, card)


async def _send(context: EffectContext, card: _Card) -> None:
    try:
        sent = await context.call("sendMessage", **card.params)
    except RefusedError as refusal:
        if is_unreachable(context.chat_id, refusal):
            await context.finish(partial(_redirect, context, "unreachable"))
        else:
            log.warning("Telegram refused an appeal's card in chat %s: %s", context.chat_id, refusal)
        return

    def note_sent(uow: UnitOfWork) -> None:
        if appeal := lock_appeal(uow.session, context.payload["appeal_id"]):
            appeal.copies = {**(appeal.copies or {}), str(context.chat_id): sent["message_id"]}
            # It may have been decided, added to or erased while this copy was on its way.
            if _params(uow, appeal) != card.params:
                APPEAL_CARD.emit(uow, context.chat_id, appeal_id=appeal.id)

    await context.finish(note_sent)


def _draw(context: EffectContext, uow: UnitOfWork) -> _Card | None:
    appeal = uow.session.get(Appeal, context.payload["appeal_id"])
    if appeal is None:
        return None
    wall, message_id = uow.wall(appeal.wall_id), (appeal.copies or {}).get(str(context.chat_id))
    if message_id is None and not appeal.is_open:
        return None
    if not may_read(uow, wall, context.chat_id):
        _redirect(context, "no admin", uow)
        return None
    return _Card(_params(uow, appeal), message_id, wall.chat_id, answerable_for(uow, wall, context.chat_id))


def _params(uow: UnitOfWork, appeal: Appeal) -> Json:
    text, buttons = appeal_card(uow, appeal)
    return text_params(headed(uow.wall(appeal.wall_id), text), buttons)


def _redirect(context: EffectContext, cause: str, uow: UnitOfWork) -> None:
    """An appeal that nobody has got is announced again, to whoever is left."""
    if appeal := lock_appeal(uow.session, context.payload["appeal_id"]):
        redirect_cards(context.chat_id, appeal.wall_id, (), cause, uow)
        if not appeal.copies:
            appeal.announced_at = None
