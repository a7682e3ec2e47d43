"""The updates that wait for the bot. Callers hold the world's lock."""

from collections import OrderedDict, deque
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

from sandbox.state.faults import Faults
from sandbox.wire import Json

UPDATE_LIFETIME = 24 * 3600
CALLBACK_LIFETIME = 150
ONLY_ON_REQUEST = frozenset({"chat_member", "message_reaction", "message_reaction_count"})
KEPT_WHEN_NOT_RECORDING = 1000


@dataclass(slots=True, eq=False)
class Delivery:
    id: int
    event: Json
    expires: float
    handmade: bool = False
    served: bool = False

    @property
    def kind(self) -> str:
        return next(iter(self.event), "")

    @property
    def update(self) -> Json:
        return {"update_id": self.id, **self.event}


class Updates:
    def __init__(self, now: Callable[[], float], faults: Faults, record: bool) -> None:
        self._now = now
        self._faults = faults
        self._waiting: OrderedDict[int, Delivery] = OrderedDict()
        self._repeats: list[Delivery] = []
        self._next_id = 1
        self._subscribed = False
        self.allowed: list[str] = []
        self.last_id = 0
        self.log: deque[Delivery] = deque(maxlen=None if record else KEPT_WHEN_NOT_RECORDING)
        self.on_arrival: Callable[[Delivery], None] | None = None

    def __len__(self) -> int:
        return len(self._waiting) + len(self._repeats)

    def subscribe(self, allowed: list[str] | None) -> None:
        """Notes which kinds the bot wants; None keeps the last choice."""
        if allowed is not None:
            self.allowed = allowed
        if not self._subscribed:
            # The first choice also covers what came before it, so a test need not race the bot's start.
            self._subscribed = True
            for delivery in self.outstanding():
                if not delivery.handmade and not self._wanted(delivery.kind):
                    self.discard(delivery)

    def publish(self, kind: str, payload: Json) -> None:
        if not self._subscribed or self._wanted(kind):
            self.append({kind: payload})

    def append(self, event: Json, handmade: bool = False) -> int:
        delivery = Delivery(self._next_id, event, self._expiry(event), handmade)
        self.last_id, self._next_id = delivery.id, delivery.id + 1
        if self._faults.swaps.strikes() and (before := self._waiting.get(delivery.id - 1)):
            _overtake(delivery, before)
        self._waiting[delivery.id] = delivery
        self.log.append(delivery)
        self._announce(delivery)
        return delivery.id

    def repeat(self, delivery: Delivery) -> None:
        again = Delivery(delivery.id, delivery.event, self._expiry(delivery.event), delivery.handmade)
        self._repeats.append(again)
        self._announce(again)

    def restart_ids(self, first: int) -> None:
        if len(self):
            raise ValueError("Update ids restart only when no update is waiting.")
        self._next_id = first

    def confirm_below(self, offset: int) -> None:
        """What a poll does before it is answered."""
        self._repeats = [delivery for delivery in self._repeats if not delivery.served]
        if offset < 0:
            offset = self._next_id + offset
        if offset > self._next_id + 10:
            # Telegram ignores an offset from the future, as a bot has after the ids restart.
            return
        while self._waiting and (first := next(iter(self._waiting.values()))).id < offset:
            self.confirm(first)

    def confirm(self, delivery: Delivery) -> None:
        first_time = self._waiting.get(delivery.id) is delivery
        self.discard(delivery)
        if first_time and self._faults.repeats.strikes():
            self.repeat(delivery)

    def discard(self, delivery: Delivery) -> None:
        if self._waiting.get(delivery.id) is delivery:
            del self._waiting[delivery.id]
        elif delivery in self._repeats:
            self._repeats.remove(delivery)

    def serve(self, limit: int) -> list[Json]:
        now = self._now()
        while True:
            batch = [*self._repeats, *islice(self._waiting.values(), limit)][:limit]
            expired = [delivery for delivery in batch if delivery.expires < now]
            if not expired:
                break
            for delivery in expired:
                self.discard(delivery)
        for delivery in batch:
            delivery.served = True
        return [delivery.update for delivery in batch]

    def outstanding(self) -> list[Delivery]:
        return [*self._repeats, *self._waiting.values()]

    def drop_all(self) -> None:
        self._waiting.clear()
        self._repeats.clear()

    def _wanted(self, kind: str) -> bool:
        return kind in self.allowed if self.allowed else kind not in ONLY_ON_REQUEST

    def _expiry(self, event: Json) -> float:
        return self._now() + (CALLBACK_LIFETIME if "callback_query" in event else UPDATE_LIFETIME)

    def _announce(self, delivery: Delivery) -> None:
        if self.on_arrival:
            self.on_arrival(delivery)


def _overtake(late: Delivery, early: Delivery) -> None:
    """Ids still rise, as they always do; the events change places."""
    if not early.served:
        late.event, early.event = early.event, late.event
        late.expires, early.expires = early.expires, late.expires
        late.handmade, early.handmade = early.handmade, late.handmade
