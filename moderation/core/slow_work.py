"""Keeping transactions short, as every chat waits while one runs.

A transaction that meets slow work is rolled back and runs again in a later turn, with what it had worked
out. Work that needs no database is done on another thread meanwhile. The outcome is the same either way.
"""

import time
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Any, NamedTuple, TypeVar

from moderation.core.turns import Account, TurnThreads

T = TypeVar("T")
Key = TypeVar("Key", bound=Hashable)

SLICE_SECONDS = 0.02
_STEP_ASIDE_SECONDS = 0.04


class Postponed(BaseException):
    """Like a cancellation, it is no failure, and must pass every handler of failures."""


class _Failed(NamedTuple):
    error: Exception


class SlowWork:
    """What one piece of work has found out, over all its attempts."""

    def __init__(self) -> None:
        self._results: dict[Hashable, Any] = {}
        self._put_aside: dict[Hashable, Callable[[], Any]] = {}
        self._began = self._spent = 0.0
        self._posts = self._round = 0
        self._is_gathering = False

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Inside it, the functions of this module may raise `Postponed`. Outside, they just do the work."""
        self._began, self._spent, self._posts = time.perf_counter(), 0, 0
        self._put_aside.clear()
        token = _CURRENT.set(self)
        is_postponed = False
        try:
            yield
        except Postponed:
            is_postponed = True
            raise
        finally:
            _CURRENT.reset(token)
            # Any other reason to run again, such as a lost race, calls for reading the database afresh.
            self._round += not is_postponed

    async def catch_up(self, threads: TurnThreads, account: Account) -> None:
        """Does what the last attempt put aside, in steps between which other chats have their turns."""
        while self._put_aside:
            await threads.run(account, self._step)

    def _step(self) -> None:
        until = time.perf_counter() + _STEP_ASIDE_SECONDS
        while self._put_aside and time.perf_counter() < until:
            key, work = self._put_aside.popitem()
            try:
                self._results[key] = work()
            except Exception as error:
                self._results[key] = _Failed(error)

    def _recall(self, key: Hashable) -> Any:
        if isinstance(result := self._results[key], _Failed):
            raise result.error
        return result

    def _is_spent(self) -> bool:
        # The rest of the attempt has to be done again, so stopping must save more than that.
        return self._spent > SLICE_SECONDS and 2 * self._spent > time.perf_counter() - self._began

    def _do_now(self, key: Hashable, work: Callable[[], T]) -> T:
        began, spent = time.perf_counter(), self._spent
        result = work()
        self._spent = spent + time.perf_counter() - began
        # Otherwise it may rest on a scan that only counts as false.
        if not self._put_aside:
            self._results[key] = result
        return result


_CURRENT: ContextVar[SlowWork | None] = ContextVar("slow work", default=None)


def in_slices(key: Hashable, work: Callable[[], T]) -> T:
    """For one of many steps that are each short. `key` must name all that the result depends on."""
    slow = _CURRENT.get()
    if slow is None:
        return work()
    if key in slow._results:
        result: T = slow._recall(key)
        return result
    if slow._is_spent():
        raise Postponed
    return slow._do_now(key, work)


class LookUps:
    """`in_slices` for reading the database. A post that is judged twice gets fresh answers each time."""

    def __init__(self, post: Hashable) -> None:
        self._about = post
        if (slow := _CURRENT.get()) is not None:
            slow._posts += 1
            self._about = (slow._round, slow._posts, post)

    def get(self, key: Hashable, read: Callable[[], T]) -> T:
        return in_slices((self._about, key), read)


def aside(kind: Hashable, work: Callable[[Key], T], inputs: list[Key]) -> Mapping[Key, T]:
    """For long steps that need no database. They never run inside a transaction that others wait for."""
    slow = _CURRENT.get()
    if slow is None:
        return {each: work(each) for each in inputs}
    if missing := [each for each in inputs if (kind, each) not in slow._results]:
        slow._put_aside.update({(kind, each): partial(work, each) for each in missing})
        raise Postponed
    return {each: slow._recall((kind, each)) for each in inputs}


def scan(search: Callable[[Any, Any], bool], text: Hashable, wanted: Hashable, *, is_long: bool) -> bool:
    """`search(text, wanted)`, here while there is time for it and otherwise aside."""
    slow, key = _CURRENT.get(), (search, text, wanted)
    if slow is None:
        return search(text, wanted)
    if key in slow._results:
        return bool(slow._recall(key))
    if not is_long and not slow._is_spent():
        return slow._do_now(key, partial(search, text, wanted))
    slow._put_aside[key] = partial(search, text, wanted)
    if not slow._is_gathering:
        raise Postponed
    return False


@contextmanager
def gathering_scans() -> Iterator[None]:
    """Saves an attempt for each scan: one that is put aside counts as false, and the block's end postpones.

    So nothing in the block may act on what it finds.
    """
    slow = _CURRENT.get()
    if slow is None or slow._is_gathering:
        yield
        return
    slow._is_gathering = True
    try:
        yield
    finally:
        slow._is_gathering = False
    if slow._put_aside:
        raise Postponed
