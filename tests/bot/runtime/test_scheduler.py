import asyncio

from bot.runtime.coordination import Crew
from bot.runtime.scheduler import start_scheduler, stop_scheduler


def test_stopping_just_as_chores_fall_due_logs_no_error(bot, caplog):
    async def start_and_stop():
        stop_scheduler(start_scheduler(Crew(bot.app.office)))
        await asyncio.sleep(0.1)

    asyncio.run(start_and_stop())
    assert not [record for record in caplog.records if record.levelname == "ERROR"]
