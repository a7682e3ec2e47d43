"""Waiting: for work to arrive, and for something that is down to come back."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import TypeVar

from handlers.telegram.api import TryLaterError
from storage.engine.database import OUTAGES, cause_of

log = logging.getLogger(__name__)
T = TypeVar("T")

# What this process is waiting for right now, in words, for the health endpoint.
CURRENT_OUTAGES: dict[object, str] = {}


def backoff(failures: int) -> float:
    return min(5, 0.1 * 2.0 ** min(failures, 10))


async def keep_trying(what: str, attempt: Callable[[], Awaitable[T]]) -> T:
    """Tries until Telegram and the database let it through. Says so once, not at each try."""
    failures, key = 0, object()
    try:
        while True:
            try:
                result = await attempt()
            except (TryLaterError, *OUTAGES) as error:
                outage = f"Cannot {what}, and will keep trying: {cause_of(error)}"
                if outage not in CURRENT_OUTAGES.values():
                    log.warning("%s", outage)
                CURRENT_OUTAGES[key] = outage
                await asyncio.sleep(getattr(error, "retry_after", None) or backoff(failures))
                failures += 1
            else:
                if failures:
                    log.info("Able to %s again.", what)
                return result
    finally:
        CURRENT_OUTAGES.pop(key, None)


async def wait_for_event(event: asyncio.Event, seconds: float) -> None:
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            await event.wait()
