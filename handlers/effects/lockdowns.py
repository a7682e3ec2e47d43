"""Taking a group's permissions away for a lockdown, and putting them back."""

import logging
from functools import partial

from telegram import ChatPermissions

from handlers.effects.cards import REDRAW
from handlers.effects.context import EffectContext, effect_handler
from handlers.effects.rights import own_rights
from handlers.language import language_of
from handlers.routing.admins import note_bot_rights
from handlers.screens.cards import headed
from handlers.telegram.api import RefusedError
from handlers.telegram.sending import Keyboard, press, send
from handlers.texts import lines
from handlers.texts import raids as words
from handlers.texts.members import lockdowns as member_words
from handlers.texts.sanctions import rounded_time_left
from moderation.core.unit_of_work import UnitOfWork
from moderation.raids.lockdown import SET_PERMISSIONS
from rules.language.durations import duration
from storage.engine.base import Json
from storage.tables.cards import merged_messages
from storage.tables.lockdowns import Lockdown, lockdown_of
from storage.tables.walls import Wall
from translation.languages import speaking
from translation.phrases import Phrase

log = logging.getLogger(__name__)

_NOTHING = ChatPermissions.no_permissions().to_dict()
_RETRY_SECONDS = 60
_CARDS_REDRAWN_SECONDS = 3600


@effect_handler(SET_PERMISSIONS)
async def set_permissions(context: EffectContext) -> None:
    lockdown = await context.run(lambda uow: uow.session.get(Lockdown, context.payload["wall_id"]))
    if lockdown is not None and lockdown.is_wanted:
        await _lock(context, lockdown.permissions)
    elif lockdown is not None:
        await _restore(context, lockdown.permissions)


async def _lock(context: EffectContext, kept: Json | None) -> None:
    def keep(permissions: Json, uow: UnitOfWork) -> None:
        uow.session.get_one(Lockdown, context.payload["wall_id"]).permissions = permissions

    # Unless Telegram says otherwise, an earlier try or an earlier command has locked the group.
    is_locked, own_state = kept is not None, None
    try:
        present = (await context.call("getChat")).get("permissions")
        if present is None:
            raise RefusedError("the chat's permissions were not given")
        is_locked = kept is not None and not present.get("can_send_messages")
        if not is_locked:
            # Stored before the call: after it, Telegram no longer knows them.
            await context.run(partial(keep, present))
        await _set(context, dict.fromkeys(present, False))
        is_locked = True
        context.log("locked down")
    except RefusedError as refusal:
        log.warning("Telegram refused to lock down chat %s: %s", context.chat_id, refusal)
        own_state = await own_rights(context)

    def settle(uow: UnitOfWork) -> None:
        wall, lockdown = _read(context, uow, own_state)
        if not is_locked:
            uow.session.delete(lockdown)
            _tell(context, uow, wall, words.NOT_LOCKED if wall.bot_can_restrict else words.NO_RIGHT_TO_LOCK)
        elif lockdown.is_wanted:
            ends_at = lockdown.restore_at
            period = None if ends_at is None else duration(rounded_time_left(ends_at, uow.now))
            news = member_words.LOCKED if period is None else member_words.LOCKED_FOR.fill(period=period)
            _tell(context, uow, wall, news, is_for_group=True, can_lift=True)

    await context.finish(settle)


async def _restore(context: EffectContext, kept: Json | None) -> None:
    is_restored, own_state = True, None
    try:
        if kept is not None:
            await _set(context, kept)
            context.log("ended the lockdown")
    except RefusedError as refusal:
        log.warning("Telegram refused to end the lockdown of chat %s: %s", context.chat_id, refusal)
        is_restored, own_state = False, await own_rights(context)

    def settle(uow: UnitOfWork) -> None:
        wall, lockdown = _read(context, uow, own_state)
        if lockdown.is_wanted:
            return  # An admin has locked it again meanwhile.
        if is_restored:
            uow.session.delete(lockdown)
            _tell(context, uow, wall, member_words.LIFTED, is_for_group=True)
        else:
            lockdown.restore_at = uow.now + (_RETRY_SECONDS if wall.bot_can_restrict else 0)
            _tell(context, uow, wall, words.NOT_LIFTED if wall.bot_can_restrict else words.NO_RIGHT_TO_LIFT)

    await context.finish(settle)


async def _set(context: EffectContext, permissions: Json) -> None:
    """Each is named and independent, or Telegram would make some follow from others."""
    try:
        await context.call(
            "setChatPermissions", permissions=_NOTHING | permissions, use_independent_chat_permissions=True
        )
    except RefusedError as refusal:
        if "not modified" not in str(refusal).replace("_", " "):
            raise


def _read(context: EffectContext, uow: UnitOfWork, own_state: Json | None) -> tuple[Wall, Lockdown]:
    wall = uow.wall(context.payload["wall_id"])
    if own_state is not None:
        note_bot_rights(uow, wall, own_state)
    lockdown = lockdown_of(uow.session, wall, lock=True)
    if lockdown is None:
        raise LookupError("Only this lane deletes a lockdown.")
    return wall, lockdown


def _tell(
    context: EffectContext,
    uow: UnitOfWork,
    wall: Wall,
    news: Phrase,
    *,
    is_for_group: bool = False,
    can_lift: bool = False,
) -> None:
    """Tells whoever asked, and brings the buttons of raid cards in line."""
    asked_in, topic = context.payload["asked_in"], context.payload["topic"]
    if asked_in is not None and asked_in == wall.former_chat_id:
        asked_in = wall.chat_id
    chats = {asked_in, wall.chat_id if is_for_group else None}
    for chat_id in filter(None, chats):
        with speaking(language_of(uow, chat_id)):
            buttons: Keyboard = [[press(words.LIFT, "lockdown", wall.id, "off")]] if can_lift else []
            if chat_id == wall.chat_id:
                send(
                    uow,
                    chat_id,
                    news.format(),
                    buttons,
                    topic=topic,
                    reply_to=context.payload.get("comments"),
                )
            else:
                send(uow, chat_id, headed(wall, lines(news.format())), buttons)
    if chats != {None}:
        for chat_id, message_id in merged_messages(uow.session, wall, uow.now - _CARDS_REDRAWN_SECONDS):
            REDRAW.emit(uow, chat_id, message_id=message_id)
