"""Is anything lost or done twice when workers are killed in a raid, with captchas and lockdowns running?

python -m benchmarks.kills [--workers 3] [--groups 6] [--kills 14]

Each wave of the raid ends in a SIGKILL. Every other one takes a random worker at a random call. The rest take
all workers at the worst moment: Telegram has carried out a call, and its answer is not back. Linux only.
"""

import argparse
import random
import signal
import sys
import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import cycle, islice

from sqlalchemy import select

from benchmarks.harness.process import BotProcess
from benchmarks.harness.raided_groups import RaidedGroups, is_prompt
from benchmarks.harness.repeated_calls import Repeats, repeats, was_cut_off
from benchmarks.harness.running_cluster import Cluster, running_cluster
from benchmarks.harness.servers import Nats, Postgres, wait_for
from moderation.door.challenges import CAPTCHA_SECONDS
from sandbox.standin import StandIn
from storage.tables.challenges import Challenge
from storage.tables.walls import Wall

AIMS = (
    "setChatPermissions",
    "sendMessage",
    "restrictChatMember",
    "deleteMessages",
    "banChatMember",
    "answerCallbackQuery",
    "unbanChatMember",
)
_LOCKDOWN_SECONDS, _CAPTCHA_SECONDS = 10, 60
_LATEST_RANDOM_CALL = 30
_TIMEOUT_SECONDS = 300


@dataclass(frozen=True)
class Report:
    raid: RaidedGroups
    killed: int
    repeats: Repeats
    # Captcha prompts that were cut off: the bot never learns their ids, so it cannot tidy them away.
    prompts_left: int
    mistakes: Counter[str]
    log: str


class KillRun:
    def __init__(self, cluster: Cluster, groups: int, answers: Sequence[str], seed: int) -> None:
        self._cluster, self._telegram, self._random = cluster, cluster.telegram, random.Random(seed)
        self._raid = RaidedGroups(cluster.telegram, groups, answers)
        self._kills: list[float] = []
        self._killed = 0

    def run(self, aims: Sequence[str | None]) -> Report:
        """A wave for each aim: the method whose answer is lost, or `None` for a random moment."""
        wait_for(self._cluster.is_at_rest, "the rules to be saved")
        with self._cluster.database.transaction() as session:
            for wall in session.scalars(select(Wall)):
                CAPTCHA_SECONDS.set(wall, _CAPTCHA_SECONDS)
        self._telegram.calls.clear()
        for aim, group in zip(aims, cycle(self._raid.groups)):
            fault = aim and self._telegram.faults.fail("hang", aim, seconds=_TIMEOUT_SECONDS)
            calls = len(self._telegram.calls) + self._random.randint(5, _LATEST_RANDOM_CALL)
            self._raid.raid()
            self._raid.lock_down(group, _LOCKDOWN_SECONDS)
            self._go_on_until(lambda: fault.struck > 0 if fault else len(self._telegram.calls) >= calls)  # noqa: B023
            self._kill(self._cluster.workers if fault else [self._random.choice(self._cluster.workers)])
            # Or the waves pile up, until presses wait for longer than Telegram takes their answers.
            self._go_on_until(lambda: all(message.deleted for message in self._raid.violating))
        with suppress(TimeoutError):
            self._go_on_until(lambda: not self._raid.omissions() and self._cluster.is_at_rest(), 0.5)
        return self.report()

    def report(self) -> Report:
        calls = list(self._telegram.calls)
        again = repeats(calls, self._kills)
        with self._cluster.database.transaction() as session:
            known = {
                tuple(row) for row in session.execute(select(Challenge.prompt_chat_id, Challenge.prompt_id))
            }
        sent = {
            (c.params["chat_id"], c.result["message_id"]): c
            for c in calls
            if c.method == "sendMessage" and c.result
        }
        left = Counter(
            (group.id, message.id) not in known
            and was_cut_off(sent[group.id, message.id], calls, self._kills)
            for group in self._raid.groups
            for message in filter(is_prompt, group.bot_messages)
        )
        mistakes = self._raid.omissions() + Counter(f"{call.method} doubled" for call in again.doubled)
        mistakes += Counter(
            {"prompts left": left[False], "errors logged": self._cluster.log.count(" ERROR ")}
        )
        return Report(self._raid, self._killed, again, left[True], mistakes, self._cluster.log)

    def _go_on_until(self, is_done: Callable[[], bool], pause: float = 0.05) -> None:
        def step() -> bool:
            time.sleep(pause)
            self._raid.answer_captchas()
            return is_done()

        wait_for(step, "the workers", _TIMEOUT_SECONDS)

    def _kill(self, workers: Sequence[BotProcess]) -> None:
        for worker in workers:
            worker.check_alive()
            worker.kill()
            self._kills.append(self._telegram.now())
        # A call that had just left may reach the stand-in after its worker's death.
        time.sleep(0.05)
        self._kills.append(self._telegram.now())
        self._killed += len(workers)
        for worker in workers:
            worker.launch()
        self._go_on_until(lambda: all(worker.is_running() for worker in workers))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--workers", type=int, default=3)
    parser.add_argument("--groups", type=int, default=6)
    parser.add_argument("--kills", type=int, default=2 * len(AIMS))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--log", action="store_true", help="print the workers' logs too")
    given = parser.parse_args()
    if min(given.workers, given.kills) < 1 or given.groups < 4:
        parser.error("there must be a worker, a kill and four groups")
    # So that the servers and bots are stopped too.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped."))
    aims = list(islice(cycle(each for aim in AIMS for each in (aim, None)), given.kills))
    with (
        Postgres() as postgres,
        Nats() as nats,
        StandIn() as telegram,
        running_cluster(
            telegram, postgres.new_database(), nats.url, given.workers, pace_sending="false"
        ) as cluster,
    ):
        report = KillRun(cluster, given.groups, ("right", "wrong", "right", "none"), given.seed).run(aims)
    raid = report.raid
    if given.log:
        print(report.log)
    print(
        f"{len(raid.innocent) + len(raid.violating):,} messages ({len(raid.violating):,} violating), "
        f"{len(raid.scammers)} bans, {len(raid.newcomers)} captchas, {raid.lockdowns.total()} lockdowns; "
        f"{given.kills} kills took {report.killed} workers."
    )
    print(f"Cut off and made again: {dict(report.repeats.cut_off)}. Prompts left: {report.prompts_left}.")
    print(f"Made again to no effect: {dict(report.repeats.refused)}.")
    for call in report.repeats.doubled:
        print(f"Doubled: {call.method} {call.params}")
    print("\n".join(f"{name}: {count}" for name, count in report.mistakes.items()) or "No mistakes.")
    sys.exit(bool(report.mistakes))


if __name__ == "__main__":
    main()
