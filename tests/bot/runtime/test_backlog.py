"""Finding work: in order, and with the same effort however much waits. Rows are counted, not time."""

import asyncio
import random
from collections import Counter
from contextlib import closing, contextmanager
from types import SimpleNamespace

import pytest
from sqlalchemy import insert, text

from bot.runtime import metrics
from bot.runtime.chat_window import ChatWindow
from bot.runtime.coordination import Coordinator
from bot.runtime.health import Backlog
from moderation.core.turns import Usage
from moderation.core.unit_of_work import Policy, TransactionRunner
from storage.engine.database import Database
from storage.engine.locks import AdvisoryLocks
from storage.queues.inbox import Arrival, has_arrivals, lock_waiting, mark_handled, store_arrivals
from storage.queues.inbox_turns import arrivals_of, queue_lengths, waiting_chats, waiting_presses
from storage.queues.outbox import Effect, Lane, due_effects, due_lanes, has_due_effects

pytestmark = pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)

ROWS_READ = text("""
    SELECT sum(pg_stat_get_xact_tuples_returned(oid)) FROM pg_class WHERE relname ~ 'inbox|outbox'
""")


@pytest.fixture
def database(database_url):
    with closing(Database(database_url)) as database:
        yield database


def store_effects(session, lanes, due_at=0):
    same = {"kind": "", "priority": 0, "payload": {}, "created_at": 0, "due_at": due_at}
    session.execute(insert(Effect), [{"chat_id": chat, "lane": name, **same} for chat, name in lanes])


def effort(connection, work):
    """Steps of SQLite's virtual machine, or the rows and index entries that PostgreSQL read."""
    if connection.dialect.name == "postgresql":
        before = connection.scalar(ROWS_READ)
        work()
        return int(connection.scalar(ROWS_READ) - before)
    steps, driver = [], connection.connection.driver_connection
    driver.set_progress_handler(lambda: steps.append(1), 1)
    work()
    driver.set_progress_handler(None, 1)
    return len(steps)


@contextmanager
def connection_for_turns(database, session):
    if database.path:
        yield session.connection()
        return
    with closing(AdvisoryLocks(database.engine, 60)) as locks, locks.connected() as connection:
        connection.exec_driver_sql("BEGIN")
        yield connection


@pytest.mark.parametrize("chats", [3, 10**6])
def test_ten_times_the_backlog_takes_no_more_effort(database, chats):
    def efforts():
        with database.transaction() as session, connection_for_turns(database, session) as turns:
            in_turns = [
                lambda: waiting_chats(turns, -2, 64),
                lambda: arrivals_of(turns, [-3, -2, -1], 32),
                lambda: waiting_presses(turns, -1),
                *([] if database.path else [lambda: queue_lengths(turns, [-3, -2, -1], 32)]),
            ]
            in_session = [
                lambda: lock_waiting(session, range(32)),
                lambda: mark_handled(session, range(-32, 0)),
                lambda: has_arrivals(session),
                lambda: has_due_effects(session, 1),
                lambda: due_lanes(session, 1, Lane(-3, "act"), 100),
                lambda: due_effects(session, Lane(-1, "act"), 1, 8),
            ]
            return [effort(turns, work) for work in in_turns] + [
                effort(session.connection(), work) for work in in_session
            ]

    def fill(numbers):
        with database.transaction() as session:
            store_arrivals(session, [Arrival(number, -1 - number % chats, "{}") for number in numbers], 0)
            store_effects(session, [(-1 - number % chats, "act") for number in numbers])

    def analyze():
        if not database.path:
            with database.transaction() as session:
                session.execute(text("ANALYZE inbox, outbox"))

    # As in a raid: the planner knows the queues as empty.
    analyze()
    fill(range(700))
    short = efforts()
    fill(range(700, 7000))
    unforeseen = efforts()
    analyze()
    assert sum(short) > 100
    for long in (unforeseen, efforts()):
        assert all(more <= 1.2 * less + 20 for less, more in zip(short, long, strict=True)), (short, long)


def test_chats_take_turns_and_each_keeps_its_order(database):
    chance, limit = random.Random(1), 8
    waiting = [Arrival(number, -int(chance.paretovariate(0.7)), "{}") for number in range(120)]
    chats = [-7, *{arrival.chat_id for arrival in waiting} - {-2, -7}]

    def first_in_turn():
        turns = Counter()
        wanted = [a for a in waiting if a.chat_id in chats]
        ranked = [(turns.update([a.chat_id]) or turns[a.chat_id], chats.index(a.chat_id), a) for a in wanted]
        return sorted(arrival for *_, arrival in sorted(ranked)[:limit])

    with database.transaction() as session:
        store_arrivals(session, [*waiting, waiting[0]], 0)
        while batch := first_in_turn():
            assert arrivals_of(session.connection(), chats, limit) == batch
            mark_handled(session, [arrival.update_id for arrival in batch])
            waiting = [arrival for arrival in waiting if arrival not in batch]
        assert list(waiting_chats(session.connection(), -1, 5)) == [-2]


def test_the_window_comes_round_to_every_chat_and_a_quiet_one_goes_first(database):
    usage, busy, quiet = Usage(lambda: 0), range(-1000, -700), -5
    window = ChatWindow(usage)
    for chat in busy:
        usage.charge(chat, 1)
    with database.transaction() as session:
        store_arrivals(session, [Arrival(chat, chat, "{}") for chat in busy], 0)
        looks = [window.look(session.connection(), {-1000}) for _ in range(5)]
        assert set().union(*looks) == set(busy) - {-1000} and max(map(len, looks)) < 70

        store_arrivals(session, [Arrival(1, quiet, "{}")], 0)
        window.note_news([*busy, quiet])
        assert window.look(session.connection(), ())[0] == quiet


def test_chats_that_are_being_read_stay_when_the_window_moves_on(database):
    async def two_looks():
        await coordinator.store([Arrival(chat, chat, "{}") for chat in range(300)])
        first = await coordinator.arrivals(64, (), [])
        second = await coordinator.arrivals(64, (), first[32:])
        return set(first) & set(second) == set(first[32:]) and len(second) == 64

    with closing(Coordinator(TransactionRunner(database, None, Policy()))) as coordinator:
        assert asyncio.run(two_looks())


def test_scans_come_round_to_every_lane_that_is_due(database):
    lanes = [Lane(chat, name) for chat in range(-9, 9) for name in ("act", "send")]
    with database.transaction() as session:
        store_effects(session, lanes[:3])
        store_effects(session, [*lanes, (99, "act")], due_at=100)
        found, after = due_lanes(session, 50, None, 5)
        assert sorted(found) == lanes[:3] and after is None

        store_effects(session, lanes)
        store_effects(session, [lanes[7]] * 20, due_at=10)
        seen = set()
        for _ in range(8):
            found, after = due_lanes(session, 50, after, 5)
            assert lanes[7] in found
            seen.update(found)
        assert sorted(seen) == lanes and after is None


def test_a_long_queue_is_counted_less_often_but_an_empty_one_shows_at_once(database):
    def gauges(now):
        waited = backlog.measure(SimpleNamespace(session=session, now=now))
        return waited, metrics.WAITING._value.get(), metrics.DUE._value.get()

    backlog = Backlog()
    with database.transaction() as session:
        store_arrivals(session, [Arrival(number, -1, "{}") for number in range(1000)], 100)
        store_effects(session, [(-1, "act")] * 2)
        assert gauges(110) == (10, 1000, 2)
        mark_handled(session, range(500))
        store_effects(session, [(-1, "act")])
        assert gauges(110.1) == (10, 1000, 3)
        assert gauges(111) == (11, 500, 3)
        mark_handled(session, range(1000))
        assert gauges(111.01) == (0, 0, 3)
