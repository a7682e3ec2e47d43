"""`filteredwall run` as its operator meets it."""

import logging
import re
import socket
from contextlib import closing, suppress
from pathlib import Path

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from benchmarks.harness.process import BotProcess
from benchmarks.harness.servers import free_port, wait_for
from bot.runtime.health import USUAL_ADDRESS
from bot.runtime.logs import RedactingFormatter
from bot.settings import split_address
from storage.engine.database import Database
from storage.queues.inbox import count_arrivals
from tests.bot.runtime.raids import REMOVING, guarded_group

MANUAL = Path(__file__).parents[3] / "docs" / "operations.md"


def get(process, page):
    wait_for(lambda: "Health is at" in process.log, "the health endpoint")
    root = re.search(r"(http://127\.0\.0\.1:\d+)/health", process.log)[1]
    return httpx.get(f"{root}/{page}", trust_env=False, timeout=60)


def test_health_metrics_and_a_discreet_log(telegram, database_url):
    group, member = guarded_group(telegram)
    with socket.socket() as squatter:
        with suppress(OSError):
            squatter.bind(split_address(USUAL_ADDRESS))
            squatter.listen()
        with BotProcess(telegram, database_url, health_listen="", log_level="debug") as process:
            process.wait_until_running()
            telegram.push_update({"message": {**group.post(member, "hello").raw, "date": "private words"}})
            advert = group.post(member, "casino, private words")
            wait_for(lambda: "removal_seconds_count 1" in get(process, "metrics").text, "the removal")

            families = text_string_to_metric_families(get(process, "metrics").text)
            values = {sample.name: sample.value for family in families for sample in family.samples}
            assert advert.deleted and values["filteredwall_updates_set_aside_total"] == 1
            own = re.findall(r"^# TYPE (filteredwall_\w+)(?<!_created) ", get(process, "metrics").text, re.M)
            assert set(own) == set(re.findall(r"`(filteredwall_\w+)`", MANUAL.read_text("utf-8")))
            assert get(process, "health").json() == {"status": "ok", "problems": []}

            telegram.stop()
            wait_for(lambda: get(process, "health").status_code == 503, "the outage to show")
            assert "Cannot receive updates" in get(process, "health").text
            telegram.start()
            wait_for(lambda: get(process, "health").status_code == 200, "the recovery to show")
            assert process.terminate() == 0
    assert "set aside" in process.log
    assert "private words" not in process.log and telegram.token.partition(":")[2] not in process.log


@pytest.mark.parametrize("status", [429, 500, 502])
def test_a_start_waits_for_a_busy_telegram(telegram, database_url, status):
    group, member = guarded_group(telegram)
    advert = group.post(member, "casino")
    telegram.faults.fail(status, "getMe", times=4)
    with BotProcess(telegram, database_url) as process:
        process.wait_until_running()
        wait_for(lambda: advert.deleted, "the removal")
    assert process.log.count("will keep trying") == 1


@pytest.mark.parametrize("method", ["getMe", "setWebhook"])
def test_sigterm_ends_the_wait_for_a_busy_telegram(telegram, database_url, method):
    telegram.faults.fail(429, method, retry_after=3600)
    address = f"127.0.0.1:{free_port()}"
    with BotProcess(
        telegram, database_url, webhook_url=f"http://{address}", webhook_listen=address
    ) as process:
        wait_for(lambda: "will keep trying" in process.log, "the warning")
        assert process.terminate() == 0
    assert "Running as" not in process.log and "Traceback" not in process.log


def test_sigterm_finishes_what_was_taken(telegram, database_url):
    group, member = guarded_group(telegram)
    with BotProcess(telegram, database_url, pace_sending="false") as process:
        wait_for(lambda: any("casino" in said.text for said in group.bot_messages), "the rule to be saved")
        telegram.faults.fail(429, REMOVING, retry_after=1)
        adverts = [group.post(member, f"casino {number}") for number in range(5)]
        wait_for(lambda: not telegram.unconfirmed_updates, "the updates to be stored")
        assert process.terminate() == 0

    assert all(advert.deleted for advert in adverts)
    assert process.log.rstrip().endswith("Stopped.") and "Traceback" not in process.log
    with closing(Database(database_url)) as database, database.transaction() as session:
        assert count_arrivals(session) == 0


def test_sigterm_does_not_wait_for_a_silent_telegram_and_loses_nothing(telegram, database_url):
    group, member = guarded_group(telegram)
    silence = telegram.faults.fail("hang", "getChatAdministrators", times=100, seconds=3600)
    advert = group.post(member, "casino")
    with BotProcess(telegram, database_url) as process:
        wait_for(lambda: silence.struck, "the bot to ask")
        assert process.terminate() == 0 and not advert.deleted

        telegram.faults.clear()
        process.launch()
        wait_for(lambda: advert.deleted, "the next start to finish the work")
    assert "Traceback" not in process.log


def test_a_second_polling_instance_is_reported(telegram, bot, classifier, tmp_path, caplog):
    from tests.harness import RunningBot

    telegram.wait_until(lambda: telegram.listening)
    second = RunningBot(telegram, f"sqlite:///{tmp_path}/second.db", classifier)
    second.start()
    telegram.wait_until(lambda: "another instance is polling with this token" in caplog.text, 60)
    second.stop()


def test_the_log_shows_where_an_error_was_and_not_what_it_quoted():
    quoted = "private words"
    try:
        raise ExceptionGroup(quoted, [KeyError(quoted)])
    except ExceptionGroup as error:
        failure = (type(error), error, error.__traceback__)
    record = logging.LogRecord("bot", logging.ERROR, "", 0, "at /bot%s/getMe", ("12:abc",), failure)
    line = RedactingFormatter("12:abc").format(record)
    assert "KeyError" in line and __file__ in line and quoted not in line and "12:abc" not in line
