"""A wall's settings. One declaration gives the default, the choices and the row in `/settings`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar, cast

from storage.tables.walls import Wall

T = TypeVar("T", bound=str | int | bool)


@dataclass(frozen=True)
class Option(Generic[T]):
    name: str  # stored, and carried by buttons
    label: str
    help: str
    default: T
    choices: Mapping[T, str]
    for_groups: bool = True
    for_personal_walls: bool = False

    def __post_init__(self) -> None:
        OPTIONS[self.name] = cast("Option[str | int | bool]", self)

    def of(self, wall: Wall) -> T:
        return cast("T", wall.options.get(self.name, self.default))

    def set(self, wall: Wall, value: T) -> None:
        wall.options = {**wall.options, self.name: value}


OPTIONS: dict[str, Option[str | int | bool]] = {}

NOTICE_SECONDS = Option(
    "notices",
    "Notices to senders",
    "When I remove a message, I tell its sender in the group, then tidy the notice away.",
    60,
    {0: "Off", 15: "15 seconds", 60: "1 minute", 300: "5 minutes", 3600: "1 hour"},
)
