"""Publishing the command menus that Telegram shows when someone types a slash."""

from handlers.language import menu_language
from handlers.screens.help import menus
from handlers.telegram.api import BotApi
from handlers.texts.members.help import DESCRIPTION
from translation.languages import Language, speaking

_SCOPES = {
    "all_private_chats": menus.ANYONE_IN_PRIVATE,
    "all_group_chats": menus.MEMBERS_IN_GROUP,
    "all_chat_administrators": menus.ADMINS_IN_GROUP,
}


async def publish_menus(api: BotApi) -> None:
    await publish_in(api, menu_language())


async def publish_in(api: BotApi, language: Language, code: str | None = None) -> None:
    """For readers whose app has that two-letter code; with none, for everyone else."""
    with speaking(language):
        entries = {scope: menus.menu_entries(names) for scope, names in _SCOPES.items()}
        description = str(DESCRIPTION)
    for scope, commands in entries.items():
        await api.call("setMyCommands", commands=commands, scope={"type": scope}, language_code=code)
    await api.call("setMyDescription", description=description, language_code=code)
