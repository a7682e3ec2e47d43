"""What a rule does when it matches."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

from rules.language.durations import write_duration

ActionKind = Literal["flag", "notify", "block", "warn", "challenge", "mute", "kick", "ban"]

# Mildest first.
ACTION_KINDS: tuple[ActionKind, ...] = get_args(ActionKind)
UNKNOWN_CHOICES = ("pass", "flag", "notify", "block")


@dataclass(frozen=True)
class Action:
    kind: ActionKind
    # How long a mute or ban lasts; `None` is until it is lifted.
    seconds: int | None = None

    @property
    def severity(self) -> tuple[int, float]:
        """Any ban outranks any mute; between two of a kind, the longer wins."""
        return ACTION_KINDS.index(self.kind), math.inf if self.seconds is None else self.seconds

    @property
    def removes(self) -> bool:
        return self.kind != "flag"

    @property
    def punishes(self) -> bool:
        return self.kind in ("warn", "mute", "kick", "ban")

    @property
    def is_sanction(self) -> bool:
        return self.kind in ("mute", "ban")

    def __str__(self) -> str:
        if not self.is_sanction:
            return self.kind
        return f"{self.kind} {'forever' if self.seconds is None else write_duration(self.seconds)}"
