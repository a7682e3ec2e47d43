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
from nats.js.api import AckPolicy, ConsumerConfig, DiscardPolicy, RetentionPolicy, StorageType
from nats.js.errors import APIError, NotFoundError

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
# JetStream's codes for a stream that is full, and for a message over its max_msg_size.
_NO_ROOM = (10077, 10054)


class Broker:
    def __init__(self, url: str, bot_id: int) -> None:
        self._servers = [server.strip() for server in url.split(",")]
        # The subject ends with the version of the messages' format.
        self._stream, self._subject = f"filteredwall-{bot_id}", f"filteredwall.{bot_id}.updates.1"
        self._client: Client | None = None
        self._subscription: JetStreamContext.PullSubscription | None = None
        self._last_error: Exception | None = None
        # Of the batch in hand. Sent at each try, its first half could keep a small stream full for ever.
        self._published: set[Arrival] = set()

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
            for data in _pack(
                [a for a in arrivals if a not in self._published], client.max_payload - _HEADROOM
            ):
                await self._publish(client, data)
        self._published.clear()

    async def _publish(self, client: Client, data: bytes) -> None:
        arrivals = _unpack(data)
        try:
            await client.jetstream().publish(self._subject, data)
            self._published.update(arrivals)
        except APIError as refusal:
            if refusal.err_code not in _NO_ROOM:
                raise
            if len(arrivals) == 1:
                raise TryLaterError(
                    f"the NATS stream has no room ({refusal.description}); updates wait at Telegram"
                ) from None
            # The whole batch might not fit even an empty stream.
            for half in (arrivals[: len(arrivals) // 2], arrivals[len(arrivals) // 2 :]):
                for part in _pack(half, client.max_payload - _HEADROOM):
                    await self._publish(client, part)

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
                await self._keep_old_updates(self._client)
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
        """A stream that exists is kept, so that its operator can give it replicas and limits."""
        try:
            await jetstream.stream_info(self._stream)
        except NotFoundError:
            await jetstream.add_stream(
                name=self._stream,
                subjects=[self._subject],
                retention=RetentionPolicy.WORK_QUEUE,
                storage=StorageType.FILE,
                discard=DiscardPolicy.NEW,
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

    async def _keep_old_updates(self, client: Client) -> None:
        """By default a full stream drops its oldest messages, which here are unhandled ones."""
        # As plain JSON: the library would reset the options that it does not know.
        info = await client.request(f"$JS.API.STREAM.INFO.{self._stream}", timeout=5)
        config = json.loads(info.data).get("config", {})
        wanted = {**config, "discard": "new"}
        if config.get("max_msgs_per_subject", 0) > 0:
            wanted["discard_new_per_subject"] = True
        if config.get("max_age"):
            log.warning("The NATS stream has a max_age, past which it drops unhandled updates. Set it to 0.")
        if wanted != config:
            request = json.dumps(wanted).encode()
            answer = await client.request(f"$JS.API.STREAM.UPDATE.{self._stream}", request, timeout=5)
            if "error" in json.loads(answer.data):
                log.warning(
                    "When full, the NATS stream drops unhandled updates. Set its discard policy to new."
                )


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
