"""Where a process gets its updates, and the role that does nothing else."""

import asyncio
import importlib.util
import logging
from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import asynccontextmanager
from functools import partial
from typing import TYPE_CHECKING, Any

from bot.receiving.polling import Store, poll
from bot.runtime.startup import NO_CLUSTER_EXTRA, StartError, identify_with_retries, open_api
from bot.settings import Settings
from handlers.telegram.api import BotApi, Identity

if TYPE_CHECKING:
    from bot.cluster.broker import Broker

log = logging.getLogger(__name__)
Receive = Callable[[], Coroutine[Any, Any, None]]


@asynccontextmanager
async def open_source(settings: Settings, api: BotApi, me: Identity, store: Store) -> AsyncIterator[Receive]:
    """Gives the loop that passes updates to `store` until it is cancelled."""
    if settings.role == "worker":
        async with open_broker(settings, me) as broker:
            yield partial(broker.consume, store)
    elif settings.webhook_url:
        from bot.receiving.webhook import Webhook

        webhook = Webhook(settings, api, store)
        await webhook.open()
        yield webhook.run
    else:
        yield partial(poll, api, store)


@asynccontextmanager
async def open_broker(settings: Settings, me: Identity) -> AsyncIterator["Broker"]:
    if importlib.util.find_spec("nats") is None:
        raise StartError(NO_CLUSTER_EXTRA)
    from bot.cluster.broker import Broker

    broker = Broker(settings.nats_url, me.id)
    try:
        await broker.open()
        yield broker
    finally:
        await broker.close()


class Receiver:
    """Passes updates from Telegram to the broker. It needs neither the database nor the model."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.is_ready = asyncio.Event()
        self._should_stop = asyncio.Event()

    def stop(self) -> None:
        self._should_stop.set()

    async def run(self) -> None:
        api = open_api(self._settings)
        try:
            me = await identify_with_retries(api, self._settings)
            async with (
                open_broker(self._settings, me) as broker,
                open_source(self._settings, api, me, broker.publish) as receive,
                asyncio.TaskGroup() as group,
            ):
                receiving = group.create_task(receive())
                log.info("Running as @%s, receiving only.", me.username)
                self.is_ready.set()
                await self._should_stop.wait()
                receiving.cancel()
        finally:
            await api.close()
        log.info("Stopped.")
