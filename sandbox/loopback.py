"""Runs an aiohttp application on 127.0.0.1, in a thread of its own."""

import asyncio
import socket
import threading
from collections.abc import Callable
from concurrent.futures import Future

from aiohttp import web

HOST = "127.0.0.1"


class LoopbackServer:
    """Listens from the moment it is made. `build` runs on the server's own event loop."""

    def __init__(self, build: Callable[[], web.Application], port: int, name: str) -> None:
        self._socket = socket.create_server((HOST, port), backlog=1024)
        self.port: int = self._socket.getsockname()[1]
        self.url = f"http://{HOST}:{self.port}"
        self._stopping: Future[None] = Future()
        started: Future[None] = Future()
        self._thread = threading.Thread(
            target=lambda: asyncio.run(self._serve(build, started)), name=name, daemon=True
        )
        self._thread.start()
        started.result()

    def stop(self) -> None:
        if not self._stopping.done():
            self._stopping.set_result(None)
        self._thread.join()

    async def _serve(self, build: Callable[[], web.Application], started: Future[None]) -> None:
        try:
            # No access log: the Bot API's paths hold the token.
            runner = web.AppRunner(build(), access_log=None, handler_cancellation=True, shutdown_timeout=0.05)
            await runner.setup()
            await web.SockSite(runner, self._socket, backlog=1024).start()
        except Exception as error:
            self._socket.close()
            started.set_exception(error)
            return
        started.set_result(None)
        await asyncio.wrap_future(self._stopping)
        await runner.cleanup()
