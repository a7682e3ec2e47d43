"""The outside services that the operator offers to walls. By default there are none."""

from dataclasses import dataclass, field
from urllib.parse import urlsplit

from moderation.services.spammer_file import SpammerFile


@dataclass(frozen=True, eq=False)
class Endpoint:
    url: str
    timeout_seconds: float
    key: str = field(default="", repr=False)
    model: str = ""
    calls_per_hour: int | None = None

    @property
    def host(self) -> str:
        return urlsplit(self.url).hostname or ""


@dataclass(frozen=True)
class Services:
    spammer_file: SpammerFile | None = None
    spammer_list: Endpoint | None = None
    opinion: Endpoint | None = None
    # The bot's own grades, from and to, that make a message doubtful.
    doubtful: tuple[float, float] = (0.3, 0.95)
