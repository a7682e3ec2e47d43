"""The command menus that Telegram shows when someone types a slash."""

from handlers.language import menu_language
from handlers.registry import COMMANDS, Right
from handlers.telegram.api import BotApi
from handlers.texts import general
from translation.languages import speaking
from translation.phrases import Words


async def publish_menus(api: BotApi) -> None:
    with speaking(menu_language()):
        await _publish(api)


async def _publish(api: BotApi) -> None:
    handlers = sorted(COMMANDS.values(), key=lambda handler: handler.name)
    in_groups = [handler for handler in handlers if handler.name not in ("start", "cancel", "group")]
    scopes = {
        "all_private_chats": [handler for handler in handlers if handler.place != "group"],
        "all_group_chats": [handler for handler in in_groups if handler.right is Right.ANYONE],
        "all_chat_administrators": in_groups,
    }
    for scope, listed in scopes.items():
        commands = [
            {"command": handler.name, "description": _capitalised(handler.help)} for handler in listed
        ]
        await api.call("setMyCommands", commands=commands, scope={"type": scope})
    await api.call("setMyDescription", description=str(general.DESCRIPTION))


def _capitalised(words: Words) -> str:
    text = str(words)
    return text[:1].upper() + text[1:]
