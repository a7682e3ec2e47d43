"""Handling stored updates: in order within a chat, and in batches of one transaction each."""

import asyncio
import logging
from collections.abc import Sequence
from contextlib import closing
from functools import partial
from itertools import groupby
from typing import Any

from cachetools import TTLCache

from bot.runtime import metrics
from bot.runtime.coordination import Coordinator
from bot.runtime.update_reader import Batch, Reader
from handlers.routing import router
from handlers.routing.update_context import Question, UnansweredError, UpdateContext
from handlers.telegram.api import BotApi, Identity
from handlers.telegram.retry import keep_trying, wait_for_event
from handlers.telegram.updates import Update
from moderation.core.unit_of_work import UnitOfWork
from storage.engine.database import OUTAGES
from storage.engine.failures import lost_race
from storage.queries.prefetch import prefetch_rows
from storage.queues.inbox import Arrival, mark_handled, set_aside, store_arrivals

log = logging.getLogger(__name__)

_BATCH = 32
# A duplicate key that comes back this often is no race with another worker, but a bug.
_RACES_ALLOWED = 10


class InboxWorker:
    def __init__(self, coordinator: Coordinator, api: BotApi, me: Identity) -> None:
        self._coordinator, self._transactions, self._api, self._me = (
            coordinator,
            coordinator.transactions,
            api,
            me,
        )
        self._has_work = asyncio.Event()
        self._chats_asking: set[int] = set()
        # By update. They expire, since another worker may be the one to finish it.
        self._answers: TTLCache[int, dict[Question, Any]] = TTLCache(100_000, 600)
        self._races: TTLCache[int, int] = TTLCache(1000, 600)

    async def store(self, arrivals: Sequence[Arrival]) -> None:
        await self._transactions.run(lambda uow: store_arrivals(uow.session, arrivals, uow.now))
        self._has_work.set()

    async def run(self) -> None:
        with closing(Reader(self._transactions.grader)) as reader:
            async with asyncio.TaskGroup() as lookups:
                while True:
                    self._has_work.clear()
                    if not await keep_trying("handle updates", partial(self._step, reader, lookups)):
                        await wait_for_event(self._has_work, self._coordinator.poll_seconds)

    async def _step(self, reader: Reader, lookups: asyncio.TaskGroup) -> bool:
        """Whether more may be waiting."""
        look_ahead = 2 * _BATCH if self._coordinator.reads_ahead else _BATCH
        async with self._coordinator.arrivals(look_ahead, tuple(self._chats_asking)) as arrivals:
            if not arrivals:
                return False
            batch = await reader.read(arrivals, _BATCH)
            answers = {arrival.update_id: self._answers.get(arrival.update_id, {}) for arrival, _ in batch}
            handled, failed, questions = await self._transactions.run(
                partial(self._handle_batch, batch, answers)
            )
        metrics.HANDLED.inc(len(handled))
        metrics.SET_ASIDE.inc(len(failed))
        for update_id in handled + failed:
            self._answers.pop(update_id, None)
        for arrival, question in questions:
            self._chats_asking.add(arrival.chat_id)
            lookups.create_task(self._ask(arrival, question))
        return len(arrivals) >= _BATCH or len(handled) < len(arrivals)

    async def _ask(self, arrival: Arrival, question: Question) -> None:
        known = self._answers.get(arrival.update_id, {})
        try:
            answer = await keep_trying("ask Telegram about a chat", partial(question.put_to, self._api))
        except Exception:
            log.exception("The question %s of update %s failed.", question.method, arrival.update_id)
            answer = None
        self._answers[arrival.update_id] = {**known, question: answer}
        self._chats_asking.discard(arrival.chat_id)
        self._has_work.set()

    def _handle_batch(
        self, batch: Batch, answers: dict[int, dict[Question, Any]], uow: UnitOfWork
    ) -> tuple[list[int], list[int], list[tuple[Arrival, Question]]]:
        """The updates handled, those set aside, and those that must ask Telegram first."""
        if not self._coordinator.are_unhandled(uow, [arrival for arrival, _ in batch]):
            return [], [], []
        handled, failed = [], []
        questions: dict[int, tuple[Arrival, Question]] = {}
        for are_plain, alike in groupby(batch, lambda entry: bool(entry[1] and entry[1].plain_post)):
            run = [(arrival, update) for arrival, update in alike if arrival.chat_id not in questions]
            if are_plain and len(run) > 1 and self._handle_together(uow, run, answers):
                handled += [arrival.update_id for arrival, _ in run]
                continue
            for arrival, update in run:
                if arrival.chat_id in questions:
                    continue
                try:
                    context = UpdateContext(uow, self._me, answers[arrival.update_id])
                    if update is not None and self._handle(context, arrival, update):
                        handled.append(arrival.update_id)
                    else:
                        failed.append(arrival.update_id)
                        set_aside(uow.session, arrival.update_id)
                except UnansweredError as unanswered:
                    questions[arrival.chat_id] = (arrival, unanswered.question)
        mark_handled(uow.session, handled)
        return handled, failed, list(questions.values())

    def _handle_together(self, uow: UnitOfWork, run: Batch, answers: dict[int, dict[Question, Any]]) -> bool:
        """Plain posts share a savepoint and their queries. If one asks or fails, none is handled."""
        updates = [(arrival, update) for arrival, update in run if update]
        posts = [update.post for _, update in updates if update.post]
        chats, senders = {post.chat_id for post in posts}, {post.sender.id for post in posts}
        try:
            with uow.session.begin_nested(), prefetch_rows(uow.session, chats, senders):
                for arrival, update in updates:
                    context = UpdateContext(uow, self._me, answers[arrival.update_id])
                    router.handle(context, arrival.chat_id, update)
        except OUTAGES:
            raise
        except Exception:
            return False
        return True

    def _handle(self, context: UpdateContext, arrival: Arrival, update: Update) -> bool:
        try:
            with context.uow.session.begin_nested():
                router.handle(context, arrival.chat_id, update)
        except (UnansweredError, *OUTAGES):
            raise
        except Exception as error:
            races = self._races[arrival.update_id] = self._races.get(arrival.update_id, 0) + 1
            if lost_race(error) and races < _RACES_ALLOWED:
                raise
            log.exception("Update %s failed and was set aside.", arrival.update_id)
            router.apologise(context.uow, arrival.chat_id, update)
            return False
        return True
