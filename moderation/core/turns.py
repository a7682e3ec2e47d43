"""Chats take turns at what they share: whichever has lately had the least time goes next."""

import asyncio
import heapq
import math
import threading
import time
from collections import Counter, deque
from collections.abc import AsyncIterator, Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import asynccontextmanager, nullcontext
from contextvars import copy_context
from functools import partial
from itertools import count
from typing import Any, Generic, NamedTuple, TypeVar

from cachetools import LRUCache

from moderation.core.background_priority import in_background

T = TypeVar("T")
Clock = Callable[[], float]

_HALF_LIFE_SECONDS = 5
_CHATS_REMEMBERED = 10_000
# After a job this long, a chat has one thread at a time, which leaves the others free for short jobs.
_LONG_JOB_SECONDS = 0.03
# With each further job, a long one counts this much. So a few short ones in between do not hide it.
_LONG_JOB_FADING = 0.9
# Work that can wait lines up as if it had lately had this much time: a seventh of a thread.
_UNHURRIED_SECONDS = 1


class Unhurried(NamedTuple):
    """A chat's work that can wait, such as its cards. It is counted apart, and lets quiet chats go first."""

    chat_id: int


# Whose time it is: a chat's, by its id, or with `None` the bot's own, which goes first.
Account = int | Unhurried | None


class Usage:
    """The time that each account has had, fading as it ages."""

    def __init__(self, clock: Clock) -> None:
        self._clock, self._began = clock, clock()
        self._ranks: LRUCache[Account, float] = LRUCache(_CHATS_REMEMBERED)
        self._lock = threading.Lock()

    def rank(self, account: Account) -> float:
        """Lower goes first. It changes only with a charge, so ranks taken at different times compare."""
        with self._lock:
            return -math.inf if account is None else self._ranks.get(account, -math.inf)

    def place(self, account: Account) -> float:
        """Its rank in a queue that it joins now."""
        if not isinstance(account, Unhurried):
            return self.rank(account)
        return max(self.rank(account), math.log2(_UNHURRIED_SECONDS) + self._half_lives())

    def seconds(self, account: Account) -> float:
        return math.exp2(self.rank(account) - self._half_lives())

    def charge(self, account: Account, seconds: float) -> None:
        if account is not None and seconds > 0:
            with self._lock:
                now = self._half_lives()
                earlier = math.exp2(self._ranks.get(account, -math.inf) - now)
                self._ranks[account] = math.log2(earlier + seconds) + now

    def _half_lives(self) -> float:
        return (self._clock() - self._began) / _HALF_LIFE_SECONDS


class _TurnQueue(Generic[T]):
    """Each chat's items stay in order."""

    def __init__(self, usage: Usage) -> None:
        self._usage, self._serials = usage, count()
        self._items: dict[Account, deque[T]] = {}
        self._chats: list[tuple[float, int, float, Account]] = []

    def put(self, account: Account, item: T) -> None:
        if account not in self._items:
            self._items[account] = deque()
            self._line_up(account)
        self._items[account].append(item)

    def has_items_of(self, account: Account) -> bool:
        return account in self._items

    def take(self, must_wait: Callable[[Account], bool] = lambda _: False) -> tuple[Account, T] | None:
        taken, again = None, []
        while self._chats and taken is None:
            _, _, rank, account = heapq.heappop(self._chats)
            if rank != self._usage.rank(account):
                self._line_up(account)
                continue
            if not must_wait(account):
                taken = account, self._items[account].popleft()
            if self._items[account]:
                again.append(account)
            else:
                del self._items[account]
        for account in again:
            self._line_up(account)
        return taken

    def _line_up(self, account: Account) -> None:
        entry = (self._usage.place(account), next(self._serials), self._usage.rank(account), account)
        heapq.heappush(self._chats, entry)


class TurnThreads:
    """Threads for work that blocks. A job runs in its caller's context, which holds the language."""

    def __init__(
        self, name: str, threads: int = 1, clock: Clock = time.perf_counter, *, is_background: bool = False
    ) -> None:
        self._priority = in_background if is_background else nullcontext
        self.usage, self._clock = Usage(clock), clock
        self._queue: _TurnQueue[tuple[Future[Any], Callable[[], Any]]] = _TurnQueue(self.usage)
        self._pool, self._idle = ThreadPoolExecutor(threads, thread_name_prefix=name), threads
        self._running: Counter[Account] = Counter()
        self._longest: LRUCache[Account, float] = LRUCache(_CHATS_REMEMBERED)
        self._lock, self._meter = threading.Lock(), threading.local()

    def submit(self, account: Account, work: Callable[[], T]) -> Future[T]:
        future: Future[T] = Future()
        with self._lock:
            self._queue.put(account, (future, partial(copy_context().run, work)))
            self._wake()
        return future

    async def run(self, account: Account, work: Callable[[], T]) -> T:
        return await asyncio.wrap_future(self.submit(account, work))

    def work_for(self, account: Account) -> None:
        """For a job that serves several chats: its time from here on is this one's."""
        now = self._clock()
        self.usage.charge(self._meter.account, now - self._meter.since)
        self._meter.account, self._meter.since = account, now

    def close(self) -> None:
        """Jobs that have not begun are cancelled."""
        with self._lock:
            while taken := self._queue.take():
                taken[1][0].cancel()
        self._pool.shutdown()

    def _has_long_jobs(self, account: Account) -> bool:
        return self._longest.get(account, 0) > _LONG_JOB_SECONDS

    def _wake(self) -> None:
        if self._idle:
            self._pool.submit(self._serve)
            self._idle -= 1

    def _serve(self) -> None:
        while taken := self._next():
            account, (future, work) = taken
            if future.set_running_or_notify_cancel():
                self._carry_out(account, future, work)
            with self._lock:
                self._running -= Counter([account])

    def _next(self) -> tuple[Account, tuple[Future[Any], Callable[[], Any]]] | None:
        with self._lock:
            taken = self._queue.take(lambda chat: chat in self._running and self._has_long_jobs(chat))
            if taken is None:
                self._idle += 1
            else:
                self._running[taken[0]] += 1
                # A thread may have gone idle because this chat's jobs were long.
                if self._queue.has_items_of(taken[0]) and not self._has_long_jobs(taken[0]):
                    self._wake()
            return taken

    def _carry_out(self, account: Account, future: Future[Any], work: Callable[[], Any]) -> None:
        self._meter.account = account
        self._meter.since = began = self._clock()
        try:
            with self._priority():
                settle = partial(future.set_result, work())
        except BaseException as error:
            settle = partial(future.set_exception, error)
        self.work_for(None)
        with self._lock:
            earlier = _LONG_JOB_FADING * self._longest.get(account, 0)
            self._longest[account] = max(earlier, self._meter.since - began)
        settle()


class TurnSlots:
    """A limit on how many chats do something at once, for work that is awaited."""

    def __init__(self, slots: int, clock: Clock = time.perf_counter) -> None:
        self._usage, self._clock, self._free = Usage(clock), clock, slots
        self._queue: _TurnQueue[asyncio.Future[None]] = _TurnQueue(self._usage)

    @asynccontextmanager
    async def turn(self, account: Account) -> AsyncIterator[None]:
        granted: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        self._queue.put(account, granted)
        self._grant()
        began = None
        try:
            await granted
            began = self._clock()
            yield
        finally:
            if began is not None:
                self._usage.charge(account, self._clock() - began)
            if not granted.cancelled():
                self._free += 1
                self._grant()

    def _grant(self) -> None:
        while self._free and (taken := self._queue.take()):
            if not taken[1].cancelled():
                self._free -= 1
                taken[1].set_result(None)
