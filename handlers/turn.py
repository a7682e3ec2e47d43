"""The handling of one update."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from handlers.api import BotApi, Identity, RefusedError, UpgradedError
from moderation.desk import Desk


@dataclass(frozen=True)
class Question:
    method: str
    params: tuple[tuple[str, Any], ...]

    async def put_to(self, api: BotApi) -> Any:
        try:
            if self.method == "download":
                return await api.download(**dict(self.params))
            return await api.call(self.method, **dict(self.params))
        except (RefusedError, UpgradedError):
            return None


class UnansweredError(Exception):
    def __init__(self, question: Question) -> None:
        self.question = question


@dataclass(frozen=True)
class Turn:
    """A handler runs inside a transaction, and so never waits for the network.

    When it asks Telegram something, its work so far is rolled back, the answer is fetched while other
    chats go on, and the handler runs again from the top.
    """

    desk: Desk
    me: Identity
    answers: Mapping[Question, Any]

    def ask(self, method: str, /, **params: Any) -> Any:
        """Telegram's answer, which is newer than the update, or `None` if it refused."""
        question = Question(method, tuple(sorted(params.items())))
        if question not in self.answers:
            raise UnansweredError(question)
        return self.answers[question]

    def download(self, file_id: str, max_bytes: int) -> bytes | None:
        data: bytes | None = self.ask("download", file_id=file_id, max_bytes=max_bytes)
        return data
