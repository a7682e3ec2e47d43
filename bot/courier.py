"""Carrying stored effects to Telegram, with retries. A slow or limited chat holds up only itself."""

import asyncio
import logging
from collections.abc import Sequence
from functools import partial
from itertools import takewhile

from bot.patience import backoff, doze, persist
from handlers.api import BotApi, Identity, RefusedError, TryLaterError, UpgradedError
from handlers.line import CARRIERS, Line
from handlers.pacing import Pacer
from moderation.desk import DAY, Desk, Office
from moderation.effects import ACTING, SENDING
from moderation.walls import follow_upgrade
from storage.database import OUTAGES
from storage.outbox import Effect, Lane, count_attempt, due_effects, due_lanes

log = logging.getLogger(__name__)

_LARGEST_BATCH = 500
# After this many failures an effect steps aside, so that it cannot block its lane for good.
_TRIES_IN_PLACE = 5
_STEP_ASIDE_SECONDS = 30


class Courier:
    def __init__(self, office: Office, api: BotApi, me: Identity, pacer: Pacer) -> None:
        self._office, self._api, self._me, self._pacer = office, api, me, pacer
        self._has_work = asyncio.Event()
        self._busy: set[Lane] = set()

    def wake(self) -> None:
        self._has_work.set()

    async def run(self) -> None:
        async with asyncio.TaskGroup() as lanes:
            while True:
                self._has_work.clear()
                due = await persist("read effects", partial(self._office.run, _due_lanes))
                for lane in due:
                    if lane not in self._busy:
                        self._busy.add(lane)
                        lanes.create_task(self._serve(lane))
                await doze(self._has_work, 1)

    async def _serve(self, lane: Lane) -> None:
        try:
            while await persist("carry out effects", partial(self._step, lane)):
                pass
        finally:
            self._busy.discard(lane)
        # An effect may have been stored after the last look, while the lane still counted as busy.
        self.wake()

    async def _step(self, lane: Lane) -> bool:
        effects = await self._office.run(partial(_next_batch, lane))
        if effects and lane.name == SENDING and await self._pacer.wait(lane.chat_id):
            # More may have piled up meanwhile, and can go out merged.
            effects = await self._office.run(partial(_next_batch, lane))
        if not effects:
            return False
        line = Line(self._office, self._api, self._pacer, self._me, lane.chat_id, effects)
        try:
            await CARRIERS[effects[0].kind].carry(line)
        except RefusedError as refusal:
            log.warning("Telegram refused a %s in chat %s: %s", effects[0].kind, lane.chat_id, refusal)
        except UpgradedError as upgrade:
            new_chat_id = upgrade.new_chat_id
            await self._office.run(lambda desk: follow_upgrade(desk, lane.chat_id, new_chat_id))
            return True
        except TryLaterError as failure:
            await self._retry(line, lane, failure.retry_after)
            return True
        except OUTAGES:
            raise
        except Exception:
            log.exception("A %s in chat %s failed.", effects[0].kind, lane.chat_id)
            if effects[0].attempts < _TRIES_IN_PLACE:
                await self._retry(line, lane, None)
                return True
        if not line.is_finished:
            await line.finish()
        return True

    async def _retry(self, line: Line, lane: Lane, retry_after: float | None) -> None:
        first, now = line.effects[0], self._office.clock()
        if lane.name != ACTING and now - first.created_at > 2 * DAY and first.attempts >= _TRIES_IN_PLACE:
            log.warning("Gave up on a %s in chat %s after two days.", first.kind, lane.chat_id)
            await line.finish()
            return
        if retry_after is None:
            due_at = now + (_STEP_ASIDE_SECONDS if first.attempts >= _TRIES_IN_PLACE else 0)
            ids = [effect.id for effect in line.effects]
            await line.run(lambda desk: count_attempt(desk.session, ids, due_at))
        await asyncio.sleep(retry_after or backoff(min(first.attempts, _TRIES_IN_PLACE)))


def _due_lanes(desk: Desk) -> list[Lane]:
    return due_lanes(desk.session, desk.now)


def _next_batch(lane: Lane, desk: Desk) -> Sequence[Effect]:
    effects = due_effects(desk.session, lane, desk.now, 1)
    carrier = CARRIERS.get(effects[0].kind) if effects else None
    if carrier is None or carrier.batch == 1:
        return effects
    waiting = due_effects(desk.session, lane, desk.now, min(carrier.batch, _LARGEST_BATCH))
    return list(takewhile(lambda effect: effect.kind == effects[0].kind, waiting))
