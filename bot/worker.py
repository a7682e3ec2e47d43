"""Handling stored updates: in order within a chat, and in batches of one transaction each."""

import asyncio
import logging
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import Any

from cachetools import TTLCache

from bot import metrics
from bot.crew import Crew
from handlers import router
from handlers.api import BotApi, Identity
from handlers.patience import doze, persist
from handlers.turn import Question, Turn, UnansweredError
from handlers.updates import Update, read_update
from moderation.desk import Desk
from storage.database import OUTAGES
from storage.failures import lost_race
from storage.inbox import Arrival, mark_handled, set_aside, store_arrivals

log = logging.getLogger(__name__)

_BATCH = 32
# A duplicate key that comes back this often is no race with another worker, but a bug.
_RACES_ALLOWED = 10
# `None` stands for an update that could not be read.
Batch = Sequence[tuple[Arrival, Update | None]]


class Worker:
    def __init__(self, crew: Crew, api: BotApi, me: Identity) -> None:
        self._crew, self._office, self._api, self._me = crew, crew.office, api, me
        self._has_work = asyncio.Event()
        self._chats_asking: set[int] = set()
        # By update. They expire, since another worker may be the one to finish it.
        self._answers: TTLCache[int, dict[Question, Any]] = TTLCache(100_000, 600)
        self._races: TTLCache[int, int] = TTLCache(1000, 600)

    async def store(self, arrivals: Sequence[Arrival]) -> None:
        await self._office.run(lambda desk: store_arrivals(desk.session, arrivals, desk.now))
        self._has_work.set()

    async def run(self) -> None:
        with ThreadPoolExecutor(1, thread_name_prefix="grader") as grading:
            async with asyncio.TaskGroup() as inquiries:
                while True:
                    self._has_work.clear()
                    if not await persist("handle updates", partial(self._step, grading, inquiries)):
                        await doze(self._has_work, self._crew.glance_seconds)

    async def _step(self, grading: ThreadPoolExecutor, inquiries: asyncio.TaskGroup) -> bool:
        async with self._crew.arrivals(_BATCH, tuple(self._chats_asking)) as arrivals:
            if not arrivals:
                return False
            batch = await asyncio.get_running_loop().run_in_executor(grading, self._read_and_grade, arrivals)
            answers = {arrival.update_id: self._answers.get(arrival.update_id, {}) for arrival in arrivals}
            handled, failed, questions = await self._office.run(partial(self._handle_batch, batch, answers))
        metrics.HANDLED.inc(len(handled))
        metrics.SET_ASIDE.inc(len(failed))
        for update_id in handled + failed:
            self._answers.pop(update_id, None)
        for arrival, question in questions:
            self._chats_asking.add(arrival.chat_id)
            inquiries.create_task(self._ask(arrival, question))
        return True

    async def _ask(self, arrival: Arrival, question: Question) -> None:
        known = self._answers.get(arrival.update_id, {})
        try:
            answer = await persist("ask Telegram about a chat", partial(question.put_to, self._api))
        except Exception:
            log.exception("The question %s of update %s failed.", question.method, arrival.update_id)
            answer = None
        self._answers[arrival.update_id] = {**known, question: answer}
        self._chats_asking.discard(arrival.chat_id)
        self._has_work.set()

    def _read_and_grade(self, arrivals: Sequence[Arrival]) -> Batch:
        batch = [(arrival, _read(arrival)) for arrival in arrivals]
        # A text that fails here fails again in its own handler, and is set aside there, alone.
        with suppress(Exception):
            self._office.grader.prepare(
                text for _, update in batch if update and (text := update.text_to_grade)
            )
        return batch

    def _handle_batch(
        self, batch: Batch, answers: dict[int, dict[Question, Any]], desk: Desk
    ) -> tuple[list[int], list[int], list[tuple[Arrival, Question]]]:
        """The updates handled, those set aside, and those that must ask Telegram first."""
        if not self._crew.are_unhandled(desk, [arrival for arrival, _ in batch]):
            return [], [], []
        handled, failed = [], []
        questions: dict[int, tuple[Arrival, Question]] = {}
        for arrival, update in batch:
            if arrival.chat_id in questions:
                continue
            try:
                turn = Turn(desk, self._me, answers[arrival.update_id])
                if update is not None and self._handle(turn, arrival, update):
                    handled.append(arrival.update_id)
                else:
                    failed.append(arrival.update_id)
                    set_aside(desk.session, arrival.update_id)
            except UnansweredError as unanswered:
                questions[arrival.chat_id] = (arrival, unanswered.question)
        mark_handled(desk.session, handled)
        return handled, failed, list(questions.values())

    def _handle(self, turn: Turn, arrival: Arrival, update: Update) -> bool:
        try:
            with turn.desk.session.begin_nested():
                router.handle(turn, update)
        except (UnansweredError, *OUTAGES):
            raise
        except Exception as error:
            races = self._races[arrival.update_id] = self._races.get(arrival.update_id, 0) + 1
            if lost_race(error) and races < _RACES_ALLOWED:
                raise
            log.exception("Update %s failed and was set aside.", arrival.update_id)
            router.apologise(turn.desk, arrival.chat_id, update)
            return False
        return True


def _read(arrival: Arrival) -> Update | None:
    try:
        return read_update(arrival.payload)
    except Exception:
        log.exception("Update %s could not be read and was set aside.", arrival.update_id)
        return None
