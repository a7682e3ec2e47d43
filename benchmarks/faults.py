"""Does the bot do exactly what its rules say while everything around it fails? Linux only.

python -m benchmarks.faults [--database postgresql] [--workers 2] [--webhook] [--messages 10000] [--kills 20]

It runs as a real process against the stand-in, with four groups whose word rules remove, mute and ban.
Throughout, 2% of calls get a 429, 4% a 502, and 3% take effect and lose their answer; some hang; 5% of
updates are repeated and 5% reordered. The bot is killed at random points in its work. Twice each, its
database goes away for 12 seconds, its disk accepts no write, and two groups take its rights away. With
`--workers`, the broker is killed too.

Telegram's state, the calls that took effect and the database are then compared with what the rules demand.
Any difference gives status 1.
"""

import argparse
import random
import signal
import sqlite3
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from functools import partial

from benchmarks.harness.process import BotProcess
from benchmarks.harness.servers import Nats, Postgres, free_port, wait_for
from benchmarks.harness.traffic import Traffic
from sandbox.standin import StandIn

_GROUPS = 4
_ACTIONS = ("deleteMessage", "deleteMessages", "banChatMember", "unbanChatMember", "restrictChatMember")
Disruption = Callable[[], AbstractContextManager[None]]


@dataclass(frozen=True)
class Report:
    messages: int
    violating: int
    sanctions: int
    bans_lifted: int
    failed_calls: int
    kills_amid_work: int
    mistakes: Counter[str]
    log: str


class FaultRun:
    def __init__(
        self,
        stack: ExitStack,
        postgres: Postgres | None,
        nats: Nats | None,
        workers: int,
        seed: int,
        by_webhook: bool = False,
    ) -> None:
        self._random, self._seed, self._postgres = random.Random(seed), seed, postgres
        self._telegram = stack.enter_context(StandIn())
        self._path = f"{stack.enter_context(tempfile.TemporaryDirectory())}/bot.db"
        url = postgres.new_database() if postgres else f"sqlite:///{self._path}"
        self._nats, self._kills_amid_work = nats, 0
        roles = (
            [{"role": role, "nats_url": self._nats.url} for role in ["worker"] * workers + ["receiver"]]
            if self._nats
            else [{}]
        )
        if by_webhook:
            address = f"127.0.0.1:{free_port()}"
            roles[-1] |= {"webhook_url": f"http://{address}", "webhook_listen": address}
        self._bots = [
            stack.enter_context(BotProcess(self._telegram, url, pace_sending="false", **role))
            for role in roles
        ]
        self._traffic = Traffic(self._telegram, url, _GROUPS, seed)

    def run(self, messages: int, kills: int, is_brief: bool = False) -> Report:
        """A brief run leaves out the faults that take longer than the bot's own time-outs."""
        for bot in self._bots:
            bot.wait_until_running()
        wait_for(self._traffic.is_served, "the rules to be saved")
        faults = self._telegram.faults
        strikes = [
            faults.fail(429, share=0.02, seed=self._seed),
            faults.fail(502, share=0.04, seed=self._seed + 1),
            faults.fail(500, "getUpdates", share=0.05, seed=self._seed + 2),
            faults.fail("drop", share=0.03, seed=self._seed + 3),
            faults.fail(
                "hang", _ACTIONS, share=0.02, times=6, seed=self._seed, seconds=0.5 if is_brief else 20
            ),
        ]
        faults.repeat_updates(0.05, self._seed)
        faults.reorder_updates(0.05, self._seed)
        others: list[Disruption] = [
            partial(self._database_away, is_brief),
            self._disk_full,
            self._rights_lost,
        ]
        others += [self._broker_away] if self._nats else []
        disruptions = [partial(self._killed, number) for number in range(kills)] + others * (
            1 if is_brief else 2
        )
        self._random.shuffle(disruptions)
        for number, disruption in enumerate(disruptions):
            share = (messages - len(self._traffic)) // (len(disruptions) - number)
            self._post_until_midway(share // 2)
            with disruption():
                self._traffic.post(share - share // 2)
            self._catch_up()
        faults.clear()
        return self._report(sum(strike.struck for strike in strikes), 120 + messages / 20)

    def _post_until_midway(self, messages: int) -> None:
        """Returns at a random point in the bot's work on them, however fast the machine is."""
        self._traffic.post(messages)
        steps = self._traffic.steps_awaited(sanctions=self._random.random() < 0.5)
        goal = self._random.uniform(-0.2, 0.8) * len(steps)
        deadline = time.monotonic() + 30
        while sum(step() for step in steps) < goal and time.monotonic() < deadline:
            time.sleep(0.002)
        time.sleep(self._random.uniform(0, 0.05))

    def _catch_up(self) -> None:
        """A disruption should meet a bot that is removing and banning, not one that has yet to read."""
        with suppress(TimeoutError):
            wait_for(lambda: not self._is_work_outstanding(), "removals and mutes", 45)

    def _is_work_outstanding(self) -> bool:
        return any(self._traffic.steps_awaited(sanctions) for sanctions in (False, True))

    def _report(self, failed_calls: int, timeout: float) -> Report:
        deadline, traffic = time.monotonic() + timeout, self._traffic
        while not (traffic.is_served() and not traffic.mistakes()) and time.monotonic() < deadline:
            time.sleep(1)
        for bot in self._bots:
            bot.check_alive()
        unclean = sum(bot.terminate() != 0 for bot in self._bots)
        log = "".join(bot.log for bot in self._bots)
        mistakes = traffic.mistakes() + Counter(
            {"errors logged": log.count(" ERROR "), "unclean stops": unclean}
        )
        sizes = len(traffic), len(traffic.violating), len(traffic.offenders), traffic.bans_lifted()
        return Report(*sizes, failed_calls, self._kills_amid_work, mistakes, log)

    @contextmanager
    def _killed(self, number: int) -> Iterator[None]:
        bot = self._bots[number % len(self._bots)]
        bot.check_alive()
        bot.kill()
        self._kills_amid_work += self._is_work_outstanding()
        yield
        bot.launch()
        bot.wait_until_running()

    @contextmanager
    def _database_away(self, is_brief: bool) -> Iterator[None]:
        with ExitStack() as outage:
            if self._postgres:
                self._postgres.kill()
                outage.callback(self._postgres.start)
            else:
                intruder = outage.enter_context(closing(sqlite3.connect(self._path, timeout=120)))
                intruder.execute("BEGIN EXCLUSIVE")
            yield
            time.sleep(1 if is_brief else 12)

    @contextmanager
    def _disk_full(self) -> Iterator[None]:
        if self._postgres:
            self._postgres.fill_disk()
        else:
            self._bots[0].set_disk_full(True)
        yield
        time.sleep(1.5)
        if self._postgres:
            self._postgres.kill()
            self._postgres.start()
        else:
            self._bots[0].set_disk_full(False)

    @contextmanager
    def _rights_lost(self) -> Iterator[None]:
        for group in self._traffic.groups[:2]:
            group.add_bot(can_delete_messages=False, can_restrict_members=False)
        yield
        time.sleep(self._random.uniform(1, 3))
        for group in self._traffic.groups[:2]:
            group.add_bot()

    @contextmanager
    def _broker_away(self) -> Iterator[None]:
        assert self._nats is not None
        self._nats.kill()
        yield
        time.sleep(1)
        self._nats.start()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--database", choices=("sqlite", "postgresql"), default="sqlite")
    parser.add_argument("--workers", type=int, default=0, help="with NATS and PostgreSQL; 0 is one process")
    parser.add_argument("--webhook", action="store_true", help="instead of polling")
    parser.add_argument("--messages", type=int, default=10_000)
    parser.add_argument("--kills", type=int, default=20)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--log", action="store_true", help="print the bot's log too")
    options = parser.parse_args()
    # So that the servers and bots are stopped too.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped."))
    with ExitStack() as stack:
        postgres = (
            stack.enter_context(Postgres()) if options.workers or options.database != "sqlite" else None
        )
        nats = stack.enter_context(Nats()) if options.workers else None
        fault_run = FaultRun(stack, postgres, nats, options.workers, options.seed, options.webhook)
        report = fault_run.run(options.messages, options.kills)
    if options.log:
        print(report.log)
    print(
        f"{report.messages} messages ({report.violating} violating, {report.sanctions} sanctions, "
        f"{report.bans_lifted} bans lifted), "
        f"{options.kills} kills ({report.kills_amid_work} with work outstanding), "
        f"{report.failed_calls} failed calls"
    )
    print("\n".join(f"{name}: {count}" for name, count in report.mistakes.items()) or "No mistakes.")
    sys.exit(bool(report.mistakes))


if __name__ == "__main__":
    main()
