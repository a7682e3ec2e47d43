"""Receiving updates by long polling."""

import asyncio
import logging
import math
import time
from collections import deque
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, repeat

from bot.runtime import metrics
from handlers.telegram.api import BotApi, ConflictError, RefusedError, TryLaterError
from handlers.telegram.retry import keep_trying
from handlers.telegram.updates import KINDS, as_arrival
from storage.queues.inbox import Arrival

log = logging.getLogger(__name__)
Store = Callable[[Sequence[Arrival]], Awaitable[None]]

_WAIT_SECONDS = 25
_CONFLICT_PAUSE = 5
# Each poll brings three transactions, which cost more than a message does. Past this many updates a second,
# polls are spaced so that each brings several.
_BUSY_UPDATES, _BUSY_POLL_SECONDS = 25, 0.06
_FULL_POLL = 100


async def poll(api: BotApi, store: Store) -> None:
    """The library's own poller confirms updates that it holds only in memory. This one stores them first."""
    with suppress(RefusedError):
        await keep_trying("reach Telegram", lambda: api.call("deleteWebhook"))
    offset: int | None = None
    arrived = deque([-math.inf], _BUSY_UPDATES)
    while True:
        # After a failure the poll is short, so that the recovery shows at once.
        waits = chain([_WAIT_SECONDS], repeat(1))
        updates = await keep_trying("receive updates", partial(_fetch, api, offset, waits))
        arrivals = [arrival for arrival in map(as_arrival, updates) if arrival is not None]
        if arrivals:
            metrics.RECEIVED.inc(len(arrivals))
            arrived.extend([now := time.monotonic()] * len(arrivals))
            await keep_trying("store updates", partial(store, arrivals))
            if now - arrived[0] < 1 and len(arrivals) < _FULL_POLL:
                await asyncio.sleep(now + _BUSY_POLL_SECONDS - time.monotonic())
        # No offset is kept through a quiet spell: after an idle week, Telegram's ids start anywhere.
        offset = max(arrival.update_id for arrival in arrivals) + 1 if arrivals else None
        if updates and not arrivals:
            log.warning("Telegram sent updates without ids.")
            await asyncio.sleep(1)


async def _fetch(api: BotApi, offset: int | None, waits: Iterator[int]) -> list[object]:
    try:
        return await api.get_updates(next(waits), offset=offset, allowed_updates=list(KINDS))
    except ConflictError as conflict:
        way = "has set a webhook for" if "webhook" in str(conflict).lower() else "is polling with"
        reason = f"conflict: another instance {way} this token. Stop one of the two."
        raise TryLaterError(reason, _CONFLICT_PAUSE) from None
    except RefusedError as refusal:
        raise TryLaterError(str(refusal)) from None
