"""The checks of `filteredwall doctor`. They change no data, and take no updates from a running bot."""

import os
import shutil
import time
from collections.abc import AsyncIterator, Iterator, Mapping
from contextlib import closing
from pathlib import Path
from typing import Literal, NamedTuple

from bot.cli.doctor_proxy import check_proxy
from bot.cli.doctor_services import check_services
from bot.receiving.receiver import open_broker
from bot.runtime.startup import (
    OPEN_TO_STRANGERS,
    StartError,
    UnreachableError,
    identify,
    is_open_to_strangers,
    open_api,
    proxy_of,
)
from bot.settings import Settings
from classifier.model import ModelError, TextClassifier
from classifier.pictures import ocr
from classifier.pictures.image_model import ImageModelError, load_image_model
from handlers.telegram.api import BotApi, Identity, RefusedError, TryLaterError, UpgradedError
from storage.engine.database import Database, DatabaseError
from storage.engine.schema import NewerDatabaseError
from storage.maintenance.check import DatabaseStatus, database_status

_LEAST_FREE_MB = 100
_LATE_SECONDS = 300
_RIGHTS = {
    "can_delete_messages": "Delete messages",
    "can_restrict_members": "Ban users",
    "can_invite_users": "Invite users via link",
}
_STATES = {
    "new": "is empty; the first start sets it up",
    "earlier": "is from an earlier release; the next start upgrades it, so back it up first",
    "current": "is up to date",
}


class Finding(NamedTuple):
    level: Literal["ok", "note", "FAIL"]
    subject: str
    text: str


async def diagnose(settings: Settings) -> AsyncIterator[Finding]:
    groups: dict[int, str] = {}
    if settings.role != "receiver":
        for finding in (*_check_models(settings), *_check_database(settings, groups)):
            yield finding
        async for works, subject, text in check_services(settings):
            yield Finding("ok" if works else "FAIL", subject, text)
        if is_open_to_strangers(settings):
            yield Finding("note", "Strangers", OPEN_TO_STRANGERS)
    if settings.api_folder and not settings.api_folder.is_dir():
        yield Finding("FAIL", "Files", f"api_folder names {settings.api_folder}, which is no folder here.")
    if proxy := proxy_of(settings):
        works, text = await check_proxy(proxy, settings.api_url)
        yield Finding("ok" if works else "FAIL", "Proxy", text)
        if not works:
            return
    try:
        api = open_api(settings)
    except StartError as error:
        yield Finding("FAIL", "Token", str(error))
        return
    try:
        me = await identify(api, settings)
        yield Finding("ok", "Token", f"accepted; the bot is @{me.username}.")
        if settings.nats_url:
            yield await _check_broker(settings, me)
        if settings.role != "worker":
            yield await _check_delivery(settings, api)
        for chat_id, title in groups.items():
            yield await _check_rights(api, me, chat_id, title)
    except UnreachableError as error:
        yield Finding(
            "FAIL",
            "Telegram",
            f"{error}. Check api_url and the network; where Telegram is blocked, set proxy.",
        )
    except StartError as error:
        yield Finding("FAIL", "Token", str(error))
    except (TryLaterError, RefusedError) as error:
        yield Finding("FAIL", "Telegram", f"is not serving calls ({error}). Try again in a minute.")
    finally:
        await api.close()


def _check_models(settings: Settings) -> Iterator[Finding]:
    try:
        yield Finding("ok", "Model", f"{TextClassifier.load(settings.model_path).model_id} loads and runs.")
    except ModelError as error:
        remedy = (
            "Mend model_path, or unset it for the shipped model." if settings.model_path else "Reinstall."
        )
        yield Finding("FAIL", "Model", f"{error} {remedy}")
    if settings.image_model:
        try:
            yield Finding(
                "ok", "Image model", f"grades {', '.join(load_image_model(settings.image_model).labels)}."
            )
        except ImageModelError as error:
            yield Finding("FAIL", "Image model", str(error))
    if not ocr.is_installed():
        yield Finding(
            "note", "Pictures", 'words in pictures are not read. To read them: pip install ".[ocr]"'
        )
    elif failure := ocr.load_failure():
        yield Finding(
            "note",
            "Pictures",
            f"words in pictures are not read, as text recognition cannot load: {failure}. "
            "On Debian or Ubuntu: apt install libgl1 libglib2.0-0",
        )


def _check_database(settings: Settings, groups: dict[int, str]) -> Iterator[Finding]:
    """Also fills `groups`, with the titles of those that the bot serves."""
    try:
        with closing(Database(settings.database_url)) as database:
            status = database_status(database)
    except NewerDatabaseError as error:
        yield Finding("FAIL", "Database", str(error))
        return
    except DatabaseError as error:
        remedy = "Check database_url and its server; put a damaged file back with `filteredwall restore`."
        yield Finding("FAIL", "Database", f"{error} {remedy}")
        return
    yield Finding("ok", "Database", f"{database} {_STATES[status.state]}.")
    if database.path is not None:
        yield from _check_disk(database.path.absolute())
    yield from _check_backlog(status)
    groups.update(status.group_titles)
    if not groups and status.state != "earlier":
        yield Finding("note", "Rights", "no groups yet. Start the bot, then add it to a group as an admin.")


def _check_disk(path: Path) -> Iterator[Finding]:
    folder = next(parent for parent in path.parents if parent.exists())
    if not folder.is_dir() or not all(os.access(p, os.W_OK) for p in (folder, path) if p.exists()):
        yield Finding("FAIL", "Disk", f"cannot write {path}. Run as its owner, or change database_url.")
    elif (free := shutil.disk_usage(folder).free // 10**6) < _LEAST_FREE_MB:
        yield Finding("FAIL", "Disk", f"only {free} MB are free in {folder}. Make room.")


def _check_backlog(status: DatabaseStatus) -> Iterator[Finding]:
    if status.waiting_since is not None and time.time() - status.waiting_since > _LATE_SECONDS:
        yield Finding("note", "Updates", "some have waited over five minutes. Is the bot running?")
    if status.set_aside:
        yield Finding("note", "Updates", f"{status.set_aside} failed lately; the log says where (set aside).")


async def _check_broker(settings: Settings, me: Identity) -> Finding:
    try:
        async with open_broker(settings, me):
            return Finding("ok", "Broker", "NATS JetStream answers.")
    except StartError as error:
        return Finding("FAIL", "Broker", str(error))


async def _check_delivery(settings: Settings, api: BotApi) -> Finding:
    hook = await api.call("getWebhookInfo")
    pending = hook.get("pending_update_count", 0)
    if hook.get("url", "") != settings.webhook_url:
        return Finding("note", "Delivery", "Telegram's webhook differs from webhook_url; a start mends that.")
    if settings.webhook_url and pending and (error := hook.get("last_error_message")):
        remedy = f"Check that the bot runs, and that your proxy leads to {settings.webhook_listen}."
        return Finding("FAIL", "Delivery", f"Telegram cannot deliver to the webhook ({error}). {remedy}")
    way = "webhook" if settings.webhook_url else "polling"
    return Finding("ok", "Delivery", f"by {way}; updates waiting at Telegram: {pending}.")


async def _check_rights(api: BotApi, me: Identity, chat_id: int, title: str) -> Finding:
    # A title is anybody's text, and must not steer the terminal.
    subject = f"Rights in “{''.join(filter(str.isprintable, title))}” ({chat_id})"
    try:
        state: Mapping[str, object] = await api.call("getChatMember", chat_id=chat_id, user_id=me.id)
    except UpgradedError:
        return Finding("note", subject, "it has become a supergroup; the running bot follows it.")
    except RefusedError as refusal:
        return Finding("FAIL", subject, f"Telegram says “{refusal}”. Add the bot again, as an admin.")
    if missing := [name for right, name in _RIGHTS.items() if not state.get(right)]:
        if missing == [_RIGHTS["can_invite_users"]]:
            return Finding("note", subject, f"the bot sees no join requests. Grant it {missing[0]}.")
        remedy = "Grant that under the group's Administrators."
        return Finding("FAIL", subject, f"the bot lacks {' and '.join(missing)}. {remedy}")
    return Finding("ok", subject, "the bot can delete and ban, and sees join requests.")
