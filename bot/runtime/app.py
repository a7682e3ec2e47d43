"""The running bot: receiver, worker, courier and scheduler around one database."""

import asyncio
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields

from bot.receiving.receiver import open_source
from bot.runtime.coordination import Crew
from bot.runtime.inbox_worker import Worker
from bot.runtime.outbox_worker import Courier
from bot.runtime.scheduler import start_scheduler, stop_scheduler
from bot.runtime.startup import StartError, identify_patiently, token_of
from bot.settings import Settings
from classifier.model import TextClassifier
from classifier.pictures.image_model import load_image_model
from handlers.routing.command_menus import publish_menus
from handlers.routing.router import load_features
from handlers.telegram.api import BotApi, Identity, RefusedError
from handlers.telegram.retry import persist
from moderation.core.unit_of_work import Desk, Office, Policy
from moderation.learning.grader import Grader
from storage.engine.database import OUTAGES, Database
from storage.queues.inbox import count_arrivals
from storage.queues.outbox import Lane, count_effects

__all__ = ["App", "StartError", "policy_from"]

log = logging.getLogger(__name__)

# Together under the ten seconds that Docker allows.
_DRAIN_SECONDS = 5
_LAST_CALLS_SECONDS = 3


def policy_from(settings: Settings) -> Policy:
    return Policy(**{field.name: getattr(settings, field.name) for field in fields(Policy)})


class App:
    def __init__(
        self,
        settings: Settings,
        classifier: TextClassifier | None = None,
        clock: Callable[[], float] = time.time,
    ) -> None:
        self.settings, self._token = settings, token_of(settings)
        load_features()
        grader = Grader(classifier or TextClassifier.load(settings.model_path))
        if settings.image_model:
            load_image_model(settings.image_model)
        database = Database.open(settings.database_url, reserve=True)
        if database.path is not None:
            self._crew = Crew(Office(database, grader, policy_from(settings), clock))
        else:
            from bot.cluster.coordination import SharedCrew, SharedOffice

            self._crew = SharedCrew(SharedOffice(database, grader, policy_from(settings), clock))
        self.office = self._crew.office
        self.is_ready = asyncio.Event()
        self._should_stop = asyncio.Event()

    def stop(self) -> None:
        self._should_stop.set()

    async def run(self) -> None:
        api = BotApi(self._token, self.settings.api_url)
        try:
            await self._serve(api, await identify_patiently(api, self.settings))
        finally:
            await api.close()
            self._crew.close()
        log.info("Stopped.")

    async def is_idle(self) -> bool:
        def has_work(desk: Desk) -> bool:
            return bool(count_arrivals(desk.session) or count_effects(desk.session, desk.now))

        return not await self.office.run(has_work)

    async def _serve(self, api: BotApi, me: Identity) -> None:
        worker = Worker(self._crew, api, me)
        courier = Courier(self._crew, api, me, self._crew.pacer(self.settings.pace_sending))
        loop = asyncio.get_running_loop()

        def wake_courier(*lanes: Lane) -> None:
            loop.call_soon_threadsafe(courier.wake, *lanes)

        self.office.on_new_effects = wake_courier
        async with open_source(self.settings, api, me, worker.store) as receive, asyncio.TaskGroup() as group:
            receiver = group.create_task(receive())
            jobs = (worker.run(), courier.run(), self._crew.keep_claims(), _offer_menus(api))
            others = [group.create_task(job) for job in jobs]
            scheduler = start_scheduler(self._crew)
            log.info("Running as @%s.", me.username)
            self.is_ready.set()
            try:
                await self._should_stop.wait()
            finally:
                stop_scheduler(scheduler)
            receiver.cancel()
            await self._drain(courier)
            for task in others:
                task.cancel()

    async def _drain(self, courier: Courier) -> None:
        """Whatever is left stays in the database, for the other workers or for the next start."""
        with suppress(TimeoutError, *OUTAGES):
            async with asyncio.timeout(_DRAIN_SECONDS):
                while self.settings.role != "worker" and not await self.is_idle():  # noqa: ASYNC110
                    await asyncio.sleep(0.05)
        with suppress(TimeoutError):
            async with asyncio.timeout(_LAST_CALLS_SECONDS):
                await courier.finish_calls()


async def _offer_menus(api: BotApi) -> None:
    try:
        await persist("publish the command menus", lambda: publish_menus(api))
    except RefusedError as refusal:
        log.warning("Telegram refused the command menus: %s", refusal)
