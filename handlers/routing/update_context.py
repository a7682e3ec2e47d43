"""The handling of one update."""

import asyncio
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from handlers.telegram.api import BotApi, Identity, RefusedError, UpgradedError
from moderation.core.unit_of_work import UnitOfWork

Given = TypeVar("Given", bound=Hashable)
T = TypeVar("T")

BUSY = object()


@dataclass(frozen=True)
class Question:
    method: str
    params: tuple[tuple[str, Any], ...]
    # Otherwise it is put once, and may be answered with `BUSY`.
    is_needed: bool = True

    async def put_to(self, api: BotApi) -> Any:
        if self.method == "work":
            params = dict(self.params)
            return await asyncio.to_thread(params["work"], params["given"])
        try:
            if self.method == "download":
                return await api.download(**dict(self.params))
            if self.method == "upgraded_to":
                # Telegram names a group's new id only when it refuses a call about the old one.
                await api.call("getChatAdministrators", **dict(self.params))
                return None
            return await api.call(self.method, **dict(self.params))
        except UpgradedError as upgrade:
            return upgrade.new_chat_id if self.method == "upgraded_to" else None
        except RefusedError:
            return None


class UnansweredError(Exception):
    def __init__(self, question: Question) -> None:
        self.question = question


@dataclass(frozen=True)
class UpdateContext:
    """A handler runs inside a transaction, and so never waits for the network.

    When it asks Telegram something, its work so far is rolled back, the answer is fetched while other
    chats go on, and the handler runs again from the top.
    """

    uow: UnitOfWork
    me: Identity
    answers: Mapping[Question, Any]

    def ask(self, method: str, /, **params: Any) -> Any:
        """Telegram's answer, which is newer than the update, or `None` if it refused."""
        return self._answer(Question(method, tuple(sorted(params.items()))))

    def ask_unless_busy(self, method: str, /, **params: Any) -> Any:
        """Like `ask`, but gives `BUSY` where that would keep the chat waiting for Telegram to recover."""
        return self._answer(Question(method, tuple(sorted(params.items())), is_needed=False))

    def _answer(self, question: Question) -> Any:
        if question not in self.answers:
            raise UnansweredError(question)
        return self.answers[question]

    def upgraded_to(self, chat_id: int) -> int | None:
        """The id of the supergroup that a basic group has become."""
        new_chat_id: int | None = self.ask("upgraded_to", chat_id=chat_id)
        return new_chat_id

    def download(self, file_id: str, max_bytes: int) -> bytes | None:
        data: bytes | None = self.ask("download", file_id=file_id, max_bytes=max_bytes)
        return data

    def work_out(self, work: Callable[[Given], T], given: Given) -> T | None:
        """Slow work that needs no database, done while other chats go on. `None` if it raised."""
        outcome: T | None = self.ask("work", work=work, given=given)
        return outcome
