"""Runs an aiohttp application on 127.0.0.1, in a thread of its own."""

import asyncio
import socket
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Self

from aiohttp import web

HOST = "127.0.0.1"
BACKLOG = 1024


class LoopbackServer:
    """`build` runs at each start, on the server's own event loop. Port 0 picks a free one."""

    def __init__(self, build: Callable[[], web.Application], port: int = 0) -> None:
        self._build = build
        self._port = port
        self._thread: threading.Thread | None = None
        self._stopping: Future[None] = Future()

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *exception: object) -> None:
        self.stop()

    @property
    def url(self) -> str:
        if not self._port:
            raise RuntimeError("The server has no address before it is started.")
        return f"http://{HOST}:{self._port}"

    def start(self) -> Self:
        """Raises OSError if the port is taken. After `stop`, it starts again on the same port."""
        listener = socket.create_server((HOST, self._port), backlog=BACKLOG)
        self._port = listener.getsockname()[1]
        self._stopping = Future()
        started: Future[None] = Future()
        self._thread = threading.Thread(
            target=lambda: asyncio.run(self._serve(listener, started)), name=type(self).__name__, daemon=True
        )
        self._thread.start()
        started.result()
        return self

    def stop(self) -> None:
        if self._thread:
            self._stopping.set_result(None)
            self._thread.join()
            self._thread = None

    async def _serve(self, listener: socket.socket, started: Future[None]) -> None:
        try:
            # No access log: the Bot API's paths hold the token.
            runner = web.AppRunner(
                self._build(), access_log=None, handler_cancellation=True, shutdown_timeout=0.05
            )
            await runner.setup()
            await web.SockSite(runner, listener, backlog=BACKLOG).start()
        except Exception as error:
            listener.close()
            started.set_exception(error)
            return
        started.set_result(None)
        await asyncio.wrap_future(self._stopping)
        await runner.cleanup()
