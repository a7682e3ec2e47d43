"""NATS JetStream between receivers and workers.

A message is a batch of updates. Only one is out at a time, until a worker has put it in the inbox: that
keeps the order of arrival, and the slow work is shared out from there.
"""

import asyncio
import json
import logging
import zlib
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import asynccontextmanager, suppress
from functools import partial

from nats.aio.client import Client
from nats.errors import Error as NatsError
from nats.js import JetStreamContext
from nats.js.api import AckPolicy, ConsumerConfig, RetentionPolicy, StorageType
from nats.js.errors import NotFoundError

from bot.receiving.polling import Store
from bot.runtime.startup import StartError
from handlers.telegram.api import TryLaterError
from handlers.telegram.retry import keep_trying
from storage.queues.inbox import Arrival

log = logging.getLogger(__name__)

_CONSUMER = "workers"
# After this, a batch that a dead worker held goes to another.
_ACK_SECONDS = 3
_START_TRIES = 3
_HEADROOM = 1024


class Broker:
    def __init__(self, url: str, bot_id: int) -> None:
        self._servers = [server.strip() for server in url.split(",")]
        # The subject ends with the version of the messages' format.
        self._stream, self._subject = f"filteredwall-{bot_id}", f"filteredwall.{bot_id}.updates.1"
        self._client: Client | None = None
        self._subscription: JetStreamContext.PullSubscription | None = None
        self._last_error: Exception | None = None

    async def open(self) -> None:
        for tries_left in reversed(range(_START_TRIES)):
            try:
                async with self._connected():
                    return
            except TryLaterError as failure:
                if not tries_left:
                    raise StartError(
                        f"{failure}. Check nats_url, and that the server runs with -js."
                    ) from None
                await asyncio.sleep(0.5)

    async def close(self) -> None:
        client, self._client, self._subscription = self._client, None, None
        if client is not None:
            with suppress(NatsError, OSError):
                await client.close()

    async def publish(self, arrivals: Sequence[Arrival]) -> None:
        """Returns once the broker has stored them. The inbox recognises any that are published twice."""
        async with self._connected() as client:
            for data in _pack(arrivals, client.max_payload - _HEADROOM):
                await client.jetstream().publish(self._subject, data)

    async def consume(self, store: Store) -> None:
        while True:
            await keep_trying("take updates from the broker", partial(self._take, store))

    async def _take(self, store: Store) -> None:
        async with self._connected() as client:
            if self._subscription is None:
                self._subscription = await client.jetstream().pull_subscribe_bind(_CONSUMER, self._stream)
            try:
                (message,) = await self._subscription.fetch(1, timeout=2)
            except TimeoutError:
                # A broker that lost its disk is as silent as an idle one.
                await self._subscription.consumer_info()
                return
            await store(_unpack(message.data))
            await message.ack()

    @asynccontextmanager
    async def _connected(self) -> AsyncIterator[Client]:
        """After any failure the connection is made anew, and so are a missing stream and consumer."""
        try:
            if self._client is None or not self._client.is_connected:
                await self.close()
                self._client = await self._connect()
                await self._declare(self._client.jetstream())
            yield self._client
        except (NatsError, OSError) as error:
            await self.close()
            cause, self._last_error = self._last_error or error, None
            raise TryLaterError(f"NATS JetStream is not available ({str(cause) or 'timed out'})") from None

    async def _connect(self) -> Client:
        async def note(error: Exception) -> None:
            self._last_error = error

        client = Client()
        await client.connect(
            self._servers,
            allow_reconnect=False,
            max_reconnect_attempts=1,
            reconnect_time_wait=0,
            error_cb=note,
        )
        self._last_error = None
        return client

    async def _declare(self, jetstream: JetStreamContext) -> None:
        """A stream that exists is left as it is, so that its operator can give it replicas and limits."""
        try:
            await jetstream.stream_info(self._stream)
        except NotFoundError:
            await jetstream.add_stream(
                name=self._stream,
                subjects=[self._subject],
                retention=RetentionPolicy.WORK_QUEUE,
                storage=StorageType.FILE,
            )
        try:
            await jetstream.consumer_info(self._stream, _CONSUMER)
        except NotFoundError:
            config = ConsumerConfig(
                durable_name=_CONSUMER,
                ack_policy=AckPolicy.EXPLICIT,
                ack_wait=_ACK_SECONDS,
                max_ack_pending=1,
            )
            await jetstream.add_consumer(self._stream, config)


def _pack(arrivals: Sequence[Arrival], largest: int) -> Iterator[bytes]:
    data = zlib.compress(json.dumps(list(arrivals), ensure_ascii=False).encode(), 1)
    if len(data) <= largest:
        yield data
    elif len(arrivals) == 1:
        log.error("Update %s is over the broker's max_payload, and was dropped.", arrivals[0].update_id)
    else:
        yield from _pack(arrivals[: len(arrivals) // 2], largest)
        yield from _pack(arrivals[len(arrivals) // 2 :], largest)


def _unpack(data: bytes) -> list[Arrival]:
    try:
        return [
            Arrival(int(number), int(chat), str(text))
            for number, chat, text in json.loads(zlib.decompress(data))
        ]
    except (zlib.error, ValueError, TypeError):
        log.error("A message on the broker did not come from a receiver, and was dropped.")
        return []
