"""The bot on a thread of its own, for the demo, tests and benchmarks."""

import asyncio
import threading
from collections.abc import Coroutine
from concurrent.futures import Future
from typing import Any, Generic, Self, TypeVar

from bot.receiving.receiver import Receiver
from bot.runtime.app import App

T = TypeVar("T")
Role = TypeVar("Role", App, Receiver)


class BackgroundBot(Generic[Role]):
    def __init__(self, app: Role) -> None:
        self.app: Role = app
        self._loop: Future[asyncio.AbstractEventLoop] = Future()
        self._thread = threading.Thread(target=lambda: asyncio.run(self._run()), name="bot", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        self._loop.result()
        return self

    def __exit__(self, *_: object) -> None:
        if self._thread.is_alive():
            self._loop.result().call_soon_threadsafe(self.app.stop)
            self._thread.join()

    def wait_for(self, work: Coroutine[Any, Any, T], timeout: float = 60) -> T:
        return asyncio.run_coroutine_threadsafe(work, self._loop.result()).result(timeout)

    async def _run(self) -> None:
        ready_task = asyncio.create_task(self._announce_ready())
        try:
            await self.app.run()
        except Exception as error:
            if self._loop.done():
                raise
            self._loop.set_exception(error)
        finally:
            ready_task.cancel()

    async def _announce_ready(self) -> None:
        await self.app.is_ready.wait()
        self._loop.set_result(asyncio.get_running_loop())
