"""Sending stored effects to Telegram, with retries. A slow or limited chat holds up only itself."""

import asyncio
import logging
import time
from collections import Counter
from collections.abc import Collection, Sequence
from contextlib import nullcontext
from functools import partial
from itertools import takewhile

from bot.runtime import metrics
from bot.runtime.coordination import Coordinator
from bot.runtime.woken_lanes import WokenLanes
from handlers.effects.calls import is_temporary
from handlers.effects.context import EFFECT_HANDLERS, EffectContext, account_of
from handlers.effects.outcomes.action_log import ActionLog
from handlers.language import admins_language_of, language_of_effect
from handlers.telegram.api import (
    BotApi,
    Identity,
    LostAnswerError,
    RefusedError,
    TryLaterError,
    UpgradedError,
)
from handlers.telegram.pacing import Pacer
from handlers.telegram.retry import backoff, keep_trying, wait_for_event
from moderation.core.effects import ACTING, REMOVE, RESTRICT, SENDING
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.walls.lifecycle import follow_upgrade
from storage.engine.database import OUTAGES
from storage.queues.outbox import Effect, Lane, count_attempt, due_effects, due_lanes, effects_before
from translation.languages import ENGLISH, Language, speaking

log = logging.getLogger(__name__)

_FIRST_LOOK, _LARGEST_BATCH = 8, 500
# Effects that were put off, or stored by another process, are found by a scan this often and this long.
_SCAN_SECONDS, _SCAN_LENGTH = 1, 500
# Enough to use Telegram's overall limit. The other chats wait at no cost, and their cards pile up and merge.
_CHATS_SENDING = 32
# After this many failures an effect steps aside, so that it cannot block its lane for good.
_TRIES_IN_PLACE = 5
_STEP_ASIDE_SECONDS = 10
_LONG_PAUSE_SECONDS = 3600
_CRASHES_ALLOWED = 3
# A raid that never pauses always has a removal waiting, which must not keep its raiders' bans from going out.
_OVERTAKEN_SECONDS, _OVERTAKEN_AT_A_TIME = 1, 100


class OutboxWorker:
    def __init__(self, coordinator: Coordinator, api: BotApi, me: Identity, pacer: Pacer) -> None:
        self._coordinator, self._transactions, self._api, self._me, self._pacer = (
            coordinator,
            coordinator.transactions,
            api,
            me,
            pacer,
        )
        self._has_work = asyncio.Event()
        self._lanes = WokenLanes(coordinator.most_lanes)
        self._scan_at = self._try_again_at = 0.0
        self._scanned_to: Lane | None = None
        self._sending = asyncio.Semaphore(_CHATS_SENDING)
        self._executing: set[Lane] = set()
        # Lanes whose last step removed all that was waiting.
        self._caught_up: set[Lane] = set()
        self._is_closing = False
        self._actions = ActionLog()

    def wake(self, *lanes: Lane) -> None:
        """With no lanes, it scans for them."""
        self._lanes.wake(lanes, are_own=True)
        if not lanes:
            self._scan_at = 0
        self._has_work.set()

    async def run(self) -> None:
        async with asyncio.TaskGroup() as lanes:
            while not self._is_closing:
                self._has_work.clear()
                for lane in await keep_trying("read effects", self._lock_lanes):
                    self._lanes.begin(lane)
                    lanes.create_task(self._serve(lane))
                await wait_for_event(
                    self._has_work, min(self._scan_at - time.monotonic(), self._coordinator.poll_seconds)
                )

    async def finish_calls(self) -> None:
        """Starts nothing more. A call that is cut off would be made again at the next start."""
        self._is_closing = True
        while self._executing:  # noqa: ASYNC110
            await asyncio.sleep(0.02)
        self._actions.sum_up()

    async def _lock_lanes(self) -> Sequence[Lane]:
        if time.monotonic() >= self._scan_at:
            found, self._scanned_to = await self._transactions.run(
                lambda uow: due_lanes(uow.session, uow.now, self._scanned_to, _SCAN_LENGTH)
            )
            self._lanes.wake(found, are_own=False)
            self._scan_at = time.monotonic() + _SCAN_SECONDS
        if time.monotonic() >= self._try_again_at:
            self._lanes.try_again()
            self._try_again_at = time.monotonic() + self._coordinator.poll_seconds
        wanted = self._lanes.take()
        locked = await self._coordinator.lock(list(wanted)) if wanted else ()
        # The worker that has such a lane may let go of it without having seen what this one stored.
        self._lanes.put_off({lane for lane, is_own in wanted.items() if is_own}.difference(locked))
        return locked

    async def _serve(self, lane: Lane) -> None:
        crashes: Counter[int] = Counter()
        try:
            while await keep_trying("carry out effects", partial(self._step, lane, crashes)):
                # At Telegram's pace it could keep its place for hours.
                if lane.name == SENDING and self._lanes.is_crowded(SENDING) and not crashes:
                    self._lanes.wake([lane], are_own=True)
                    break
        finally:
            await self._coordinator.release([lane])
            self._caught_up.discard(lane)
            if self._lanes.end(lane):
                self._has_work.set()

    async def _step(self, lane: Lane, crashes: Counter[int]) -> bool:
        """Whether the lane may hold more."""
        if lane.name == SENDING:
            # Before looking: more may pile up meanwhile, and can go out merged.
            await self._pacer.wait(lane.chat_id)
        async with self._sending if lane.name == SENDING else nullcontext():
            self._lanes.note_look(lane)
            look = partial(_next_batch, lane, crashes, lane in self._caught_up)
            (effects, has_more), language = await self._transactions.run(
                lambda uow: (batch := look(uow), _language_for(uow, lane, batch[0])), account_of(lane)
            )
            if not effects or self._is_closing or not self._coordinator.holds(lane):
                return False
            with speaking(language):
                outcome, pause = await self._execute_and_count(lane, effects, crashes)
        self._caught_up.discard(lane)
        if (
            outcome == "done"
            and effects[0].kind == REMOVE.name
            and len(effects) < EFFECT_HANDLERS[REMOVE.name].batch
        ):
            self._caught_up.add(lane)
        if pause:
            await asyncio.sleep(pause)
        return has_more or outcome == "retried"

    async def _execute_and_count(
        self, lane: Lane, effects: Sequence[Effect], crashes: Counter[int]
    ) -> tuple[str, float]:
        context = EffectContext(
            self._transactions, self._api, self._pacer, self._me, lane.chat_id, effects, self._actions
        )
        self._executing.add(lane)
        try:
            outcome, pause = await self._execute(context, crashes)
        finally:
            self._executing.discard(lane)
        metrics.EFFECTS.labels(effects[0].kind, outcome).inc(len(effects))
        if outcome == "done" and effects[0].kind == REMOVE.name:
            for effect in effects:
                metrics.REMOVAL_SECONDS.observe(self._transactions.clock() - effect.created_at)
        return outcome, pause

    async def _execute(self, context: EffectContext, crashes: Counter[int]) -> tuple[str, float]:
        """The outcome, and how long the lane should then rest."""
        first, outcome = context.effects[0], "done"
        try:
            await EFFECT_HANDLERS[first.kind].handle(context)
        except RefusedError as refusal:
            log.warning("Telegram refused a %s in chat %s: %s", first.kind, context.chat_id, refusal)
            outcome = "refused"
        except UpgradedError as upgrade:
            await context.run(partial(_follow, context.chat_id, upgrade.new_chat_id))
            return "retried", 0
        except TryLaterError as failure:
            if not _is_given_up(first, failure, self._transactions.clock()):
                return "retried", await self._put_off(context, failure)
            log.warning("Gave up on a %s in chat %s: %s", first.kind, context.chat_id, failure)
            outcome = "dropped"
        except OUTAGES:
            raise
        except Exception:
            log.exception("A %s in chat %s failed.", first.kind, context.chat_id)
            crashes.update(effect.id for effect in context.effects)
            if crashes[first.id] < _CRASHES_ALLOWED:
                return "retried", backoff(crashes[first.id])
            if first.kind in (REMOVE.name, RESTRICT.name):
                await self._count_attempt(context, _LONG_PAUSE_SECONDS)
                return "retried", 0
            outcome = "dropped"
        if not context.is_finished:
            await context.finish()
        return outcome, 0

    async def _put_off(self, context: EffectContext, failure: TryLaterError) -> float:
        if failure.retry_after is not None:
            return max(failure.retry_after, backoff(0))
        first = context.effects[0]
        if first.attempts < _TRIES_IN_PLACE:
            await self._count_attempt(context, 0)
            return backoff(first.attempts)
        log.warning("A %s in chat %s keeps failing, and waits: %s", first.kind, context.chat_id, failure)
        # Each further try of such a message may put another copy in the chat.
        may_pile_up = first.lane == SENDING and isinstance(failure, LostAnswerError)
        await self._count_attempt(context, _LONG_PAUSE_SECONDS if may_pile_up else _STEP_ASIDE_SECONDS)
        return backoff(_TRIES_IN_PLACE)

    async def _count_attempt(self, context: EffectContext, delay: float) -> None:
        ids = [effect.id for effect in context.effects]
        await context.run(lambda uow: count_attempt(uow.session, ids, uow.now + delay))


def _is_given_up(effect: Effect, failure: TryLaterError, now: float) -> bool:
    if isinstance(failure, LostAnswerError) and is_temporary(effect):
        return True
    return effect.lane != ACTING and effect.attempts >= _TRIES_IN_PLACE and now - effect.created_at > 2 * DAY


def _follow(old_chat_id: int, new_chat_id: int, uow: UnitOfWork) -> None:
    follow_upgrade(uow, old_chat_id, new_chat_id)


def _language_for(uow: UnitOfWork, lane: Lane, effects: Sequence[Effect]) -> Language:
    handler = EFFECT_HANDLERS.get(effects[0].kind) if effects else None
    if handler is None:
        return ENGLISH
    if handler.is_for_admins:
        return admins_language_of(uow, lane.chat_id)
    return language_of_effect(uow, lane.chat_id, effects[0].payload)


def _next_batch(
    lane: Lane, suspects: Collection[int], is_caught_up: bool, uow: UnitOfWork
) -> tuple[Sequence[Effect], bool]:
    """The effects to carry out together, and whether others may wait behind them."""
    waiting = due_effects(uow.session, lane, uow.now, _FIRST_LOOK)
    if not waiting:
        return (), False
    if is_caught_up and waiting[0].kind == REMOVE.name:
        due_by = uow.now - _OVERTAKEN_SECONDS
        if overtaken := effects_before(uow.session, lane, waiting[0], due_by, _OVERTAKEN_AT_A_TIME):
            return _alike(overtaken[: _batch_size(overtaken[0], suspects)]), True
    first, size = waiting[0], _batch_size(waiting[0], suspects)
    may_be_more = len(waiting) == _FIRST_LOOK
    if may_be_more and size > _FIRST_LOOK and waiting[-1].kind == first.kind:
        waiting = due_effects(uow.session, lane, uow.now, size)
    batch = _alike(waiting[:size])
    return batch, may_be_more or len(batch) < len(waiting)


def _batch_size(first: Effect, suspects: Collection[int]) -> int:
    """Effects of a batch that crashed its handler go one by one, so that only the cause is lost."""
    effect_handler = EFFECT_HANDLERS.get(first.kind)
    return 1 if effect_handler is None or first.id in suspects else min(effect_handler.batch, _LARGEST_BATCH)


def _alike(effects: Sequence[Effect]) -> list[Effect]:
    return list(takewhile(lambda effect: effect.kind == effects[0].kind, effects))
