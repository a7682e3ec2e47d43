"""The fault benchmark in small, and other trouble for the bot as a real process."""

import sys
from contextlib import ExitStack

import pytest
from sqlalchemy import text

from benchmarks.faults import FaultRun
from benchmarks.harness.process import BotProcess
from benchmarks.harness.servers import Nats, Postgres, wait_for
from benchmarks.harness.traffic import Traffic
from tests.bot.runtime.raids import REMOVING, guarded_group, raid, removed
from tests.conftest import installed

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the faults are made with Linux's prlimit")


@pytest.mark.timeout(600)
@pytest.mark.parametrize(
    ("database", "workers", "delivery"),
    [("sqlite", 0, "polling"), ("postgresql", 0, "webhook"), ("postgresql", 2, "webhook")],
)
def test_nothing_is_lost_or_doubled(database, workers, delivery):
    with ExitStack() as stack:
        # Its own server, as the run kills it.
        postgres = stack.enter_context(installed(Postgres)) if database == "postgresql" else None
        nats = stack.enter_context(installed(Nats)) if workers else None
        fault_run = FaultRun(stack, postgres, nats, workers, seed=1, by_webhook=delivery == "webhook")
        report = fault_run.run(messages=300, kills=3, is_brief=True)

    assert not report.mistakes, report.log[-4000:]
    assert report.messages == 300 and report.violating > 50 and report.sanctions > 10 and report.failed_calls
    assert report.bans_lifted and "will keep trying" in report.log
    assert not any(secret in report.log for secret in ("casino", "roses", "stand-in-token"))


def test_the_fault_run_notices_each_kind_of_mistake(telegram, bot):
    traffic = Traffic(telegram, bot.database_url, groups=1, seed=1)
    traffic.post(100)
    bot.wait(11)
    assert not traffic.mistakes()

    bot.stop()
    traffic.innocent[0].delete()
    traffic.violating.append(traffic.groups[0].post(traffic.innocent[0].author, "casino"))
    group, muted, _ = next(offence for offence in traffic.offenders if offence[2] == "mute")
    group.unban(muted)
    telegram.calls.remove(telegram.calls_to("unbanChatMember")[-1])
    with bot.app.transactions.database.transaction() as session:
        session.execute(text("UPDATE sanctions SET kind = 'warn' WHERE id = 1"))

    assert traffic.mistakes() == {
        "innocent messages removed": 1,
        "violating messages left": 1,
        "posts recorded wrongly": 1,
        "offences miscounted": 1,
        "mutes not in force": 1,
        "bans left standing": 1,
        "sanctions doubled or wrong": 1,
        "sanctions missing": 1,
    }


def test_all_of_a_raid_of_500_goes_despite_three_kills_and_six_failed_calls(telegram, database_url):
    group, _ = guarded_group(telegram)
    failures = [telegram.faults.fail(how, REMOVING, times=2) for how in (429, 502, "drop")]
    messages = []
    with BotProcess(telegram, database_url) as process:
        for _ in range(3):
            messages.extend(raid(telegram, group, 150))
            wait_for(lambda: removed(messages[-150:]), "the bot to be at work")
            messages.extend(raid(telegram, group, 10))
            process.kill()
            process.launch()
        messages.extend(raid(telegram, group, 20))
        wait_for(lambda: removed(messages) == 500, "the raid to be removed")

    assert [failure.struck for failure in failures] == [2, 2, 2]


@pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)
def test_a_worker_is_killed_and_the_broker_restarted_in_mid_raid(telegram, database_url, nats):
    """The worker dies with the group's removals in its hands, and stays dead."""
    group, member = guarded_group(telegram)
    group.post(group.owner, '/rule add ban 5s if text has "scam"')
    shared = {"nats_url": nats.url, "pace_sending": "false"}
    with ExitStack() as stack:
        stack.enter_context(BotProcess(telegram, database_url, role="receiver", **shared))
        doomed = stack.enter_context(BotProcess(telegram, database_url, role="worker", **shared))
        group.post(member, "scam")
        wait_for(lambda: group.status(member) == "kicked", "the ban")
        limit = telegram.faults.fail(429, REMOVING, retry_after=3600)
        messages = raid(telegram, group, 200)
        wait_for(lambda: limit.struck, "the first worker to take the removals")
        heir = stack.enter_context(BotProcess(telegram, database_url, role="worker", **shared))
        heir.wait_until_running()
        assert not removed(messages)

        messages.extend(raid(telegram, group, 200))
        doomed.kill()
        nats.kill()
        messages.extend(raid(telegram, group, 100))
        nats.start()

        wait_for(lambda: removed(messages) == 500, "the other worker to take over")
        wait_for(lambda: group.status(member) == "left", "the ban to end")
        assert heir.terminate() == 0
    assert len(telegram.calls_to("unbanChatMember")) == 1 and " ERROR " not in heir.log
