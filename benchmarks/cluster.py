"""What an update costs workers and their database, on real PostgreSQL and NATS servers. Linux only.

python -m benchmarks.cluster FOLDER [workers] [backlog] [--scale 0.1]

FOLDER holds real messages, in files that `filteredwall classify` reads. Every run starts from a copy of one
database, with new processes on the default preset and settings, and gets the same messages.

workers: 1, 2 and 4 workers take a burst through the receiver and the broker.
backlog: one worker finds 1,000 or 100,000 updates waiting, and as many sends, in few chats or in many.
"""

import json
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import cycle
from typing import Any, NamedTuple

from sqlalchemy import insert, text

from benchmarks.harness.arguments import read_arguments
from benchmarks.harness.running_cluster import Cluster, running_cluster
from benchmarks.harness.servers import Nats, Postgres, wait_for
from benchmarks.harness.workload import Workload
from benchmarks.inputs.texts import real_texts
from handlers.telegram.sending import CALL
from sandbox.standin import StandIn
from storage.queues.inbox import Arrival, store_arrivals
from storage.queues.outbox import Effect

WORKERS = (1, 2, 4)
FEW_CHATS, MANY_CHATS, MEMBERS = 10, 100, 500
BURST, WARM_UP = 1000, 50
BACKLOGS = (1000, 100_000)
# Of the short backlog, so that the measurement ends while something still waits.
_MEASURED_SHARE = 0.7
_UNUSED_IDS = 10**9
_TIMEOUT_SECONDS = 900
# The benchmark's own statements say so, and are left out of the count.
_STATEMENTS = "SELECT sum(calls) FROM pg_stat_statements WHERE query NOT LIKE '%benchmark%'"
_LOG_BYTES = "SELECT pg_current_wal_insert_lsn() - '0/0' AS benchmark"
_JUDGED = "SELECT count(*) AS benchmark FROM posts WHERE id > :after"
_NEWEST_POST = "SELECT max(id) AS benchmark FROM posts"
_IS_ACTING = "SELECT count(*) AS benchmark FROM outbox WHERE lane = 'act' AND due_at <= :now"


class Reading(NamedTuple):
    """Running totals or, as a cost, each for one update."""

    seconds: float
    worker_seconds: float
    database_seconds: float
    broker_seconds: float  # NATS and the receiver
    statements: float
    log_bytes: float


class Meter:
    def __init__(self, bench: "Bench", cluster: Cluster) -> None:
        self._bench, self.cluster = bench, cluster
        self._connection = cluster.database.engine.connect().execution_options(isolation_level="AUTOCOMMIT")
        self._newest_post = self._ask(_NEWEST_POST)

    def judged(self) -> int:
        return round(self._ask(_JUDGED, after=int(self._newest_post)))

    def is_acting(self) -> bool:
        return bool(self._ask(_IS_ACTING, now=time.time()))

    def cost_until(self, is_done: Callable[[], bool]) -> Reading:
        before, judged = self._read(), self.judged()
        deadline = time.monotonic() + _TIMEOUT_SECONDS
        while not is_done():
            if time.monotonic() > deadline or " ERROR " in self.cluster.log:
                raise RuntimeError(f"The workers failed. Their logs end:\n{self.cluster.log[-3000:]}")
            time.sleep(0.2)
        updates, after = self.judged() - judged, self._read()
        self._connection.close()
        return Reading(*((end - start) / updates for start, end in zip(before, after, strict=True)))

    def _read(self) -> Reading:
        return Reading(
            time.perf_counter(),
            sum(worker.processor_seconds() for worker in self.cluster.workers),
            self._bench.postgres.processor_seconds(),
            self._bench.nats.processor_seconds() + self.cluster.receiver.processor_seconds(),
            self._ask(_STATEMENTS),
            self._ask(_LOG_BYTES),
        )

    def _ask(self, query: str, **values: Any) -> float:
        return float(self._connection.scalar(text(query), values))


@dataclass(frozen=True)
class Bench:
    postgres: Postgres
    nats: Nats
    telegram: StandIn
    template_url: str
    workloads: dict[int, Workload]  # by their number of groups
    texts: Sequence[str]
    scale: float

    @contextmanager
    def warm_cluster(self, workers: int, workload: Workload) -> Iterator[Cluster]:
        url = self.postgres.new_database(like=self.template_url)
        with running_cluster(self.telegram, url, self.nats.url, workers) as cluster:
            workload.post_at_once(self.texts[-WARM_UP * workers :])
            wait_for(cluster.is_at_rest, "the workers to warm up", _TIMEOUT_SECONDS)
            yield cluster
        self.postgres.drop_database(url)


@contextmanager
def prepared_bench(texts: Sequence[str], scale: float) -> Iterator[Bench]:
    with ExitStack() as stack:
        postgres = stack.enter_context(Postgres(fsync="on", shared_preload_libraries="pg_stat_statements"))
        nats, telegram = stack.enter_context(Nats()), stack.enter_context(StandIn(record=False))
        url = postgres.new_database()
        with running_cluster(telegram, url, nats.url, 1, pace_sending="false") as cluster:
            workloads = {groups: Workload(telegram, groups, MEMBERS) for groups in (FEW_CHATS, MANY_CHATS)}
            for workload in workloads.values():
                workload.introduce()
            wait_for(cluster.is_at_rest, "the groups to be set up", _TIMEOUT_SECONDS)
            with cluster.database.transaction() as session:
                session.execute(text("CREATE EXTENSION pg_stat_statements; ANALYZE"))
        yield Bench(postgres, nats, telegram, url, workloads, texts, scale)


def workers(bench: Bench) -> None:
    workload, burst = bench.workloads[MANY_CHATS], bench.texts[: round(BURST * bench.scale)]

    def cost_with(count: int) -> Reading:
        with bench.warm_cluster(count, workload) as cluster:
            meter = Meter(bench, cluster)
            workload.post_at_once(burst)
            return meter.cost_until(lambda: meter.judged() >= len(burst) and not meter.is_acting())

    for count in WORKERS:
        show(f"{count} working, {MANY_CHATS} chats", cost_with(count))


def backlog(bench: Bench) -> None:
    sizes = [round(size * bench.scale) for size in BACKLOGS]

    def cost_with(size: int, workload: Workload) -> Reading:
        with bench.warm_cluster(1, workload) as cluster:
            meter = Meter(bench, cluster)
            store_backlog(cluster, workload, bench.texts, size)
            return meter.cost_until(lambda: meter.judged() >= _MEASURED_SHARE * sizes[0])

    for chats, workload in bench.workloads.items():
        for size in sizes:
            show(f"{size:,} waiting, {chats} chats", cost_with(size, workload))


def store_backlog(cluster: Cluster, workload: Workload, texts: Sequence[str], size: int) -> None:
    """In one transaction, so that the worker finds it all there."""
    now, arrivals = time.time(), []
    numbers = range(_UNUSED_IDS, _UNUSED_IDS + size)
    for number, (group, member), words in zip(numbers, cycle(workload.seats), cycle(texts)):
        message = {
            "message_id": number,
            "date": int(now),
            "chat": group.raw,
            "from": member.raw,
            "text": words,
        }
        arrivals.append(Arrival(number, group.id, json.dumps({"update_id": number, "message": message})))
    send = {
        "kind": CALL.name,
        "lane": CALL.lane,
        "priority": CALL.priority,
        "payload": {"method": "sendMessage", "params": {"text": "News"}},
        "created_at": now,
        "due_at": now,
    }
    with cluster.database.transaction() as session:
        store_arrivals(session, arrivals, now)
        session.execute(insert(Effect), [{**send, "chat_id": arrival.chat_id} for arrival in arrivals])


def show_heading() -> None:
    print(f"{'':<27}{'Updates':>9}{'Processor time, ms':^30}{'':>11}{'Log':>7}{'Database binds at':>19}")
    print(
        f"{'':<27}{'a second':>9}{'workers':>10}{'database':>10}{'broker':>10}{'Statements':>11}{'bytes':>7}"
        f"{'(a second a core)':>19}"
    )


def show(name: str, cost: Reading) -> None:
    times = (cost.worker_seconds, cost.database_seconds, cost.broker_seconds)
    print(
        f"{name:<27}{1 / cost.seconds:>9,.0f}{''.join(f'{1000 * seconds:>10.2f}' for seconds in times)}"
        f"{cost.statements:>11.1f}{cost.log_bytes:>7,.0f}{1 / cost.database_seconds:>19,.0f}",
        flush=True,
    )


PARTS: dict[str, Callable[[Bench], None]] = {part.__name__: part for part in (workers, backlog)}


def main() -> None:
    given = read_arguments(__doc__, PARTS, least_scale=0.1)
    try:
        texts = real_texts(given.folder)
    except ValueError as error:
        sys.exit(str(error))
    # A repeated text would be graded from a worker's cache.
    if len(texts) < (needed := round(BURST * given.scale) + WARM_UP * max(WORKERS)):
        sys.exit(f"This needs {needed:,} different messages. Give more, or lower --scale.")
    with prepared_bench(texts, given.scale) as bench:
        show_heading()
        for name in given.parts or PARTS:
            PARTS[name](bench)


if __name__ == "__main__":
    main()
