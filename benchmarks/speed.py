"""What a message costs the whole bot: a real process, on SQLite and the default preset. Linux only.

python -m benchmarks.speed FOLDER [PART ...] [--scale 0.1]

FOLDER holds real messages, in files that `filteredwall classify` reads; one such file will do too.
With no PART, all but `memory` are run. Rates and costs are the median of three runs.

The bot polls, and serves 2,000 members in 10 groups whose owners get cards. One message in five is a reply.
The clock stops when every message is judged, and every removal and sanction has reached the stand-in; notices
and cards that still wait for Telegram's pace are not counted. The preset removes too few for a percentile, so
in `latency` every tenth message also has a word that an added rule blocks. `history` adds made-up past
messages over 90 days: one in 30 was an offence, and the last six days keep their text. Memory is resident.
In `memory` alone texts repeat: eight members post each, so that the million takes under an hour.
"""

import compileall
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack
from functools import partial
from itertools import cycle, islice
from pathlib import Path
from random import Random

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the bot does, before numpy loads

from benchmarks.harness import idle_bot
from benchmarks.harness.arguments import read_arguments
from benchmarks.harness.process import BotProcess
from benchmarks.harness.servers import wait_for
from benchmarks.harness.workload import Cost, ServedWorkload, Workload, served_workload
from benchmarks.inputs.texts import real_texts
from classifier.model import TextClassifier
from sandbox.standin import StandIn
from sandbox.state.chat import TEXT_LIMIT

GROUPS = 10
BURST, COMPARED_BURST = 2500, 1000
FEW_MEMBERS = 500
PACED_MESSAGES = 3000
# The preset alone removes too few messages for a 99th percentile.
MARKED_EVERY, MARK = 10, "quincunx"
HISTORY = 100_000
LONG_RUN, WAVES, LONG_RUN_REPEATS = 1_000_000, 500, 8
RUNS = 3

Setup = Callable[[], AbstractContextManager[ServedWorkload]]


def start(_texts: Sequence[str], _scale: float) -> None:
    # As an installer does. Otherwise each start may compile the sources again.
    for package in ("bot", "classifier", "handlers", "moderation", "rules", "storage", "translation"):
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)
    seconds, processor = [], []
    with StandIn(record=False) as telegram, tempfile.TemporaryDirectory() as folder:
        for _ in range(1 + RUNS):
            launched = time.perf_counter()
            with BotProcess(telegram, f"sqlite:///{folder}/bot.db") as bot:
                bot.wait_until_running()
                wait_for(lambda: telegram.listening, "the first poll")
                seconds.append(time.perf_counter() - launched)
                processor.append(bot.processor_seconds())
                megabytes = bot.megabytes()
            wait_for(lambda: not telegram.listening, "the poll to end")
    show("Ready, with a new database", f"{seconds[0]:.2f} s")
    show("Ready, after a restart", f"{statistics.median(seconds[1:]):.2f} s")
    show("  processor time", f"{statistics.median(processor[1:]):.2f} s")
    show("Memory when ready", f"{megabytes:.0f} MB")


def throughput(texts: Sequence[str], scale: float) -> None:
    burst, runs = first(texts, BURST * scale), []
    for _ in range(RUNS):
        idle, alone = idle_bot_rate(burst), classifier_rate(burst)
        with served_workload(GROUPS) as served:
            cost = served.burst(burst)
            runs.append(
                (cost.per_second / min(idle, alone), idle, alone, served.bot.megabytes(at_peak=True), cost)
            )
    runs.sort(key=lambda run: run[0])
    share, idle, alone, peak, cost = runs[RUNS // 2]
    show("Do-nothing python-telegram-bot application", f"{idle:,.0f} a second")
    show("Classifier alone, on two threads", f"{alone:,.0f} a second")
    show("Filtered Wall", f"{cost.per_second:,.0f} a second")
    show("  of the slower baseline", f"{share:.0%}, from {runs[0][0]:.0%} to {runs[-1][0]:.0%}")
    show("  processor time for a message", f"{cost.bot_ms:.2f} ms")
    show("  the stand-in's, on the same cores", f"{cost.stand_in_ms:.2f} ms")
    show("  messages removed", f"{cost.removed_share:.0%} of {len(burst):,}")
    show("  memory at its peak", f"{peak:.0f} MB")
    show("  disk for a message", f"{cost.disk_bytes:,.0f} bytes")


def idle_bot_rate(texts: Sequence[str]) -> float:
    with StandIn(record=False) as telegram:
        workload, bot = Workload(telegram, GROUPS), BotProcess(telegram, "")
        bot.program = (sys.executable, "-P", idle_bot.__file__, str(len(texts)))
        with bot:
            wait_for(lambda: bot.has_ended() or telegram.listening, "the baseline to start")
            bot.check_alive()
            workload.post_at_once(texts)
            started = time.perf_counter()
            telegram.wait_until(lambda: "Handled all." in bot.log, 120)
            return len(texts) / (time.perf_counter() - started)


def classifier_rate(texts: Sequence[str]) -> float:
    classifier = TextClassifier.load(threads=2)
    started = time.perf_counter()
    classifier.grade(texts)
    return len(texts) / (time.perf_counter() - started)


def latency(texts: Sequence[str], scale: float) -> None:
    """Messages arrive at random moments, at half the rate that the bot can take, and never wait for it."""
    gaps, posted = Random(2), []
    with served_workload(GROUPS) as served:
        served.workload.add_rule(f'block if text has "{MARK}"')
        rate = served.burst(first(texts[::-1], COMPARED_BURST * scale)).per_second / 2
        served.wait_until_served(with_sends=True)
        telegram, processor = served.workload.telegram, served.bot.processor_seconds()
        due = telegram.now()
        for number, text in enumerate(first(texts, PACED_MESSAGES * scale)):
            due += gaps.expovariate(rate)
            time.sleep(max(0, due - telegram.now()))
            marked = text if number % MARKED_EVERY else f"{MARK} {text}"[:TEXT_LIMIT]
            posted.append((due, served.workload.post(marked)))
        served.wait_until_served()
        processor = served.bot.processor_seconds() - processor
    waits = [1000 * (message.deleted_at - at) for at, message in posted if message.deleted_at is not None]
    if not all(message.deleted for _, message in posted[::MARKED_EVERY]):
        raise RuntimeError("The bot left a marked message standing.")
    percentiles = statistics.quantiles(waits, n=100, method="inclusive")
    show(f"Arrival to removal at {rate:.0f} a second, median", f"{percentiles[49]:.0f} ms")
    show("  99th percentile", f"{percentiles[98]:.0f} ms")
    show(f"  longest of {len(waits):,} removals", f"{max(waits):.0f} ms")
    show("  processor time for a message", f"{1000 * processor / len(posted):.2f} ms")


def webhook(texts: Sequence[str], scale: float) -> None:
    for count in (1, 10 * GROUPS):
        by_polling = partial(served_workload, count, members=FEW_MEMBERS)
        by_webhook = partial(by_polling, by_webhook=True)
        compare({f"polling, in {count}": by_polling, f"a webhook, in {count}": by_webhook}, texts, scale)


def groups(texts: Sequence[str], scale: float) -> None:
    compare({f"{n:,} groups": partial(served_workload, n) for n in (GROUPS, 10 * GROUPS)}, texts, scale)


def members(texts: Sequence[str], scale: float) -> None:
    sizes = (FEW_MEMBERS, 10 * FEW_MEMBERS)
    compare({f"{n:,} members": partial(served_workload, GROUPS, members=n) for n in sizes}, texts, scale)


def history(texts: Sequence[str], scale: float) -> None:
    sizes = (round(HISTORY * scale), round(10 * HISTORY * scale))
    setups = {f"{n:,} past messages": partial(served_workload, GROUPS, n) for n in sizes}
    small, large = compare(setups, texts, scale)
    each = (large.database_bytes - small.database_bytes) / (sizes[1] - sizes[0])
    show("  disk for a past message", f"{each:,.0f} bytes")


def compare(setups: Mapping[str, Setup], texts: Sequence[str], scale: float) -> list[Cost]:
    """The bots take turns, so that a slow minute of the machine's falls on all alike."""
    bursts = first(texts, RUNS * COMPARED_BURST * scale)
    with ExitStack() as stack:
        bots = [stack.enter_context(setup()) for setup in setups.values()]
        rounds = [[served.burst(bursts[run::RUNS]) for served in bots] for run in range(RUNS)]
    medians = [sorted(costs, key=lambda cost: cost.bot_ms)[RUNS // 2] for costs in zip(*rounds, strict=True)]
    for name, cost in zip(setups, medians, strict=True):
        ratio = cost.bot_ms / medians[0].bot_ms
        show(
            f"A message with {name}",
            f"{cost.bot_ms:.2f} ms ({ratio:.2f} times), {cost.per_second:,.0f} a second",
        )
    return medians


def memory(texts: Sequence[str], scale: float) -> None:
    endless = (text for text in cycle(texts) for _ in range(LONG_RUN_REPEATS))
    wave = round(LONG_RUN * scale / WAVES)
    with served_workload(GROUPS) as served:
        for number in range(1, WAVES + 1):
            served.burst(islice(endless, wave))
            if number % (WAVES // 10) == 0:
                show(f"Memory after {number * wave:,} messages", f"{served.bot.megabytes():.0f} MB")
        show("  at its peak", f"{served.bot.megabytes(at_peak=True):.0f} MB")


def first(texts: Sequence[str], count: float) -> Sequence[str]:
    """A repeated text would be graded from the bot's cache."""
    if len(texts) < count:
        raise ValueError(f"This part needs {count:,.0f} different messages. Give more, or lower --scale.")
    return texts[: round(count)]


def show(name: str, figure: str) -> None:
    print(f"{name:<46}{figure}", flush=True)


PARTS: dict[str, Callable[[Sequence[str], float], None]] = {
    part.__name__: part for part in (start, throughput, latency, webhook, groups, members, history, memory)
}


def main() -> None:
    given = read_arguments(__doc__, PARTS, least_scale=0.01)
    try:
        texts = real_texts(given.folder)
        lengths = list(map(len, texts))
        median, mean = statistics.median(lengths), statistics.mean(lengths)
        print(f"{len(texts):,} messages, of {median:.0f} characters at the median and {mean:.0f} on average.")
        for name in given.parts or [name for name in PARTS if name != "memory"]:
            print()
            PARTS[name](texts, given.scale)
    except ValueError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
