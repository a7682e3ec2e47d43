"""Which of a message's files to download for its picture."""

from pathlib import PurePath

from classifier.pictures.opening import MIME_TYPES
from handlers.telegram.posts import MEDIA_FIELDS
from moderation.core.post import Post
from moderation.pictures.needs import Need
from storage.engine.base import Json

# Pixels on the shorter side. Telegram's sizes of a 4:3 photo have 68, 240, 600 and 960.
_USEFUL_SIDES = {Need.LOOKS: 140, Need.MODEL: 224, Need.WORDS: 440}
_IMAGE_ENDINGS = frozenset({".jpg", ".jpeg", ".png", ".webp", ".gif", ".bmp", ".tif", ".tiff"})


def picture_file(post: Post, needs: Need) -> Json | None:
    """The smallest that serves, or else the largest."""
    side = max((_USEFUL_SIDES[need] for need in needs), default=0)
    sizes = sorted(_sizes(post), key=_shorter_side)
    return next((size for size in sizes if _shorter_side(size) >= side), sizes[-1] if sizes else None)


def is_shown_as_picture(post: Post) -> bool:
    """A photo, sticker, video or image file. Other files may have a thumbnail too, and be anything."""
    if not {"photo", "sticker", "video", "animation", "video_note"}.isdisjoint(post.original):
        return True
    file = post.original.get("document", {})
    ending = PurePath(file.get("file_name", "")).suffix.lower()
    return file.get("mime_type", "").lower() in MIME_TYPES and ending in _IMAGE_ENDINGS


def _sizes(post: Post) -> list[Json]:
    field = next((field for field in MEDIA_FIELDS if post.original.get(field)), None)
    if field is None:
        return []
    media = post.original[field]
    if field in ("photo", "live_photo"):
        return list(media if field == "photo" else media.get("photo", ()))
    # The sender chooses a file's thumbnail, so it need not show what the file does.
    if field == "document" and media.get("mime_type", "").lower() in MIME_TYPES:
        return [media]
    thumbnails = [media["thumbnail"]] if "thumbnail" in media else []
    is_still = field == "sticker" and not (media.get("is_animated") or media.get("is_video"))
    return [*thumbnails, media] if is_still else thumbnails


def _shorter_side(size: Json) -> int:
    return int(min(size.get("width", 0), size.get("height", 0)))
