"""Running jobs on time."""

import asyncio
import logging
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from apscheduler.schedulers.asyncio import AsyncIOScheduler

from bot.runtime.coordination import Coordinator
from moderation.core.jobs import JOBS, Job
from moderation.core.unit_of_work import TransactionRunner
from storage.engine.database import OUTAGES
from storage.queues.outbox import Lane

log = logging.getLogger(__name__)


def start_scheduler(coordinator: Coordinator) -> AsyncIOScheduler:
    """Each job also runs at the start, which ends what fell due while the bot was down."""
    scheduler = AsyncIOScheduler(timezone=UTC)
    for job in JOBS:
        scheduler.add_job(
            _run_locked,
            "interval",
            args=(coordinator, job),
            seconds=job.every_seconds,
            next_run_time=datetime.now(UTC) + timedelta(seconds=job.first_after_seconds),
            # By default, APScheduler drops a run that is a second late.
            misfire_grace_time=None,
            coalesce=True,
        )
    scheduler.start()
    return scheduler


def stop_scheduler(scheduler: AsyncIOScheduler) -> None:
    # Otherwise a job that has just fallen due is cancelled before it begins, which is logged as an error.
    scheduler.pause()
    scheduler.shutdown(wait=False)


async def run_job(transactions: TransactionRunner, job: Job) -> None:
    try:
        while await transactions.run(job.work):
            pass
    except OUTAGES:
        log.debug("A job waits for the database.")


async def _run_locked(coordinator: Coordinator, job: Job) -> None:
    """A worker keeps its jobs until it stops, so more workers do not run them more often."""
    lane = Lane(0, f"job {job.name}")
    # Being cancelled at shutdown is no failure.
    with suppress(asyncio.CancelledError, *OUTAGES):
        if coordinator.holds(lane) or await coordinator.lock([lane]):
            await run_job(coordinator.transactions, job)
