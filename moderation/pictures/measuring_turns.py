"""Chats taking turns at pictures. Quick work never shares a queue with work that can take seconds."""

from functools import partial

from classifier.pictures.opening import open_picture
from moderation.core.turns import TurnSlots, TurnThreads
from moderation.pictures.measuring import Measures, measure
from moderation.pictures.needs import Need
from storage.engine.base import Json

# Of each of the two kinds. Together fewer than the connections to Telegram, which leaves some for removals.
_AT_ONCE = 4
# The largest that Telegram makes a photo.
_SMALL_PIXELS = 2560 * 2560
_SLOW_NEEDS = Need.WORDS | Need.MODEL

_small_pictures = TurnThreads("small pictures")
_large_pictures = TurnThreads("large pictures", is_background=True)
_picture_models = TurnThreads("picture models", is_background=True)


class PictureSlots:
    """A slot is held from the download on, which also bounds the memory that waiting pictures take."""

    def __init__(self) -> None:
        self._quick, self._slow = TurnSlots(_AT_ONCE), TurnSlots(_AT_ONCE)

    def fitting(self, file: Json, needs: Need) -> TurnSlots:
        return self._quick if _is_small(file) and not needs & _SLOW_NEEDS else self._slow


async def measure_in_turn(chat_id: int, file: Json, data: bytes, needs: Need, model: str | None) -> Measures:
    """Raises `PictureError`."""
    decoder = _small_pictures if _is_small(file) else _large_pictures
    picture = await decoder.run(chat_id, partial(open_picture, data))
    measurer = _picture_models if needs & _SLOW_NEEDS else _small_pictures
    return await measurer.run(chat_id, partial(measure, picture, needs, model))


def _is_small(file: Json) -> bool:
    """A picture that is sent as a file has no stated size, and a few kilobytes can hold 50 megapixels."""
    width, height = file.get("width"), file.get("height")
    return isinstance(width, int) and isinstance(height, int) and 0 < width * height <= _SMALL_PIXELS
