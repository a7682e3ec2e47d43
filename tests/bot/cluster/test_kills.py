"""The kill benchmark in small."""

from dataclasses import replace

from benchmarks.harness.running_cluster import running_cluster
from benchmarks.kills import KillRun


def test_only_the_call_that_a_kill_cut_off_is_made_again(telegram, postgresql_url, nats):
    with running_cluster(telegram, postgresql_url, nats.url, 2, pace_sending="false") as cluster:
        run = KillRun(cluster, groups=2, answers=("right", "wrong"), seed=1)
        report = run.run([None, "setChatPermissions"])
    assert not report.mistakes, report.log[-4000:]
    assert (report.repeats.cut_off + report.repeats.refused)["setChatPermissions"] and report.killed == 3
    assert report.raid.lockdowns.total() == 2 and len(report.raid.newcomers) == 24

    # The check itself can fail.
    group, scammer = report.raid.scammers[0]
    group.unban(scammer)
    ban = replace(telegram.calls_to("banChatMember")[0], at=telegram.now())
    send = replace(ban, method="sendMessage", params={"chat_id": group.id, "text": "Hello"}, result=None)
    telegram.calls.extend([ban, send, send])
    assert run.report().mistakes == {
        "bans not in force": 1,
        "banChatMember doubled": 1,
        "sendMessage doubled": 1,
    }
    del telegram.calls[-3:]
