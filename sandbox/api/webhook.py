"""Delivers updates to a webhook, and only ever to one on loopback."""

import asyncio
import ipaddress
import re
from collections import deque

import aiohttp
from yarl import URL

from sandbox.state.updates import Delivery
from sandbox.state.world import World
from sandbox.wire import Json, bad_request, present

# Telegram's delays double up to a minute or two. These are shorter, so that tests end.
FIRST_RETRY = 0.05
LONGEST_RETRY = 2.0
ANSWER_TIMEOUT = 60


class Webhook:
    """Each chat's messages go in order; its member changes and presses go in lanes of their own."""

    def __init__(self, world: World, params: Json) -> None:
        self._world = world
        self._url: str = params["url"]
        self._target = _on_loopback(self._url)
        secret = params.get("secret_token", "")
        if not re.fullmatch(r"[A-Za-z0-9_-]{0,256}", secret):
            raise bad_request("secret token contains unallowed characters")
        self._headers = {"X-Telegram-Bot-Api-Secret-Token": secret} if secret else {}
        self._connections = min(max(int(params.get("max_connections", 40)), 1), 100)
        self._session = aiohttp.ClientSession(
            connector=aiohttp.TCPConnector(limit=self._connections),
            timeout=aiohttp.ClientTimeout(sock_read=ANSWER_TIMEOUT),
        )
        self._lanes: dict[str, deque[Delivery]] = {}
        self._delivery_tasks: set[asyncio.Task[None]] = set()
        self._last_error: Json = {}
        self._closed = False

    def info(self) -> Json:
        return present(url=self._url, max_connections=self._connections, **self._last_error)

    def enqueue(self, delivery: Delivery) -> None:
        if self._closed:
            return
        with self._world.lock:
            delivery.served = True
            lane = _lane(delivery)
        if lane not in self._lanes:
            self._lanes[lane] = deque()
            delivery_task = asyncio.create_task(self._empty(lane))
            self._delivery_tasks.add(delivery_task)
            delivery_task.add_done_callback(self._delivery_tasks.discard)
        self._lanes[lane].append(delivery)

    async def close(self) -> None:
        self._closed = True
        for delivery_task in self._delivery_tasks:
            delivery_task.cancel()
        await asyncio.gather(*self._delivery_tasks, return_exceptions=True)
        await self._session.close()

    async def _empty(self, lane: str) -> None:
        waiting = self._lanes[lane]
        while waiting:
            if len(waiting) > 1 and self._world.faults.swaps.strikes():
                waiting[0], waiting[1] = waiting[1], waiting[0]
            delivery, delay = waiting.popleft(), FIRST_RETRY
            while self._world.now() <= delivery.expires and (error := await self._post(delivery)):
                self._last_error = {"last_error_date": int(self._world.now()), "last_error_message": error}
                await asyncio.sleep(delay)
                delay = min(delay * 2, LONGEST_RETRY)
            with self._world.lock:
                self._world.updates.confirm(delivery)
        del self._lanes[lane]

    async def _post(self, delivery: Delivery) -> str | None:
        """What went wrong, if anything."""
        try:
            async with self._session.post(
                self._target, json=delivery.update, headers=self._headers, allow_redirects=False
            ) as response:
                await response.read()
        except TimeoutError:
            return "Read timeout expired"
        except aiohttp.ClientError:
            return "Connection refused"
        if 200 <= response.status < 300:
            return None
        return f"Wrong response from the webhook: {response.status} {response.reason}"


def _on_loopback(address: str) -> URL:
    """Names are never looked up: the host is `localhost` or a loopback address in figures."""
    try:
        url = URL(address)
        if url.host == "localhost":
            url = url.with_host("127.0.0.1")
        if url.scheme in ("http", "https") and ipaddress.ip_address(url.host or "").is_loopback:
            return url
    except ValueError:
        pass
    raise bad_request("bad webhook: the stand-in delivers only to loopback addresses")


def _lane(delivery: Delivery) -> str:
    payload = delivery.event.get(delivery.kind)
    place = payload.get("chat") or payload.get("from") if isinstance(payload, dict) else None
    family = delivery.kind.removeprefix("edited_")
    return f"{family} {place.get('id') if isinstance(place, dict) else ''}"
