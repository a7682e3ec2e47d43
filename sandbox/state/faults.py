"""Trouble made on purpose: failed calls, repeated and reordered updates, and Telegram's rate limits."""

import math
import random
import threading
from collections import defaultdict, deque
from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal, Protocol

from sandbox.wire import too_many_requests

Failure = int | Literal["hang", "drop"]

# (messages, seconds). One message a second is an average: Telegram lets a short burst through.
CHAT_LIMIT = (3, 3.0)
GROUP_LIMIT = (20, 60.0)
OVERALL_LIMIT = (30, 1.0)


class HasId(Protocol):
    @property
    def id(self) -> int: ...


class Chance:
    def __init__(self, share: float = 0.0, seed: int = 0) -> None:
        self._share = share
        self._random = random.Random(seed)

    def strikes(self) -> bool:
        return self._share > 0 and self._random.random() < self._share


@dataclass
class Fault:
    how: Failure
    methods: frozenset[str]
    chat_id: int | None
    remaining: float
    chance: Chance
    retry_after: int
    seconds: float
    struck: int = 0

    def covers(self, method: str, chat_id: object) -> bool:
        named = method.lower() in self.methods if self.methods else method != "getUpdates"
        return named and self.remaining > 0 and self.chat_id in (None, chat_id)


class Faults:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self.clear()

    def clear(self) -> None:
        """Telegram behaves again."""
        with self._lock:
            self._faults: list[Fault] = []
            self._sent: dict[tuple[int, float], deque[float]] | None = None
            self.repeats = Chance()
            self.swaps = Chance()

    def fail(
        self,
        how: Failure,
        method: str | Collection[str] = (),
        *,
        chat: HasId | int | None = None,
        times: int | None = None,
        share: float | None = None,
        seed: int = 0,
        retry_after: int = 1,
        seconds: float = 30.0,
    ) -> Fault:
        """Fails the next `times` matching calls (one by default), or a seeded `share` of them.

        A status refuses the call before it acts. "hang" and "drop" let it act and lose the answer.
        """
        if how not in ("hang", "drop") and not (isinstance(how, int) and 400 <= how < 600):
            raise ValueError(f'A fault is an HTTP error status, "hang" or "drop", not {how!r}.')
        fault = Fault(
            how=how,
            methods=frozenset(name.lower() for name in ([method] if isinstance(method, str) else method)),
            chat_id=chat if chat is None or isinstance(chat, int) else chat.id,
            remaining=times if times is not None else 1 if share is None else math.inf,
            chance=Chance(1.0 if share is None else share, seed),
            retry_after=retry_after,
            seconds=seconds,
        )
        with self._lock:
            self._faults.append(fault)
        return fault

    def repeat_updates(self, share: float, seed: int = 0) -> None:
        """This share of updates comes again after the bot has confirmed it."""
        self.repeats = Chance(share, seed)

    def reorder_updates(self, share: float, seed: int = 0) -> None:
        """This share of events overtakes the one before it, if that one is still waiting."""
        self.swaps = Chance(share, seed)

    def enforce_rate_limits(self) -> None:
        """Of sent messages: 3 in 3 seconds a chat, 20 a minute a group, and 30 a second in all."""
        with self._lock:
            self._sent = defaultdict(deque)

    def striking(self, method: str, chat_id: object) -> Fault | None:
        with self._lock:
            for fault in self._faults:
                if fault.covers(method, chat_id) and fault.chance.strikes():
                    fault.remaining -= 1
                    fault.struck += 1
                    return fault
        return None

    def count_send(self, chat_id: int, now: float) -> None:
        """Refuses a message that is over a rate limit, if those are enforced."""
        with self._lock:
            if self._sent is None:
                return
            limits = [(0, *OVERALL_LIMIT), (chat_id, *CHAT_LIMIT)]
            if chat_id < 0:
                limits.append((chat_id, *GROUP_LIMIT))
            wait = 0.0
            for scope, most, seconds in limits:
                sent = self._sent[scope, seconds]
                while sent and sent[0] <= now - seconds:
                    sent.popleft()
                if len(sent) >= most:
                    wait = max(wait, sent[0] + seconds - now)
            if wait:
                raise too_many_requests(math.ceil(wait))
            for scope, _, seconds in limits:
                self._sent[scope, seconds].append(now)
