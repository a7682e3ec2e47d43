"""Running chores on time."""

import asyncio
import logging
from contextlib import suppress
from datetime import UTC, datetime

from apscheduler.schedulers.asyncio import AsyncIOScheduler

from bot.runtime.coordination import Crew
from moderation.core.jobs import CHORES, Chore
from moderation.core.unit_of_work import Office
from storage.engine.database import OUTAGES
from storage.queues.outbox import Lane

log = logging.getLogger(__name__)


def start_scheduler(crew: Crew) -> AsyncIOScheduler:
    """Each chore also runs at once, which ends what fell due while the bot was down."""
    scheduler = AsyncIOScheduler(timezone=UTC)
    for chore in CHORES:
        scheduler.add_job(
            _do_in_turn,
            "interval",
            args=(crew, chore),
            seconds=chore.every_seconds,
            next_run_time=datetime.now(UTC),
            # By default, APScheduler drops a run that is a second late.
            misfire_grace_time=None,
            coalesce=True,
        )
    scheduler.start()
    return scheduler


def stop_scheduler(scheduler: AsyncIOScheduler) -> None:
    # Otherwise a chore that has just fallen due is cancelled before it begins, which is logged as an error.
    scheduler.pause()
    scheduler.shutdown(wait=False)


async def do_chore(office: Office, chore: Chore) -> None:
    try:
        while await office.run(chore.work):
            pass
    except OUTAGES:
        log.debug("A chore waits for the database.")


async def _do_in_turn(crew: Crew, chore: Chore) -> None:
    """One worker at a time. Being cancelled at shutdown is no failure."""
    with suppress(asyncio.CancelledError, *OUTAGES):
        if claimed := await crew.claim([Lane(0, f"{chore.work.__module__}.{chore.work.__name__}")]):
            try:
                await do_chore(crew.office, chore)
            finally:
                await crew.release(claimed)
