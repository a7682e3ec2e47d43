"""What a group's admins wrote for its members: the house rules and the greeting."""

from dataclasses import asdict, dataclass
from typing import Literal

from storage.engine.base import Json
from storage.tables.walls import Wall

Slot = Literal["house_rules", "greeting"]


@dataclass(frozen=True)
class OwnText:
    text: str
    entities: list[Json]  # its formatting; only `handlers` looks inside
    # One that is turned off is kept, so that it can be turned on again.
    is_on: bool = True


def stored_text(wall: Wall, slot: Slot) -> OwnText | None:
    stored = wall.options.get(slot)
    return None if stored is None else OwnText(**stored)


def text_in_use(wall: Wall, slot: Slot) -> OwnText | None:
    stored = stored_text(wall, slot)
    return stored if stored is not None and stored.is_on else None


def store_text(wall: Wall, slot: Slot, own: OwnText) -> None:
    wall.options = {**wall.options, slot: asdict(own)}
