"""What a carrier works with: a lane's connection to Telegram and to the database."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from handlers.telegram.api import BotApi, Identity
from handlers.telegram.pacing import Pacer
from handlers.telegram.retry import persist
from moderation.core.effects import EffectKind
from moderation.core.unit_of_work import Desk, Office
from storage.queues.outbox import Effect, delete_effects

T = TypeVar("T")


@dataclass
class Line:
    office: Office
    api: BotApi
    pacer: Pacer
    me: Identity
    chat_id: int
    effects: Sequence[Effect]
    is_finished: bool = False

    @property
    def payload(self) -> dict[str, Any]:
        return self.effects[0].payload

    async def call(self, method: str, /, **params: Any) -> Any:
        """Calls Telegram about this lane's chat, within the limits on sending."""
        if method.startswith(("send", "copy", "forward")):
            await self.pacer.take_turn(self.chat_id)
        return await self.api.call(method, **{"chat_id": self.chat_id, **params})

    async def run(self, work: Callable[[Desk], T]) -> T:
        """Waits out a database outage here: starting the carrier again would repeat its calls."""
        return await persist("store what was done", lambda: self.office.run(work))

    async def finish(self, work: Callable[[Desk], object] = lambda _: None) -> None:
        """Stores the outcome and strikes the effects off, both or neither."""

        def settle(desk: Desk) -> None:
            # If they are gone, the outcome is stored already: by another worker, or by a commit unheard.
            if delete_effects(desk.session, [effect.id for effect in self.effects]) or self.is_finished:
                work(desk)

        await self.run(settle)
        self.is_finished = True


Carry = Callable[[Line], Awaitable[None]]


@dataclass(frozen=True)
class Carrier:
    carry: Carry
    batch: int


CARRIERS: dict[str, Carrier] = {}


def carrier(kind: EffectKind, batch: int = 1) -> Callable[[Carry], Carry]:
    """Carries out up to `batch` waiting effects of one kind at a time.

    After a crash or a `TryLaterError` it runs again, so it must be safe to repeat. A `RefusedError` that it
    lets through is logged, and ends the effects.
    """

    def register(carry: Carry) -> Carry:
        CARRIERS[kind.name] = Carrier(carry, batch)
        return carry

    return register
