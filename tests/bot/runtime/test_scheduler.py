import asyncio

import pytest

from bot.runtime.coordination import Coordinator
from bot.runtime.scheduler import start_scheduler, stop_scheduler
from handlers.routing.router import load_features
from moderation.core.jobs import JOBS, job

# Workers lock a job by its name, so two releases that disagree on it would both run it.
RELEASED_JOBS = """
    drop_abandoned_drafts end_overdue_challenges end_overdue_lockdowns end_overdue_sanctions expire_reviews
    follow_appeals forget_old_appeals forget_old_cards forget_old_reports purge purge_idle_replies
    purge_old_answers purge_old_bios purge_old_challenges purge_old_seen_pictures renew_menus
    send_missed_cards start_next_offer withdraw_overruled
"""


def test_jobs_keep_their_names_and_no_two_share_one():
    load_features()
    assert set(RELEASED_JOBS.split()) <= {known.name for known in JOBS}

    def purge(uow):
        pass

    with pytest.raises(ValueError, match="purge"):
        job(every_seconds=1)(purge)


def test_stopping_just_as_jobs_fall_due_logs_no_error(bot, caplog):
    async def start_and_stop():
        stop_scheduler(start_scheduler(Coordinator(bot.app.transactions)))
        await asyncio.sleep(0.1)

    asyncio.run(start_and_stop())
    assert not [record for record in caplog.records if record.levelname == "ERROR"]
