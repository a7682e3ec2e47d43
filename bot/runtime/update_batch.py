"""Handling a batch of updates in one transaction, for as long as other chats can be kept waiting."""

import logging
import time
from collections.abc import Collection, Mapping, MutableMapping
from concurrent.futures import Future
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from bot.runtime.coordination import Coordinator
from bot.runtime.update_reader import Batch
from handlers.routing import router
from handlers.routing.update_context import Question, UnansweredError, UpdateContext
from handlers.telegram.api import Identity
from handlers.telegram.updates import Update
from moderation.core.slow_work import Postponed, SlowWork
from moderation.core.unit_of_work import UnitOfWork
from storage.engine.database import OUTAGES
from storage.engine.failures import lost_race
from storage.queries.prefetch import prefetch_rows
from storage.queues.inbox import Arrival, mark_handled, set_aside

log = logging.getLogger(__name__)

# What has not been begun by then goes in the next batch.
_BATCH_SECONDS = 0.06
# A duplicate key that comes back this often is no race with another worker, but a bug.
_RACES_ALLOWED = 10


@dataclass
class Progress:
    """What an update's earlier attempts have found out."""

    answers: dict[Question, Any] = field(default_factory=dict)
    slow_work: SlowWork = field(default_factory=SlowWork)


@dataclass
class Outcome:
    handled: list[int] = field(default_factory=list)
    set_aside: list[int] = field(default_factory=list)
    # By chat: the update that holds it up, with its question for Telegram, or `None` if it has slow work.
    waiting: dict[int, tuple[Arrival, Question | None]] = field(default_factory=dict)


@dataclass(frozen=True)
class BatchHandler:
    coordinator: Coordinator
    me: Identity
    batch: Batch
    # By update, as are the counts of lost races.
    progress: Mapping[int, Progress]
    races: MutableMapping[int, int]
    # Their posts are likely to be postponed, which would undo any that shared a savepoint with them.
    slow_chats: Collection[int]
    _permit: Future[None] = field(default_factory=Future)

    def withdraw(self) -> bool:
        """False if the handling has begun. Otherwise it never will."""
        return self._permit.cancel()

    def handle(self, uow: UnitOfWork) -> Outcome:
        outcome = Outcome()
        if not (self._permit.running() or self._permit.set_running_or_notify_cancel()):
            return outcome
        if not self.coordinator.are_unhandled(uow, [arrival for arrival, _ in self.batch]):
            return outcome
        until = time.perf_counter() + _BATCH_SECONDS
        for are_plain, alike in groupby(self.batch, self._is_plain):
            run = [(arrival, update) for arrival, update in alike if arrival.chat_id not in outcome.waiting]
            is_shared = are_plain and len(run) > 1
            if is_shared and (handled := self._together(uow, run, until)):
                outcome.handled += handled
            else:
                until = time.perf_counter() + _BATCH_SECONDS if is_shared else until
                self._one_by_one(uow, run, until, outcome)
            # Whatever cut a run short is true here too, so no update overtakes one that was left.
            if time.perf_counter() > until:
                break
        self.coordinator.transactions.thread.work_for(None)
        mark_handled(uow.session, outcome.handled)
        return outcome

    def _is_plain(self, entry: tuple[Arrival, Update | None]) -> bool:
        arrival, update = entry
        return bool(update and update.plain_post) and arrival.chat_id not in self.slow_chats

    def _together(self, uow: UnitOfWork, run: Batch, until: float) -> list[int]:
        """Plain posts share a savepoint and their queries. If one waits or fails, none is handled."""
        updates = [(arrival, update) for arrival, update in run if update]
        posts = [update.post for _, update in updates if update.post]
        chats, senders = {post.chat_id for post in posts}, {post.sender.id for post in posts}
        handled = []
        try:
            with uow.session.begin_nested(), prefetch_rows(uow.session, chats, senders):
                for arrival, update in updates:
                    self._route(uow, arrival, update)
                    handled.append(arrival.update_id)
                    if time.perf_counter() > until:
                        break
        except OUTAGES:
            raise
        except (Exception, Postponed):
            return []
        return handled

    def _one_by_one(self, uow: UnitOfWork, run: Batch, until: float, outcome: Outcome) -> None:
        for arrival, update in run:
            if arrival.chat_id in outcome.waiting:
                continue
            try:
                if update is not None and self._alone(uow, arrival, update):
                    outcome.handled.append(arrival.update_id)
                else:
                    outcome.set_aside.append(arrival.update_id)
                    set_aside(uow.session, arrival.update_id)
            except UnansweredError as unanswered:
                outcome.waiting[arrival.chat_id] = (arrival, unanswered.question)
            except Postponed:
                outcome.waiting[arrival.chat_id] = (arrival, None)
            if time.perf_counter() > until:
                return

    def _alone(self, uow: UnitOfWork, arrival: Arrival, update: Update) -> bool:
        try:
            with uow.session.begin_nested():
                self._route(uow, arrival, update)
        except (UnansweredError, *OUTAGES):
            raise
        except Exception as error:
            races = self.races[arrival.update_id] = self.races.get(arrival.update_id, 0) + 1
            if lost_race(error) and races < _RACES_ALLOWED:
                raise
            log.exception("Update %s failed and was set aside.", arrival.update_id)
            router.apologise(uow, arrival.chat_id, update)
            return False
        return True

    def _route(self, uow: UnitOfWork, arrival: Arrival, update: Update) -> None:
        self.coordinator.transactions.thread.work_for(arrival.chat_id)
        progress = self.progress[arrival.update_id]
        with progress.slow_work.attempt():
            router.handle(UpdateContext(uow, self.me, progress.answers), arrival.chat_id, update)
