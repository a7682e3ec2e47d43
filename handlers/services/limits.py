"""How often a service is called: a few calls at once, within its hourly limit, and none while it is down."""

import asyncio
import logging
from collections import deque
from collections.abc import Awaitable, Callable
from typing import TypeVar

from handlers.services.requests import ServiceError, UnusableAnswerError
from moderation.services.offered import Endpoint

log = logging.getLogger(__name__)
T = TypeVar("T")

AT_ONCE = 8
_FAILURES_BEFORE_REST = 3
_REST_SECONDS = 60
_HOUR = 3600


class CallLimits:
    def __init__(self, endpoint: Endpoint, clock: Callable[[], float]) -> None:
        self._host, self._per_hour, self._clock = endpoint.host, endpoint.calls_per_hour, clock
        self._slots = asyncio.Semaphore(AT_ONCE)
        self._called_at: deque[float] = deque(maxlen=self._per_hour or 0)
        self._failures = 0
        self._rests_until = 0.0

    async def call(self, ask: Callable[[], Awaitable[T]]) -> T | None:
        """`None` if there is no answer, for whatever reason."""
        async with self._slots:
            now = self._clock()
            if now < self._rests_until:
                return None
            if len(self._called_at) == self._per_hour and now < self._called_at[0] + _HOUR:
                log.warning("%s has had its %d calls for this hour.", self._host, self._per_hour)
                self._rests_until = max(self._called_at[0] + _HOUR, now + _REST_SECONDS)
                return None
            self._called_at.append(now)
            try:
                answer = await ask()
            except ServiceError as error:
                log.warning("No answer from %s: %s.", self._host, error)
                # Otherwise a few odd messages could turn the service off for everyone.
                if not isinstance(error, UnusableAnswerError):
                    self._count_failure()
                return None
            self._failures = 0
            return answer

    def _count_failure(self) -> None:
        self._failures += 1
        if self._failures >= _FAILURES_BEFORE_REST:
            self._rests_until = self._clock() + _REST_SECONDS
