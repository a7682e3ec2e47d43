"""Methods about the bot itself: who it is, its command menus, and the files it may fetch."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from sandbox.state.chat import Chat
from sandbox.state.files import DOWNLOAD_LIMIT
from sandbox.state.group import Group
from sandbox.state.people import Person
from sandbox.state.world import World
from sandbox.wire import Json, bad_request

MENU_LIMIT = 100
DESCRIPTION_LIMITS = {"description": 512, "short_description": 120}


def get_me(world: World, params: Json) -> Json:
    abilities = {"can_join_groups": True, "can_read_all_group_messages": False}
    return {**world.bot.raw, **abilities, "supports_inline_queries": False}


def get_file(world: World, params: Json) -> Json:
    stored = world.files.get(params.get("file_id", ""))
    if stored is None:
        raise bad_request("invalid file_id")
    if world.local_folder is not None:
        named, real = world.local_folder
        place = f"{world.bot.id}/{stored.kind}s/{params['file_id']}"
        (real / place).parent.mkdir(parents=True, exist_ok=True)
        (real / place).write_bytes(stored.content)
        return {**stored.identity, "file_path": f"{named}/{place}"}
    if len(stored.content) > DOWNLOAD_LIMIT:
        raise bad_request("file is too big")
    return {**stored.identity, "file_path": f"{stored.kind}s/{params['file_id']}"}


def set_my_commands(world: World, params: Json) -> bool:
    if len(params["commands"]) > MENU_LIMIT:
        raise bad_request("BOT_COMMANDS_TOO_MUCH")
    for entry in params["commands"]:
        if not re.fullmatch(r"[a-z0-9_]{1,32}", entry["command"]):
            raise bad_request("BOT_COMMAND_INVALID")
        if not 1 <= len(entry["description"].strip()) <= 256:
            raise bad_request("BOT_COMMAND_DESCRIPTION_INVALID")
    world.menus[_menu_key(world, params)] = params["commands"]
    return True


def get_my_commands(world: World, params: Json) -> list[Json]:
    return world.menus.get(_menu_key(world, params), [])


def delete_my_commands(world: World, params: Json) -> bool:
    world.menus.pop(_menu_key(world, params), None)
    return True


def set_description(field: str, world: World, params: Json) -> bool:
    if len(params.get(field, "")) > DESCRIPTION_LIMITS[field]:
        raise bad_request("BOT_DESC_INVALID" if field == "description" else "BOT_SHARETEXT_INVALID")
    world.descriptions[field, params.get("language_code", "")] = params.get(field, "")
    return True


def get_description(field: str, world: World, params: Json) -> Json:
    return {field: world.descriptions.get((field, params.get("language_code", "")), "")}


def menu_shown(world: World, person: Person, chat: Chat) -> list[Json]:
    """The commands that a person's app offers in a chat: those of the narrowest scope that has any."""
    scopes: list[tuple[str, int | None, int | None]]
    if isinstance(chat, Group):
        scopes = [("chat_member", chat.id, person.id), ("chat_administrators", chat.id, None)]
        scopes += [("chat", chat.id, None), ("all_chat_administrators", None, None)]
        scopes += [("all_group_chats", None, None)]
        if not chat.membership(person).is_admin:
            scopes = [scope for scope in scopes if not scope[0].endswith("administrators")]
    else:
        scopes = [("chat", chat.id, None), ("all_private_chats", None, None)]
    for scope in (*scopes, ("default", None, None)):
        for language in (person.raw.get("language_code", "")[:2], ""):
            if commands := world.menus.get((*scope, language)):
                return commands
    return []


def _menu_key(world: World, params: Json) -> tuple[str, int | None, int | None, str]:
    scope = params.get("scope", {"type": "default"})
    chat_id = world.chat_for_bot(scope["chat_id"]).id if "chat_id" in scope else None
    return scope["type"], chat_id, scope.get("user_id"), params.get("language_code", "")


METHODS: dict[str, Callable[[World, Json], Any]] = {
    "getMe": get_me,
    "getFile": get_file,
    "setMyCommands": set_my_commands,
    "getMyCommands": get_my_commands,
    "deleteMyCommands": delete_my_commands,
    "setMyDescription": partial(set_description, "description"),
    "getMyDescription": partial(get_description, "description"),
    "setMyShortDescription": partial(set_description, "short_description"),
    "getMyShortDescription": partial(get_description, "short_description"),
}
