import asyncio

from bot.runtime.coordination import Coordinator
from bot.runtime.scheduler import start_scheduler, stop_scheduler


def test_stopping_just_as_jobs_fall_due_logs_no_error(bot, caplog):
    async def start_and_stop():
        stop_scheduler(start_scheduler(Coordinator(bot.app.transactions)))
        await asyncio.sleep(0.1)

    asyncio.run(start_and_stop())
    assert not [record for record in caplog.records if record.levelname == "ERROR"]
