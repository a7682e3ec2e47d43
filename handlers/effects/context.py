"""What an effect handler works with: a lane's connection to Telegram and to the database."""

from collections.abc import Awaitable, Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from handlers.effects.outcomes.action_log import ActionLog
from handlers.telegram.api import BotApi, Identity
from handlers.telegram.pacing import Pacer
from handlers.telegram.retry import keep_trying
from moderation.core.effects import ACTING, EffectKind
from moderation.core.turns import Account, Unhurried
from moderation.core.unit_of_work import TransactionRunner, UnitOfWork
from moderation.pictures.fetching import PICTURE_LANE
from storage.queues.outbox import Effect, Lane, delete_effects

T = TypeVar("T")


def account_of(lane: Lane) -> Account:
    """What leads to a removal goes before notices, cards, charts and trials."""
    return lane.chat_id if lane.name in (ACTING, PICTURE_LANE) else Unhurried(lane.chat_id)


@dataclass
class EffectContext:
    transactions: TransactionRunner
    api: BotApi
    pacer: Pacer
    me: Identity
    chat_id: int
    effects: Sequence[Effect]
    actions: ActionLog
    is_finished: bool = False

    @property
    def payload(self) -> dict[str, Any]:
        return self.effects[0].payload

    @property
    def _account(self) -> Account:
        return account_of(Lane(self.chat_id, self.effects[0].lane))

    async def call(self, method: str, /, **params: Any) -> Any:
        """Calls Telegram about this lane's chat, within the limits on sending."""
        if method.startswith(("send", "copy", "forward")):
            await self.pacer.wait_to_send(self.chat_id)
        return await self.api.call(method, **{"chat_id": self.chat_id, **params})

    def log(self, action: str, detail: str = "") -> None:
        self.actions.note(self.chat_id, action, detail)

    async def run(self, work: Callable[[UnitOfWork], T]) -> T:
        """Waits out a database outage here: starting the handler again would repeat its calls."""
        return await keep_trying("store what was done", lambda: self.transactions.run(work, self._account))

    async def at_classifier(self, work: Callable[[], T]) -> T:
        return await self.transactions.grading.run(self._account, work)

    async def grade_ahead(self, texts: Iterable[str], title: str) -> None:
        """So that no transaction has to stop for the model. A text that fails here fails again there."""
        for text in texts:
            with suppress(Exception):
                await self.at_classifier(partial(self.transactions.grader.prepare, [(text, title)]))

    async def finish(self, work: Callable[[UnitOfWork], object] = lambda _: None) -> None:
        """Stores the outcome and strikes the effects off, both or neither."""

        def settle(uow: UnitOfWork) -> None:
            # If they are gone, the outcome is stored already: by another worker, or by a commit unheard.
            if delete_effects(uow.session, [effect.id for effect in self.effects]) or self.is_finished:
                work(uow)

        await self.run(settle)
        self.is_finished = True


HandleEffect = Callable[[EffectContext], Awaitable[None]]


@dataclass(frozen=True)
class EffectHandler:
    handle: HandleEffect
    batch: int
    is_for_admins: bool


EFFECT_HANDLERS: dict[str, EffectHandler] = {}


def effect_handler(
    kind: EffectKind, batch: int = 1, *, for_admins: bool = False
) -> Callable[[HandleEffect], HandleEffect]:
    """Carries out up to `batch` waiting effects of one kind at a time.

    After a crash or a `TryLaterError` it runs again, so it must be safe to repeat. A `RefusedError` that it
    lets through is logged, and ends the effects. `for_admins` says that only admins read what it writes.
    """

    def register(handle: HandleEffect) -> HandleEffect:
        EFFECT_HANDLERS[kind.name] = EffectHandler(handle, batch, for_admins)
        return handle

    return register
