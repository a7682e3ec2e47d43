"""The running bot: receiver, inbox worker, outbox worker and scheduler around one database."""

import asyncio
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields

from bot.receiving.receiver import open_source
from bot.runtime.coordination import Coordinator
from bot.runtime.inbox_worker import InboxWorker
from bot.runtime.memory import return_freed_memory
from bot.runtime.outbox_worker import OutboxWorker
from bot.runtime.scheduler import start_scheduler, stop_scheduler
from bot.runtime.services import follow_spammer_file, services_from
from bot.runtime.startup import (
    OPEN_TO_STRANGERS,
    identify_with_retries,
    is_open_to_strangers,
    open_api,
    token_of,
)
from bot.settings import Settings
from classifier.model import TextClassifier
from classifier.pictures.image_model import load_image_model
from handlers.routing.command_menus import publish_menus
from handlers.routing.router import load_features
from handlers.telegram.api import BotApi, Identity
from moderation.core.unit_of_work import Policy, TransactionRunner, UnitOfWork
from moderation.learning.grader import Grader
from storage.engine.database import OUTAGES, Database
from storage.queues.inbox import has_arrivals
from storage.queues.outbox import Lane, has_due_effects

log = logging.getLogger(__name__)

# Together under the ten seconds that Docker allows.
_DRAIN_SECONDS = 5
_LAST_CALLS_SECONDS = 3


def policy_from(settings: Settings) -> Policy:
    plain = {field.name for field in fields(Policy)} - {"services"}
    return Policy(**{name: getattr(settings, name) for name in plain}, services=services_from(settings))


class App:
    def __init__(
        self,
        settings: Settings,
        classifier: TextClassifier | None = None,
        clock: Callable[[], float] = time.time,
    ) -> None:
        self.settings = settings
        # Refused before the database is made.
        token_of(settings)
        load_features()
        grader = Grader(classifier or TextClassifier.load(settings.model_path))
        if settings.image_model:
            load_image_model(settings.image_model)
        database = Database.open(settings.database_url, reserve=True)
        if database.path is not None:
            self._coordinator = Coordinator(TransactionRunner(database, grader, policy_from(settings), clock))
        else:
            from bot.cluster.coordination import ClusterCoordinator, RetryingTransactionRunner

            self._coordinator = ClusterCoordinator(
                RetryingTransactionRunner(database, grader, policy_from(settings), clock)
            )
        self.transactions = self._coordinator.transactions
        self._spammer_file = self.transactions.policy.services.spammer_file
        if self._spammer_file is not None:
            self._spammer_file.refresh()
        self.is_ready = asyncio.Event()
        self._should_stop = asyncio.Event()

    def stop(self) -> None:
        self._should_stop.set()

    async def run(self) -> None:
        api = open_api(self.settings)
        try:
            await self._serve(api, await identify_with_retries(api, self.settings))
        finally:
            await api.close()
            self._coordinator.close()
        log.info("Stopped.")

    async def is_idle(self) -> bool:
        def has_work(uow: UnitOfWork) -> bool:
            return has_arrivals(uow.session) or has_due_effects(uow.session, uow.now)

        return not await self.transactions.run(has_work)

    async def _serve(self, api: BotApi, me: Identity) -> None:
        inbox_worker = InboxWorker(self._coordinator, api, me, gathers=bool(self.settings.webhook_url))
        outbox_worker = OutboxWorker(
            self._coordinator, api, me, self._coordinator.pacer(self.settings.pace_sending)
        )
        loop = asyncio.get_running_loop()

        def wake_outbox_worker(*lanes: Lane) -> None:
            loop.call_soon_threadsafe(outbox_worker.wake, *lanes)

        self.transactions.on_new_effects = wake_outbox_worker
        async with (
            open_source(self.settings, api, me, inbox_worker.store) as receive,
            asyncio.TaskGroup() as group,
        ):
            receiver = group.create_task(receive())
            jobs = (
                inbox_worker.run(),
                outbox_worker.run(),
                self._coordinator.keep_locks(),
                publish_menus(api, self.transactions),
                return_freed_memory(),
                follow_spammer_file(self._spammer_file),
            )
            others = [group.create_task(job) for job in jobs]
            scheduler = start_scheduler(self._coordinator)
            log.info("Running as @%s.", me.username)
            if is_open_to_strangers(self.settings):
                log.warning("%s", OPEN_TO_STRANGERS)
            self.is_ready.set()
            try:
                await self._should_stop.wait()
            finally:
                stop_scheduler(scheduler)
            receiver.cancel()
            await self._drain(outbox_worker)
            for task in others:
                task.cancel()

    async def _drain(self, outbox_worker: OutboxWorker) -> None:
        """Whatever is left stays in the database, for the other workers or for the next start."""
        with suppress(TimeoutError, *OUTAGES):
            async with asyncio.timeout(_DRAIN_SECONDS):
                while self.settings.role != "worker" and not await self.is_idle():  # noqa: ASYNC110
                    await asyncio.sleep(0.05)
        with suppress(TimeoutError):
            async with asyncio.timeout(_LAST_CALLS_SECONDS):
                await outbox_worker.finish_calls()
