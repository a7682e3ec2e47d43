"""Long work gives way to judging and removing, both for the interpreter's lock and for the processor."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

# A removal gives up the interpreter's lock hundreds of times, and beside long work waits this long at each.
_SWITCH_SECONDS = 0.00005
_NICENESS = 5

_lock = threading.Lock()
_usual_intervals: list[float] = []


@contextmanager
def in_background() -> Iterator[None]:
    """For a thread that does nothing else, as its priority stays low. Switching this often is not free."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), _lower_priority())
    with _lock:
        _usual_intervals.append(sys.getswitchinterval())
        sys.setswitchinterval(_SWITCH_SECONDS)
    try:
        yield
    finally:
        with _lock:
            sys.setswitchinterval(_usual_intervals.pop())


def _lower_priority() -> int:
    return os.getpriority(os.PRIO_PROCESS, os.getpid()) + _NICENESS
