"""The running bot: receiver, worker, courier and scheduler around one database."""

import asyncio
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields

from classifier.model import TextClassifier

from bot.courier import Courier
from bot.patience import persist
from bot.polling import poll
from bot.scheduler import start_scheduler
from bot.settings import Settings
from bot.worker import Worker
from handlers.api import BotApi, Identity, RefusedError, TokenError, TryLaterError
from handlers.menus import publish_menus
from handlers.pacing import Pacer
from handlers.router import load_features
from moderation.desk import Desk, Office, Policy
from moderation.grader import Grader
from storage.database import OUTAGES, Database
from storage.inbox import count_arrivals
from storage.outbox import count_effects

log = logging.getLogger(__name__)

NO_TOKEN = (
    "No token is set. Send /newbot to @BotFather in Telegram, then set FILTEREDWALL_TOKEN to its answer."
)
_DRAIN_SECONDS = 10
_START_TRIES = 3


class StartError(ValueError):
    pass


def policy_from(settings: Settings) -> Policy:
    return Policy(**{field.name: getattr(settings, field.name) for field in fields(Policy)})


async def identify(api: BotApi, settings: Settings) -> Identity:
    reason = ""
    for failures in range(_START_TRIES):
        await asyncio.sleep(failures / 2)
        try:
            return await api.identify()
        except TokenError:
            raise StartError("Telegram rejected the token. Check it with @BotFather (/token).") from None
        except (TryLaterError, RefusedError) as failure:
            reason = str(failure)
    raise StartError(f"Cannot reach the Bot API server at {settings.api_url}: {reason}")


class App:
    def __init__(
        self,
        settings: Settings,
        classifier: TextClassifier | None = None,
        clock: Callable[[], float] = time.time,
    ) -> None:
        if not settings.token.get_secret_value():
            raise StartError(NO_TOKEN)
        load_features()
        self.settings = settings
        grader = Grader(classifier or TextClassifier.load(settings.model_path))
        self.office = Office(Database.open(settings.database_url), grader, policy_from(settings), clock)
        self.is_ready = asyncio.Event()
        self._should_stop = asyncio.Event()

    def stop(self) -> None:
        self._should_stop.set()

    async def run(self) -> None:
        api = BotApi(self.settings.token.get_secret_value(), self.settings.api_url)
        try:
            await self._serve(api, await identify(api, self.settings))
        finally:
            await api.close()
            self.office.close()

    async def is_idle(self) -> bool:
        def has_work(desk: Desk) -> bool:
            return bool(count_arrivals(desk.session) or count_effects(desk.session, desk.now))

        return not await self.office.run(has_work)

    async def _serve(self, api: BotApi, me: Identity) -> None:
        worker = Worker(self.office, api, me)
        courier = Courier(self.office, api, me, Pacer(self.settings.pace_sending))
        loop = asyncio.get_running_loop()

        def wake_courier() -> None:
            loop.call_soon_threadsafe(courier.wake)

        self.office.on_new_effects = wake_courier
        scheduler = start_scheduler(self.office)
        try:
            async with asyncio.TaskGroup() as group:
                receiver = group.create_task(poll(api, worker.store))
                others = [group.create_task(job) for job in (worker.run(), courier.run(), _offer_menus(api))]
                log.info("Running as @%s.", me.username)
                self.is_ready.set()
                await self._should_stop.wait()
                receiver.cancel()
                scheduler.pause()
                await self._drain()
                for task in others:
                    task.cancel()
        finally:
            scheduler.shutdown(wait=False)
        log.info("Stopped.")

    async def _drain(self) -> None:
        """Whatever is left stays in the database for the next start."""
        with suppress(TimeoutError, *OUTAGES):
            async with asyncio.timeout(_DRAIN_SECONDS):
                while not await self.is_idle():  # noqa: ASYNC110
                    await asyncio.sleep(0.05)


async def _offer_menus(api: BotApi) -> None:
    try:
        await persist("publish the command menus", lambda: publish_menus(api))
    except RefusedError as refusal:
        log.warning("Telegram refused the command menus: %s", refusal)
