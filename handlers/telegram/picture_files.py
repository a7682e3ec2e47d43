"""The pictures that a message shows, and which of a picture's files to download."""

from collections.abc import Iterator, Mapping
from pathlib import PurePath
from typing import Any

from classifier.pictures.opening import MIME_TYPES
from handlers.telegram.content import FOREIGN_FIELDS, number, part, word
from moderation.core.post import Post
from moderation.pictures.needs import Need
from storage.engine.base import Json

# By the id of each picture, the files that hold it.
Pictures = dict[str, list[Json]]

_MEDIA_FIELDS = (
    *("photo", "animation", "video", "video_note", "sticker"),
    *("voice", "audio", "document", "live_photo"),
)
_HOLDERS_OF_MEDIA = ("rich_message", "widget", "poll", "game", "paid_media")
# Each costs a download. A poll can hold 14.
MOST_PICTURES = 16
# Pixels on the shorter side. Telegram's sizes of a 4:3 photo have 68, 240, 600 and 960.
_USEFUL_SIDES = {Need.LOOKS: 140, Need.MODEL: 224, Need.WORDS: 440}
_IMAGE_ENDINGS = frozenset({".jpg", ".jpeg", ".png", ".webp", ".gif", ".bmp", ".tif", ".tiff"})


def picture_file(post: Post, needs: Need) -> Json | None:
    """Of the picture that `media_id` names: the smallest that serves, or else the largest."""
    side = max((_USEFUL_SIDES[need] for need in needs), default=0)
    pictures = pictures_in(post.original) | pictures_in(post.original.get("external_reply"))
    sizes = sorted(pictures.get(post.media_id or "", ()), key=_shorter_side)
    return next((size for size in sizes if _shorter_side(size) >= side), sizes[-1] if sizes else None)


def is_shown_as_picture(post: Post) -> bool:
    """A photo, sticker, video or image file. Other files may have a thumbnail too, and be anything."""
    if not {"photo", "sticker", "video", "animation", "video_note"}.isdisjoint(post.original):
        return True
    file = post.original.get("document", {})
    ending = PurePath(file.get("file_name", "")).suffix.lower()
    return file.get("mime_type", "").lower() in MIME_TYPES and ending in _IMAGE_ENDINGS


def attached_file_id(message: Json) -> str | None:
    """Of the photo, video or file that the message is. A video is known by the cover that people see."""
    field = _media_field(message)
    if field is None:
        return None
    return next((key for key, _ in _pictures_of(field, message[field])), _id_of(message[field]))


def pictures_in(message: Any) -> Pictures:
    """The attached one comes first, then those inside a rich message, a poll or a game."""
    if not isinstance(message, Mapping):
        return {}
    field = _media_field(message)
    attached = _pictures_of(field, message[field]) if field else ()
    inner = _pictures_below([message.get(holder) for holder in _HOLDERS_OF_MEDIA])
    return dict(list(dict((*attached, *inner)).items())[:MOST_PICTURES])


def _media_field(holder: Mapping[str, Any]) -> str | None:
    """Only the first: Telegram repeats an animation in `document`, and a live photo in `photo`."""
    return next((field for field in _MEDIA_FIELDS if holder.get(field)), None)


def _pictures_below(node: Any) -> Iterator[tuple[str, list[Json]]]:
    if isinstance(node, list):
        for item in node:
            yield from _pictures_below(item)
    elif isinstance(node, dict):
        for field, value in node.items():
            if field in _MEDIA_FIELDS:
                yield from _pictures_of(field, value)
            elif field not in FOREIGN_FIELDS:
                yield from _pictures_below(value)


def _pictures_of(field: str, media: Any) -> Iterator[tuple[str, list[Json]]]:
    if isinstance(media, dict):
        yield from _pictures_of("photo", _sizes(media.get("cover")))
    files = _files_of(field, media) if isinstance(media, dict) else _sizes(media)
    if files is not None and (key := _id_of(media)):
        yield key, files


def _files_of(field: str, media: Json) -> list[Json] | None:
    """Empty for a picture that cannot be seen; `None` for a file that is no picture."""
    if field == "live_photo":
        return _sizes(media.get("photo"))
    mime_type = (word(media, "mime_type") or "").lower()
    # The sender chooses a file's thumbnail, so it need not show what the file does.
    if field == "document" and mime_type in MIME_TYPES:
        return [media]
    thumbnails = _sizes([part(media, "thumbnail")])
    if field == "sticker":
        return thumbnails if media.get("is_animated") or media.get("is_video") else [*thumbnails, media]
    return thumbnails if thumbnails or mime_type.startswith("image/") else None


def _sizes(listed: Any) -> list[Json]:
    return [size for size in listed if size and isinstance(size, dict)] if isinstance(listed, list) else []


def _id_of(media: Any) -> str | None:
    largest = media[-1] if media and isinstance(media, list) else media
    return word(largest, "file_unique_id") if isinstance(largest, dict) else None


def _shorter_side(size: Json) -> int:
    return min(number(size, "width") or 0, number(size, "height") or 0)
