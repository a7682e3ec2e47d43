"""`/health` and `/metrics`."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from aiohttp import web
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from bot.runtime import metrics
from bot.runtime.http_server import listen
from bot.runtime.startup import StartError
from handlers.telegram.retry import CURRENT_OUTAGES
from moderation.core.unit_of_work import TransactionRunner, UnitOfWork
from storage.engine.database import OUTAGES, cause_of
from storage.queues.inbox import count_arrivals, has_arrivals, oldest_arrival_at
from storage.queues.outbox import count_effects, has_due_effects

log = logging.getLogger(__name__)

USUAL_ADDRESS = "127.0.0.1:9477"
_DATABASE_SECONDS = 3
_LONGEST_WAIT_SECONDS = 300
_ROWS_COUNTED_A_SECOND = 5000


class Backlog:
    """The longer a queue is, the longer its figures are kept, so counting costs the same at any length."""

    def __init__(self) -> None:
        self._waited = self._count_inbox_at = self._count_outbox_at = 0.0

    def measure(self, uow: UnitOfWork) -> float:
        """Sets the gauges, and gives the wait of the oldest update."""
        session, now = uow.session, uow.now
        if now >= self._count_inbox_at or not has_arrivals(session):
            self._waited = now - (oldest_arrival_at(session) or now)
            metrics.OLDEST.set(self._waited)
            metrics.WAITING.set(waiting := count_arrivals(session))
            self._count_inbox_at = now + waiting / _ROWS_COUNTED_A_SECOND
        if now >= self._count_outbox_at or not has_due_effects(session, now):
            metrics.DUE.set(due := count_effects(session, now))
            self._count_outbox_at = now + due / _ROWS_COUNTED_A_SECOND
        return self._waited


@asynccontextmanager
async def serve_health(
    address: str, is_ready: asyncio.Event, transactions: TransactionRunner | None
) -> AsyncIterator[None]:
    if address == "off":
        yield
        return
    try:
        server = await listen(_application(is_ready, transactions), address or USUAL_ADDRESS, "health_listen")
    except StartError:
        if address:
            raise
        # Another bot on this machine has the usual port.
        server = await listen(_application(is_ready, transactions), "127.0.0.1:0", "health_listen")
    ready_task = asyncio.create_task(_announce(is_ready, *server.addresses[0][:2]))
    try:
        yield
    finally:
        ready_task.cancel()
        await server.cleanup()


async def _announce(is_ready: asyncio.Event, host: str, port: int) -> None:
    """Only once the bot runs, so that a failed start prints one line."""
    await is_ready.wait()
    log.info(
        "Health is at http://%s:%s/health, metrics at /metrics.", f"[{host}]" if ":" in host else host, port
    )


def _application(is_ready: asyncio.Event, transactions: TransactionRunner | None) -> web.Application:
    backlog = Backlog()

    async def find_problems() -> list[str]:
        problems = sorted(set(CURRENT_OUTAGES.values())) if is_ready.is_set() else ["Starting."]
        problems += await _check_backlog(transactions, backlog) if transactions else []
        metrics.HEALTHY.set(not problems)
        return problems

    async def health(_: web.Request) -> web.Response:
        problems = await find_problems()
        report = {"status": "failing" if problems else "ok", "problems": problems}
        return web.json_response(report, status=503 if problems else 200)

    async def scrape(_: web.Request) -> web.Response:
        await find_problems()
        return web.Response(body=generate_latest(), headers={"Content-Type": CONTENT_TYPE_LATEST})

    application = web.Application()
    application.add_routes([web.get("/health", health), web.get("/metrics", scrape)])
    return application


async def _check_backlog(transactions: TransactionRunner, backlog: Backlog) -> list[str]:
    try:
        async with asyncio.timeout(_DATABASE_SECONDS):
            waited = await transactions.run(backlog.measure)
    except (TimeoutError, *OUTAGES) as error:
        return [f"The database does not answer: {cause_of(error)}"]
    return [f"An update has waited for {waited:.0f} seconds."] if waited > _LONGEST_WAIT_SECONDS else []
