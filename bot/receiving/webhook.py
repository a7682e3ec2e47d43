"""Receiving updates by webhook. Telegram hears "OK" only once the update is stored."""

import asyncio
import hashlib
import hmac
import json
import logging
from contextlib import suppress

from aiohttp import web

from bot.receiving.polling import Store
from bot.runtime import metrics
from bot.runtime.http_server import listen
from bot.runtime.startup import StartError
from bot.settings import Settings
from handlers.telegram.api import BotApi, RefusedError, TryLaterError
from handlers.telegram.retry import keep_trying, wait_for_event
from handlers.telegram.updates import KINDS, as_arrival
from storage.queues.inbox import Arrival

log = logging.getLogger(__name__)

_SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
_LARGEST_UPDATE = 1024 * 1024
_STORE_SECONDS = 5
_CHECK_SECONDS = 60
# The most that Telegram allows. It still sends each chat's messages one at a time, in order.
_CONNECTIONS = 100
# Workers take the broker's batches one at a time, so a receiver must not make a batch of each update.
_GATHER_SECONDS = 0.02


def secret_of(settings: Settings) -> str:
    """Unless one is set, it follows from the token, so that all receivers agree on it."""
    derived = hmac.new(settings.token.get_secret_value().encode(), b"webhook", hashlib.sha256)
    return settings.webhook_secret.get_secret_value() or derived.hexdigest()


class Webhook:
    def __init__(self, settings: Settings, api: BotApi, store: Store) -> None:
        self._settings, self._api, self._store = settings, api, store
        self._secret = secret_of(settings)
        self._waiting: dict[Arrival, asyncio.Event] = {}
        self._has_work = asyncio.Event()

    async def open(self) -> None:
        application = web.Application(client_max_size=_LARGEST_UPDATE)
        # Any path, as a proxy in front may rewrite it.
        application.router.add_post("/{path:.*}", self._take)
        self._server = await listen(application, self._settings.webhook_listen, "webhook_listen")
        try:
            await keep_trying("set the webhook", self._register)
        except RefusedError as refusal:
            await self._server.cleanup()
            raise StartError(f"Telegram refused webhook_url: {refusal}") from None

    async def run(self) -> None:
        """Updates that arrive together are stored together. The webhook stays set when the bot stops."""
        try:
            async with asyncio.TaskGroup() as group:
                group.create_task(self._keep_registered())
                while True:
                    await self._has_work.wait()
                    self._has_work.clear()
                    await keep_trying("store updates", self._store_waiting)
                    if self._settings.role == "receiver":
                        await asyncio.sleep(_GATHER_SECONDS)
        finally:
            await self._server.cleanup()

    async def _register(self) -> None:
        await self._api.call(
            "setWebhook",
            url=self._settings.webhook_url,
            secret_token=self._secret,
            allowed_updates=list(KINDS),
            max_connections=_CONNECTIONS,
        )

    async def _keep_registered(self) -> None:
        """An instance that starts polling removes the webhook, and Telegram tells nobody."""
        while True:
            await asyncio.sleep(_CHECK_SECONDS)
            with suppress(TryLaterError, RefusedError):
                if (await self._api.call("getWebhookInfo")).get("url") != self._settings.webhook_url:
                    log.warning(
                        "Another instance with this token took the webhook away; setting it again. "
                        "Stop one of the two."
                    )
                    await self._register()

    async def _store_waiting(self) -> None:
        batch = dict(self._waiting)
        if batch:
            await self._store(list(batch))
        for is_stored in batch.values():
            is_stored.set()
        for arrival in batch:
            self._waiting.pop(arrival, None)

    async def _take(self, request: web.Request) -> web.Response:
        given = request.headers.get(_SECRET_HEADER, "").encode(errors="replace")
        if not hmac.compare_digest(given, self._secret.encode()):
            return web.Response(status=403, text="Wrong secret token.")
        try:
            arrival = as_arrival(json.loads(await request.read()))
        except (ValueError, RecursionError):
            arrival = None
        if arrival is None:
            return web.Response(status=400, text="This is not an update.")
        metrics.RECEIVED.inc()
        # If this wait runs out, the update keeps its place, and Telegram's next try joins it.
        is_stored = self._waiting.setdefault(arrival, asyncio.Event())
        self._has_work.set()
        await wait_for_event(is_stored, _STORE_SECONDS)
        return web.Response() if is_stored.is_set() else web.Response(status=503, text="Not stored yet.")
