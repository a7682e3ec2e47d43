"""Uploaded files, and the sizes and thumbnails that Telegram makes of pictures."""

import io
import mimetypes
from dataclasses import dataclass, field

from PIL import Image

from sandbox.wire import Json, bad_request, present

# An animation also carries `document`, so it is looked for first.
MEDIA_KINDS = ("photo", "animation", "video", "audio", "document", "voice", "video_note", "sticker")
CAPTIONLESS_KINDS = ("video_note", "sticker")
DOWNLOAD_LIMIT = 20 * 1024 * 1024
PHOTO_SIDES = (90, 320, 800, 1280)
THUMBNAIL_SIDE = 320

_NAMED_KINDS = ("animation", "video", "audio", "document")
_DETAILS: dict[str, Json] = {
    "animation": {"width": 320, "height": 240, "duration": 3, "mime_type": "video/mp4"},
    "video": {"width": 640, "height": 360, "duration": 5, "mime_type": "video/mp4"},
    "audio": {"duration": 60, "mime_type": "audio/mpeg"},
    "document": {"mime_type": "application/octet-stream"},
    "voice": {"duration": 3, "mime_type": "audio/ogg"},
    "video_note": {"length": 240, "duration": 3},
    "sticker": {"type": "regular", "width": 512, "height": 512, "is_animated": False, "is_video": False},
}


@dataclass
class StoredFile:
    kind: str
    identity: Json
    content: bytes = field(repr=False)
    # What was uploaded, and the message field that sending this file's id again gives.
    original: bytes = field(repr=False)
    media: Json | list[Json] | None = None


class Files:
    def __init__(self) -> None:
        self._by_id: dict[str, StoredFile] = {}

    def get(self, file_id: str) -> StoredFile | None:
        return self._by_id.get(file_id)

    def attach(
        self, kind: str, content: bytes, name: str | None = None, thumbnail: bytes | None = None
    ) -> Json:
        """Stores an upload and gives the message fields that describe it."""
        if kind == "photo":
            return {"photo": self._photo_sizes(content)}
        stored = self._store(kind, content, content)
        media = {**stored.identity, **_DETAILS[kind]}
        if name and kind in _NAMED_KINDS:
            media |= present(file_name=name, mime_type=mimetypes.guess_type(name)[0])
        if kind != "voice" and (picture := open_picture(thumbnail or content)):
            media["thumbnail"] = self._scaled("thumbnail", picture, THUMBNAIL_SIDE, content)
        stored.media = media
        return _media_fields(kind, media)

    def reuse(self, kind: str, file_id: str) -> Json:
        """The message fields for a file that is sent again by its id."""
        stored = self.get(file_id)
        if stored is None:
            raise bad_request("wrong file identifier/HTTP URL specified")
        if stored.kind != kind:
            raise bad_request(f"can't use file of type {stored.kind.title()} as {kind.title()}")
        assert stored.media is not None
        return _media_fields(kind, stored.media)

    def _photo_sizes(self, content: bytes) -> list[Json]:
        if picture := open_picture(content):
            sides = sorted({min(side, max(picture.size)) for side in PHOTO_SIDES})
            sizes = [self._scaled("photo", picture, side, content) for side in sides]
        else:
            # Kept as it came, so that a bot can be shown a damaged download.
            sizes = [{**self._store("photo", content, content).identity, "width": 640, "height": 480}]
        for size in sizes:
            self._by_id[size["file_id"]].media = sizes
        return sizes

    def _scaled(self, kind: str, picture: Image.Image, side: int, original: bytes) -> Json:
        small, jpeg = picture.copy(), io.BytesIO()
        small.thumbnail((side, side))
        small.save(jpeg, "JPEG", quality=87)
        stored = self._store(kind, jpeg.getvalue(), original)
        return {**stored.identity, "width": small.width, "height": small.height}

    def _store(self, kind: str, content: bytes, original: bytes) -> StoredFile:
        number = len(self._by_id) + 1
        file_id = f"AgAC-{kind}-{number}"
        identity = {"file_id": file_id, "file_unique_id": f"AQAD{number}", "file_size": len(content)}
        self._by_id[file_id] = StoredFile(kind, identity, content, original)
        return self._by_id[file_id]


def open_picture(content: bytes) -> Image.Image | None:
    try:
        with Image.open(io.BytesIO(content)) as picture:
            too_large = picture.width + picture.height > 10_000
            return None if too_large else picture.convert("RGB")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None


def _media_fields(kind: str, media: Json | list[Json]) -> Json:
    if kind == "animation" and isinstance(media, dict):
        document = {name: media[name] for name in media.keys() - {"width", "height", "duration"}}
        return {"animation": media, "document": document}
    return {kind: media}
