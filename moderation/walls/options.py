"""A wall's settings. One declaration gives the default, the choices and the row in `/settings`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar, cast

from moderation.core.effects import EffectKind
from rules.language.durations import duration_label
from storage.tables.walls import Wall
from translation.phrases import Words, phrase

T = TypeVar("T", bound=str | int | bool)


@dataclass(frozen=True)
class Option(Generic[T]):
    name: str  # stored, and carried by buttons
    label: Words
    help: Words
    default: T
    choices: Mapping[T, Words]
    for_groups: bool = True
    for_personal_walls: bool = False
    on_change: EffectKind | None = None  # emitted with the `wall_id` when an admin changes it

    def __post_init__(self) -> None:
        OPTIONS[self.name] = cast("Option[str | int | bool]", self)

    def of(self, wall: Wall) -> T:
        return cast("T", wall.options.get(self.name, self.default))

    def set(self, wall: Wall, value: T) -> None:
        wall.options = {**wall.options, self.name: value}


OPTIONS: dict[str, Option[str | int | bool]] = {}

NOTICE_SECONDS = Option(
    "notices",
    phrase("Notices to senders"),
    phrase("When I remove a message, I tell its sender in the group, then tidy the notice away."),
    60,
    {
        0: phrase("Off", context="setting"),
        **{seconds: duration_label(seconds) for seconds in (15, 60, 300, 3600)},
    },
)
