"""Handling stored updates: in order within a chat, and in batches of one transaction each."""

import asyncio
import logging
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import Any

from bot.patience import doze, persist
from handlers import router
from handlers.api import BotApi, Identity
from handlers.turn import Question, Turn, UnansweredError
from handlers.updates import Update, read_update
from moderation.desk import Desk, Office
from storage.database import OUTAGES
from storage.inbox import Arrival, mark_handled, next_arrivals, set_aside, store_arrivals

log = logging.getLogger(__name__)

_BATCH = 32
# `None` stands for an update that could not be read.
Batch = Sequence[tuple[Arrival, Update | None]]


class Worker:
    def __init__(self, office: Office, api: BotApi, me: Identity) -> None:
        self._office, self._api, self._me = office, api, me
        self._has_work = asyncio.Event()
        self._chats_asking: set[int] = set()
        self._answers: dict[int, dict[Question, Any]] = {}

    async def store(self, arrivals: Sequence[Arrival]) -> None:
        await self._office.run(lambda desk: store_arrivals(desk.session, arrivals, desk.now))
        self._has_work.set()

    async def run(self) -> None:
        with ThreadPoolExecutor(1, thread_name_prefix="grader") as grading:
            async with asyncio.TaskGroup() as inquiries:
                while True:
                    self._has_work.clear()
                    if not await persist("handle updates", partial(self._step, grading, inquiries)):
                        await doze(self._has_work, 1)

    async def _step(self, grading: ThreadPoolExecutor, inquiries: asyncio.TaskGroup) -> bool:
        busy = tuple(self._chats_asking)
        arrivals = await self._office.run(lambda desk: next_arrivals(desk.session, _BATCH, busy))
        if not arrivals:
            return False
        batch = await asyncio.get_running_loop().run_in_executor(grading, self._read_and_grade, arrivals)
        done, questions = await self._office.run(partial(self._handle_batch, batch))
        for update_id in done:
            self._answers.pop(update_id, None)
        for arrival, question in questions:
            self._chats_asking.add(arrival.chat_id)
            inquiries.create_task(self._ask(arrival, question))
        return True

    async def _ask(self, arrival: Arrival, question: Question) -> None:
        answer = await persist(
            f"ask Telegram about chat {arrival.chat_id}", partial(question.put_to, self._api)
        )
        self._answers.setdefault(arrival.update_id, {})[question] = answer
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

    def _handle_batch(self, batch: Batch, desk: Desk) -> tuple[list[int], list[tuple[Arrival, Question]]]:
        handled, failed = [], []
        questions: dict[int, tuple[Arrival, Question]] = {}
        for arrival, update in batch:
            if arrival.chat_id in questions:
                continue
            try:
                if update is not None and self._handle(desk, arrival, update):
                    handled.append(arrival.update_id)
                else:
                    failed.append(arrival.update_id)
                    set_aside(desk.session, arrival.update_id)
            except UnansweredError as unanswered:
                questions[arrival.chat_id] = (arrival, unanswered.question)
        mark_handled(desk.session, handled)
        return handled + failed, list(questions.values())

    def _handle(self, desk: Desk, arrival: Arrival, update: Update) -> bool:
        try:
            with desk.session.begin_nested():
                router.handle(Turn(desk, self._me, self._answers.get(arrival.update_id, {})), update)
        except (UnansweredError, *OUTAGES):
            raise
        except Exception:
            log.exception("Update %s failed and was set aside.", arrival.update_id)
            router.apologise(desk, arrival.chat_id, update)
            return False
        return True


def _read(arrival: Arrival) -> Update | None:
    try:
        return read_update(arrival.payload)
    except Exception:
        log.exception("Update %s could not be read and was set aside.", arrival.update_id)
        return None
