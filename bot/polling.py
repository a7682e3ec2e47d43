"""Receiving updates by long polling."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Sequence
from functools import partial

from bot.patience import persist
from handlers.api import BotApi, ConflictError, RefusedError, TryLaterError
from handlers.updates import KINDS, as_arrival
from storage.inbox import Arrival

log = logging.getLogger(__name__)
Store = Callable[[Sequence[Arrival]], Awaitable[None]]

_WAIT_SECONDS = 25
_CONFLICT_PAUSE = 5


async def poll(api: BotApi, store: Store) -> None:
    """The library's own poller confirms updates that it holds only in memory. This one stores them first."""
    await persist("reach Telegram", lambda: api.call("deleteWebhook"))
    offset: int | None = None
    while True:
        updates = await persist("receive updates", partial(_fetch, api, offset))
        arrivals = [arrival for arrival in map(as_arrival, updates) if arrival is not None]
        if arrivals:
            await persist("store updates", partial(store, arrivals))
        # No offset is kept through a quiet spell: after an idle week, Telegram's ids start anywhere.
        offset = max(arrival.update_id for arrival in arrivals) + 1 if arrivals else None
        if updates and not arrivals:
            log.warning("Telegram sent updates without ids.")
            await asyncio.sleep(1)


async def _fetch(api: BotApi, offset: int | None) -> list[object]:
    try:
        return await api.get_updates(_WAIT_SECONDS, offset=offset, allowed_updates=list(KINDS))
    except ConflictError:
        reason = (
            "another program is receiving this bot's updates. Stop the other instance; one token serves one."
        )
        raise TryLaterError(reason, _CONFLICT_PAUSE) from None
    except RefusedError as refusal:
        raise TryLaterError(str(refusal)) from None
