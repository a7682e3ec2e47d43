"""What crosses the wire: JSON objects, uploads, refusals and the record of a call."""

from dataclasses import dataclass, field
from typing import Any

Json = dict[str, Any]


class NotAllowed(Exception):
    """A person tried something that their Telegram app would not let them do."""


class Refusal(Exception):
    """An error answer of the Bot API."""

    def __init__(self, status: int, description: str, **parameters: int) -> None:
        super().__init__(description)
        self.status = status
        self.description = description
        self.parameters = parameters

    def as_json(self) -> Json:
        return present(
            ok=False, error_code=self.status, description=self.description, parameters=self.parameters or None
        )


def bad_request(reason: str, **parameters: int) -> Refusal:
    return Refusal(400, f"Bad Request: {reason}", **parameters)


def forbidden(reason: str) -> Refusal:
    return Refusal(403, f"Forbidden: {reason}")


def too_many_requests(retry_after: int) -> Refusal:
    return Refusal(429, f"Too Many Requests: retry after {retry_after}", retry_after=retry_after)


def present(**fields: Any) -> Json:
    """Telegram leaves absent fields out instead of sending null."""
    return {name: value for name, value in fields.items() if value is not None}


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes = field(repr=False)


@dataclass(slots=True)
class Call:
    """One request of the bot. `fault` names what was done to it on purpose, if anything."""

    method: str
    params: Json
    at: float
    status: int = 200
    result: Any = None
    error: str | None = None
    fault: int | str | None = None


@dataclass
class Press:
    """`answer` is None until the bot answers, then its toast: "" for a silent answer."""

    id: str
    at: float
    answer: str | None = None
    alert: bool = False
    url: str | None = None
