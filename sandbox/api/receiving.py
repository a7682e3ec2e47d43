"""The methods through which the bot gets its updates: long polling, or a webhook."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

from sandbox.api.webhook import Webhook
from sandbox.state.updates import Delivery
from sandbox.state.world import World
from sandbox.wire import Json, Refusal, present

BATCH_LIMIT = 100
OTHER_POLLER = "terminated by other getUpdates request; make sure that only one bot instance is running"
WEBHOOK_ACTIVE = (
    "can't use getUpdates method while webhook is active; use deleteWebhook to delete the webhook first"
)


class Receiving:
    """Lives on the server's event loop."""

    def __init__(self, world: World) -> None:
        self._world = world
        self._loop = asyncio.get_running_loop()
        self._webhook: Webhook | None = None
        # The waiting poll is woken with None for news, or with the reason for a conflict.
        self._poll: asyncio.Future[str | None] | None = None
        self._poll_told = False
        self.methods: dict[str, Callable[[Json], Awaitable[Any]]] = {
            "getUpdates": self._get_updates,
            "setWebhook": self._set_webhook,
            "deleteWebhook": self._delete_webhook,
            "getWebhookInfo": self._get_webhook_info,
        }
        with world.lock:
            world.updates.on_arrival = self._arrived

    @property
    def listening(self) -> bool:
        return self._poll is not None or self._webhook is not None

    async def close(self) -> None:
        with self._world.lock:
            self._world.updates.on_arrival = None
        await self._delete_webhook({})

    def _arrived(self, delivery: Delivery) -> None:
        """Runs in whichever thread made the update, under the world's lock."""
        if self._webhook:
            self._loop.call_soon_threadsafe(self._webhook.enqueue, delivery)
        elif self._poll and not self._poll_told:
            self._poll_told = True
            self._loop.call_soon_threadsafe(self._wake, None)

    def _wake(self, conflict: str | None) -> None:
        if self._poll and not self._poll.done():
            self._poll.set_result(conflict)

    async def _get_updates(self, params: Json) -> list[Json]:
        if self._webhook:
            raise Refusal(409, f"Conflict: {WEBHOOK_ACTIVE}")
        self._wake(OTHER_POLLER)
        updates = self._world.updates
        limit = min(max(int(params.get("limit", BATCH_LIMIT)), 1), BATCH_LIMIT)
        deadline = self._loop.time() + float(params.get("timeout", 0))
        with self._world.lock:
            updates.subscribe(params.get("allowed_updates"))
            updates.confirm_below(int(params.get("offset", 0)))
        while True:
            with self._world.lock:
                if (batch := updates.serve(limit)) or self._loop.time() >= deadline:
                    return batch
                self._poll = poll = self._loop.create_future()
                self._poll_told = False
            try:
                with suppress(TimeoutError):
                    async with asyncio.timeout_at(deadline):
                        if conflict := await poll:
                            raise Refusal(409, f"Conflict: {conflict}")
            finally:
                if self._poll is poll:
                    self._poll = None

    async def _set_webhook(self, params: Json) -> bool:
        if not params.get("url"):
            return await self._delete_webhook(params)
        webhook = Webhook(self._world, params)
        self._wake("terminated by setWebhook request")
        await self._switch(webhook, params)
        return True

    async def _delete_webhook(self, params: Json) -> bool:
        await self._switch(None, params)
        return True

    async def _switch(self, webhook: Webhook | None, params: Json) -> None:
        updates = self._world.updates
        with self._world.lock:
            old, self._webhook = self._webhook, webhook
            if params.get("drop_pending_updates"):
                updates.drop_all()
            if webhook:
                updates.subscribe(params.get("allowed_updates"))
                for delivery in updates.outstanding():
                    webhook.enqueue(delivery)
        if old:
            await old.close()

    async def _get_webhook_info(self, params: Json) -> Json:
        updates = self._world.updates
        info = {"url": "", "has_custom_certificate": False, "pending_update_count": len(updates)}
        info |= present(allowed_updates=updates.allowed or None)
        return info | (self._webhook.info() if self._webhook else {})
