"""From a stranger's bytes to an upright RGB picture of a modest size."""

import io

import numpy as np
from PIL import Image, ImageOps

MAX_BYTES = 20 * 1024 * 1024
MAX_PIXELS = 50_000_000
LONGEST_SIDE = 1280

# Pillow knows many more, some of which it hands to outside programs.
_FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "BMP", "TIFF")
MIME_TYPES = frozenset(f"image/{name.lower()}" for name in (*_FORMATS, "jpg", "x-ms-bmp", "apng"))

_NEARLY_WHITE = 200


class PictureError(ValueError):
    """The picture cannot be measured, now or later."""


class OversizedError(PictureError):
    def __init__(self) -> None:
        super().__init__("The picture is over 20 MB or 50 megapixels.")


def open_picture(data: bytes) -> Image.Image:
    """Of an animation, the first frame."""
    if len(data) > MAX_BYTES:
        raise OversizedError
    try:
        with Image.open(io.BytesIO(data), formats=_FORMATS) as stored:
            if stored.width * stored.height > MAX_PIXELS:
                raise OversizedError
            return _decode(stored)
    except OversizedError:
        raise
    except Image.DecompressionBombError:
        raise OversizedError from None
    except Exception as error:
        # Decoders answer damage with errors of nearly every type.
        raise PictureError("The file is damaged, or is no JPEG, PNG, WebP, GIF, BMP or TIFF.") from error


def _decode(stored: Image.Image) -> Image.Image:
    # A JPEG decodes many times faster at a fraction of its size.
    shrink = max(1, max(stored.size) / LONGEST_SIDE)
    stored.draft(None, (max(1, int(stored.width / shrink)), max(1, int(stored.height / shrink))))
    stored.load()
    picture = _to_eight_bits(stored)
    mode = "RGBA" if picture.has_transparency_data else "RGB"
    if picture.mode != mode:
        picture = picture.convert(mode)
    picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    picture = _upright(picture)
    return _on_backdrop(picture) if mode == "RGBA" else picture


def _to_eight_bits(picture: Image.Image) -> Image.Image:
    """Pillow clips deep greys to 255 instead of scaling them, which would leave a white page."""
    if picture.mode[0] not in "IF":
        return picture
    levels = np.nan_to_num(np.array(picture, dtype=np.float32), copy=False, posinf=0, neginf=0)
    peak = levels.max()
    levels *= 255 / next((top for top in (1, 255, 65535) if peak <= top), peak)
    scaled = Image.fromarray(levels.clip(0, 255, out=levels).astype(np.uint8))
    scaled.info = {key: value for key, value in picture.info.items() if key == "exif"}
    return scaled


def _upright(picture: Image.Image) -> Image.Image:
    try:
        return ImageOps.exif_transpose(picture) or picture
    except Exception:
        # Garbled EXIF data says nothing against the pixels.
        return picture.copy()


def _on_backdrop(picture: Image.Image) -> Image.Image:
    """White, as in most chats, unless that would hide all there is, as with white lettering."""
    shown = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
    if np.asarray(shown).min() < _NEARLY_WHITE:
        return shown
    return Image.alpha_composite(Image.new("RGBA", picture.size, "black"), picture).convert("RGB")
