"""Running chores on time."""

import logging
from datetime import UTC, datetime

from apscheduler.schedulers.asyncio import AsyncIOScheduler

from moderation.chores import CHORES, Chore
from moderation.desk import Office
from storage.database import OUTAGES

log = logging.getLogger(__name__)


def start_scheduler(office: Office) -> AsyncIOScheduler:
    """Each chore also runs at once, which ends what fell due while the bot was down."""
    scheduler = AsyncIOScheduler(timezone=UTC)
    for chore in CHORES:
        scheduler.add_job(
            do_chore,
            "interval",
            args=(office, chore),
            seconds=chore.every_seconds,
            next_run_time=datetime.now(UTC),
            # By default, APScheduler drops a run that is a second late.
            misfire_grace_time=None,
            coalesce=True,
        )
    scheduler.start()
    return scheduler


async def do_chore(office: Office, chore: Chore) -> None:
    try:
        while await office.run(chore.work):
            pass
    except OUTAGES:
        log.debug("A chore waits for the database.")
