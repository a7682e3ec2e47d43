"""Whose turn it is, on a clock that only the jobs move."""

import asyncio
import threading
from contextlib import closing
from functools import partial

from moderation.core.turns import TurnSlots, TurnThreads, Unhurried, Usage


class Clock:
    now = 0.0

    def __call__(self):
        return self.now


def test_turns_go_by_cost_and_not_by_count():
    clock, order, all_queued = Clock(), [], threading.Event()

    def job(name, seconds):
        def work():
            order.append(name)
            clock.now += seconds

        return work

    with closing(TurnThreads("test", clock=clock)) as threads:
        threads.submit(None, all_queued.wait)
        jobs = [threads.submit(1, job(f"H{n}", 0.1)) for n in range(3)]
        jobs += [threads.submit(2, job(f"q{n}", 0.03)) for n in range(6)]
        all_queued.set()
        for each in jobs:
            each.result()
    assert " ".join(order) == "H0 q0 q1 q2 q3 H1 q4 q5 H2"


def test_work_that_can_wait_goes_after_quiet_chats_and_before_busy_ones():
    order, all_queued = [], threading.Event()
    with closing(TurnThreads("test", clock=Clock())) as threads:
        threads.usage.charge(1, 5)
        threads.usage.charge(2, 0.05)
        threads.submit(None, all_queued.wait)
        jobs = [threads.submit(each, partial(order.append, each)) for each in (1, Unhurried(3), 2, None)]
        all_queued.set()
        for each in jobs:
            each.result()
    assert order == [None, 2, Unhurried(3), 1]


def test_a_chat_with_long_jobs_leaves_a_thread_free():
    clock, release = Clock(), threading.Event()
    with closing(TurnThreads("test", 2, clock)) as threads:
        threads.submit(1, lambda: setattr(clock, "now", 1)).result()
        threads.submit(1, lambda: "a short one").result()
        long = [threads.submit(1, release.wait) for _ in range(2)]
        try:
            assert threads.submit(2, lambda: "served").result(60) == "served"
            assert not long[1].running()
        finally:
            release.set()
        assert all(each.result(60) for each in long)


def test_time_that_was_used_long_ago_is_forgiven():
    usage = Usage(clock := Clock())
    usage.charge(1, 10)
    usage.charge(2, 0.1)
    assert usage.rank(None) < usage.rank(2) < usage.rank(1)
    clock.now += 60
    usage.charge(2, 0.1)
    assert usage.rank(1) < usage.rank(2)


def test_slots_go_by_cost_and_outlast_a_cancelled_wait():
    clock, order = Clock(), []

    async def use(slots, chat_id, seconds):
        async with slots.turn(chat_id):
            order.append(chat_id)
            await asyncio.sleep(0)
            clock.now += seconds

    async def compete():
        slots = TurnSlots(1, clock)
        asked = [(1, 1), (1, 1), (3, 0), (2, 0.1), (2, 0.1)]
        tasks = [asyncio.create_task(use(slots, *each)) for each in asked]
        await asyncio.sleep(0)
        tasks[2].cancel()
        await asyncio.wait(tasks, timeout=60)

    asyncio.run(compete())
    assert order == [1, 2, 2, 1]
