"""Publishing the command menus that Telegram shows when someone types a slash, in each language."""

import asyncio
import hashlib
import logging
from collections.abc import Mapping
from functools import partial
from typing import Any

from handlers.effects.help.private_menu import PRIVATE_MENU
from handlers.language import menu_language
from handlers.screens.help import menus
from handlers.telegram.api import BotApi, RefusedError
from handlers.telegram.retry import keep_trying
from handlers.texts.members.help import DESCRIPTION
from moderation.core.unit_of_work import TransactionRunner, UnitOfWork
from storage.engine.base import Json
from storage.tables.menus import note_published, published_menus
from storage.tables.people import reachable_admins
from translation.languages import ENGLISH, Language, shipped_languages, speaking

log = logging.getLogger(__name__)

_FOR_ANYONE, _FOR_ADMINS = "all_private_chats", "all_chat_administrators"
_SCOPES = {
    _FOR_ANYONE: menus.ANYONE_IN_PRIVATE,
    "all_group_chats": menus.MEMBERS_IN_GROUP,
    _FOR_ADMINS: menus.ADMINS_IN_GROUP,
}
_PAUSE_SECONDS = 0.2
# Telegram's code for the menus of everyone whose language has none.
_ANY_OTHER = ""


async def publish_menus(api: BotApi, transactions: TransactionRunner) -> None:
    """Only what has changed since the last start. A 429 is waited out, and the work goes on from there."""

    async def call(method: str, **params: Any) -> Any:
        return await keep_trying("publish the command menus", lambda: api.call(method, **params))

    usual = _menus_in(menu_language())
    published = await keep_trying(
        "read the command menus", lambda: transactions.run(lambda uow: published_menus(uow.session))
    )
    # The token may be another bot's by now, or someone may have changed the menus by hand.
    shown = await call("getMyCommands", scope={"type": _FOR_ANYONE}) if published else None
    is_as_left = [each["command"] for each in shown or ()] == [
        each["command"] for each in usual[0][_FOR_ANYONE]
    ]
    languages = {_ANY_OTHER: menu_language(), **translated_languages()}
    for code in dict.fromkeys([*languages, *published]):
        language = languages.get(code)
        digest = _digest(usual, language) if language else None
        if is_as_left and digest == published.get(code):
            continue
        entries, description = await asyncio.to_thread(_menus_in, language) if language else ({}, "")
        try:
            for scope in _SCOPES:
                place = {"scope": {"type": scope}, "language_code": code or None}
                if scope in entries:
                    await call("setMyCommands", commands=entries[scope], **place)
                elif code in published:
                    await call("deleteMyCommands", **place)
            await call("setMyDescription", description=description, language_code=code or None)
        except RefusedError as refusal:
            log.warning("Telegram refused the command menus (%s): %s", code or ENGLISH.code, refusal)
            continue
        await keep_trying("note the command menus", partial(transactions.run, partial(_note, code, digest)))
        await asyncio.sleep(_PAUSE_SECONDS)


def translated_languages() -> Mapping[str, Language]:
    """Telegram keeps menus by two-letter codes only."""
    return {
        code: each for code, each in shipped_languages().items() if len(code) == 2 and each is not ENGLISH
    }


def _menus_in(language: Language) -> tuple[dict[str, list[Json]], str]:
    """Where admins' words are not translated they have no menu, and Telegram shows them the English one."""
    scopes = (scope for scope in _SCOPES if language.scope == "full" or scope != _FOR_ADMINS)
    with speaking(language):
        return {scope: menus.menu_entries(_SCOPES[scope]) for scope in scopes}, str(DESCRIPTION)


def _digest(usual: object, language: Language) -> str:
    """Of the file rather than of its words, so that a start loads no catalogue."""
    translations = language.path.read_bytes() if language.path else b""
    return hashlib.sha256(repr(usual).encode() + translations).hexdigest()


def _note(code: str, digest: str | None, uow: UnitOfWork) -> None:
    note_published(uow.session, code, digest)
    if code == _ANY_OTHER:
        # The usual private menu is the members'. Each admin's is set in their own chat.
        for admin_id in reachable_admins(uow.session):
            PRIVATE_MENU.emit(uow, admin_id, is_admin=True)
