"""Receiving updates by long polling."""

import asyncio
import logging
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


async def poll(api: BotApi, store: Store) -> None:
    """The library's own poller confirms updates that it holds only in memory. This one stores them first."""
    with suppress(RefusedError):
        await keep_trying("reach Telegram", lambda: api.call("deleteWebhook"))
    offset: int | None = None
    while True:
        # After a failure the poll is short, so that the recovery shows at once.
        waits = chain([_WAIT_SECONDS], repeat(1))
        updates = await keep_trying("receive updates", partial(_fetch, api, offset, waits))
        arrivals = [arrival for arrival in map(as_arrival, updates) if arrival is not None]
        if arrivals:
            metrics.RECEIVED.inc(len(arrivals))
            await keep_trying("store updates", partial(store, arrivals))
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
