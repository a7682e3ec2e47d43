"""How long the facts for one message take, in a large database and in one a tenth of its size.

python -m benchmarks.facts CACHE_FOLDER [--messages N] [--members N]

The two made-up groups are built once: 240 MB, in a few minutes. Each message is asked 12 questions, where a
verdict would stop as soon as it is decided: three searches of the graph to a depth of six, `stranger`, trust,
a profile entry and six behaviour counts. Ties are random, with no clusters, which is the hard case for a
search. Searches grow from both ends, so their cost rises with about the square root of the graph's size.
"""

import argparse
import statistics
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from benchmarks.inputs.large_group import COLLEAGUE_NAME, NOW, build_community, sender_ids
from classifier.model import TextClassifier
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, Policy, UnitOfWork
from moderation.judging.facts import PostFacts
from moderation.learning.grader import Grader
from moderation.people.members import member_of
from rules.evaluation.facts import Content, Sender
from storage.engine.database import Database

WARM_UP = 100
QUESTIONS: dict[str, Callable[[PostFacts], object]] = {
    "friend(owner)": lambda facts: facts.relation("owner", "friend"),
    f"colleague(@{COLLEAGUE_NAME})": lambda facts: facts.relation(f"@{COLLEAGUE_NAME}", "colleague"),
    "knows(owner)": lambda facts: facts.relation("owner", "knows"),
    "stranger": lambda facts: facts.relation("owner", None),
    "trust": lambda facts: facts.trust(),
    "profile.age": lambda facts: facts.profile("age"),
    "messages(10s)": lambda facts: facts.count("messages", 10, False),
    "repeats(1h)": lambda facts: facts.count("repeats", 3600, False),
    "blocked(1d)": lambda facts: facts.count("blocked", DAY, False),
    "blocked_share(1w)": lambda facts: facts.count("judged", 7 * DAY, False),
    "warnings(30d)": lambda facts: facts.count("warnings", 30 * DAY, False),
    "bans(1w, everywhere)": lambda facts: facts.count("bans", 7 * DAY, True),
}


@dataclass
class Timings:
    """In milliseconds, one entry a message."""

    wall_clock: list[float] = field(default_factory=list)
    processor: list[float] = field(default_factory=list)
    without_path: list[float] = field(default_factory=list)
    by_question: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))


def time_message(database: Database, grader: Grader, sender_id: int, timings: Timings) -> None:
    """Asks every question, where a real verdict would stop as soon as it is decided."""
    with database.transaction() as session:
        uow = UnitOfWork(session, NOW, grader, Policy())
        wall = uow.wall(1)
        post = Post(wall.chat_id, 0, Sender(sender_id), Content("Good morning, everyone"), NOW)
        member = member_of(uow, wall, sender_id)
        started, processor_started = time.perf_counter(), time.thread_time()
        facts, answers = PostFacts(uow, wall, member, post), {}
        for name, ask in QUESTIONS.items():
            before = time.perf_counter()
            answers[name] = ask(facts)
            timings.by_question[name].append((time.perf_counter() - before) * 1000)
        timings.wall_clock.append((time.perf_counter() - started) * 1000)
        timings.processor.append((time.thread_time() - processor_started) * 1000)
        if answers["stranger"] is None:
            timings.without_path.append(timings.wall_clock[-1])


def measure(databases: dict[int, Database], messages: int) -> dict[int, Timings]:
    """The sizes take turns, so that a busy moment on the machine slows both alike."""
    grader = Grader(TextClassifier.load())
    senders = {members: sender_ids(members, WARM_UP + messages, Random(2)) for members in databases}
    timings = {members: Timings() for members in databases}
    for turn in range(WARM_UP + messages):
        for members, database in databases.items():
            kept = timings[members] if turn >= WARM_UP else Timings()
            time_message(database, grader, senders[members][turn], kept)
    return timings


def report(timings: dict[int, Timings]) -> None:
    def row(label: str, read: Callable[[Timings], float]) -> None:
        print(f"{label:<34}" + "".join(f"{read(each):>12.2f}" for each in timings.values()))

    print(f"{'Milliseconds, by members':<34}" + "".join(f"{members:>12,}" for members in timings))
    for name in QUESTIONS:
        row(f"  {name}", lambda each, name=name: statistics.median(each.by_question[name]))  # type: ignore[misc]
    row("All facts, median", lambda each: statistics.median(each.wall_clock))
    row("  processor time", lambda each: statistics.median(each.processor))
    row("  senders with no path", lambda each: statistics.median(each.without_path))
    row("  99th percentile", lambda each: statistics.quantiles(each.wall_clock, n=100)[98])
    row("Share of senders with no path", lambda each: len(each.without_path) / len(each.wall_clock))
    small, large = (statistics.median(each.wall_clock) for each in timings.values())
    print(f"\nMedian {large:.2f} ms.")
    print(f"That is {large / small:.2f} times the median at a tenth of the size.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("cache", type=Path, help="where the built databases are kept between runs")
    parser.add_argument("--messages", type=int, default=1000, help="how many to time at each size")
    parser.add_argument("--members", type=int, default=100_000, help="each brings 10 edges and 10 messages")
    given = parser.parse_args()
    databases = {size: build_community(given.cache, size) for size in (given.members // 10, given.members)}
    report(measure(databases, given.messages))
    for database in databases.values():
        database.close()


if __name__ == "__main__":
    main()
