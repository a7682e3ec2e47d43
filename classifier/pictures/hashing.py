"""A perceptual hash: alike for copies of one picture, and too coarse to stand in for it.

One DCT hash forgives little cropping, so a signature holds the hashes of several views of the picture.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import hypot

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps

_FORMAT = 1

# Shares cut from the left, top, right and bottom.
Cut = tuple[float, float, float, float]
# Off centre, because a symmetric picture leaves half of a DCT's coefficients at zero.
_MARGIN: Cut = (0.07, 0.06, 0.03, 0.02)
_CUTS: tuple[Cut, ...] = (
    (0, 0, 0, 0),
    (0.02, 0.02, 0.02, 0.02),
    (0.04, 0.04, 0.04, 0.04),
    (0.05, 0, 0, 0),
    (0, 0.05, 0, 0),
    (0, 0, 0.05, 0),
    (0, 0, 0, 0.05),
)
# The views are these cuts, the mirror image, and what is inside a plain frame.
_WHOLE, _UNFRAMED = 0, -1

_WORKING_SIDE = 320
_FREQUENCIES = 32
_VIEW_SIDE = 4 * _FREQUENCIES
_VIEW_BYTES = _FREQUENCIES**2 // 8


def _bit(row: int, column: int) -> int:
    return 1 << (_FREQUENCIES**2 - 1 - row * _FREQUENCIES - column)


# The 256 lowest frequencies hold the layout, and the other 768 the detail.
_LAYOUT = sum(_bit(row, column) for row in range(16) for column in range(16))
_DETAIL = (1 << _FREQUENCIES**2) - 1 - _LAYOUT
# How many bits of each may differ. A sticker on the picture moves its layout and spares the detail.
_SAME_DETAIL = (80, 140)
# A crop or a tilt does the opposite.
_SAME_LAYOUT = (52, 250)

_LEAST_RELIEF = 6
_PLAIN_SHARE_OF_A_GRAPHIC = 0.55
_FRAME_TOLERANCE = 40
_SMALLEST_SIDE = 16

_BAND_BITS = 17
_LOWEST_FIRST = [_bit(*at) for at in sorted(product(range(16), repeat=2), key=lambda at: (hypot(*at), at))]
_STEADIEST, _FINER = _LOWEST_FIRST[1:42], _LOWEST_FIRST[42:]
_BAND_SAMPLES = (
    # The lowest frequencies survive a crop. Each band samples them in a stride of its own.
    *(
        [_STEADIEST[(7 * band + (band + 1) * step) % len(_STEADIEST)] for step in range(_BAND_BITS)]
        for band in range(10)
    ),
    # Finer ones survive a sticker or a change of light.
    *(_FINER[band::10][:_BAND_BITS] for band in range(10)),
)
# By view. A copy's whole view meets whichever view of the original it resembles.
_BAND_COUNTS = (20, 0, 3, 2, 2, 2, 2, 3, 20)


@dataclass(frozen=True)
class PictureHash:
    signature: bytes  # the format, whether it is a graphic, and then each view

    @property
    def bands(self) -> tuple[int, ...]:
        """Keys for an index: copies nearly always share one. `same_picture` has the last word."""
        bands = (
            band << _BAND_BITS | sum(bool(view & bit) << i for i, bit in enumerate(sample))
            for view, count in zip(self.views, _BAND_COUNTS, strict=True)
            for band, sample in enumerate(_BAND_SAMPLES[:count])
        )
        return tuple(dict.fromkeys(bands))

    @property
    def is_graphic(self) -> bool:
        """Mostly flat colour, like a screenshot or a poster."""
        return bool(self.signature[1])

    @cached_property
    def views(self) -> tuple[int, ...]:
        starts = range(2, len(self.signature), _VIEW_BYTES)
        return tuple(int.from_bytes(self.signature[start : start + _VIEW_BYTES]) for start in starts)


def hash_picture(picture: Image.Image) -> PictureHash | None:
    """`None` for a picture so plain that its hash would be that of many others."""
    grey = picture.convert("L")
    grey.thumbnail((_WORKING_SIDE, _WORKING_SIDE))
    if _is_plain(grey):
        return None
    unframed = _without_frame(grey)
    views = [_view(grey, cut) for cut in _CUTS]
    views += [_view(ImageOps.mirror(grey)), _view(grey if _is_plain(unframed) else unframed)]
    return PictureHash(bytes([_FORMAT, _is_graphic(views[_UNFRAMED])]) + b"".join(map(_hash_view, views)))


def same_picture(a: PictureHash, b: PictureHash) -> bool:
    if a.signature[0] != b.signature[0]:
        return False
    differences = [a.views[_WHOLE] ^ view for view in b.views] + [b.views[_WHOLE] ^ view for view in a.views]
    differences.append(a.views[_UNFRAMED] ^ b.views[_UNFRAMED])
    # Screenshots of one app share their layout, whatever they say.
    tolerances = (_SAME_DETAIL,) if a.is_graphic or b.is_graphic else (_SAME_DETAIL, _SAME_LAYOUT)
    return any(
        (bits & _LAYOUT).bit_count() <= layout and (bits & _DETAIL).bit_count() <= detail
        for bits in differences
        for layout, detail in tolerances
    )


def _view(grey: Image.Image, cut: Cut = _CUTS[_WHOLE]) -> Image.Image:
    left, top, right, bottom = (margin + more for margin, more in zip(_MARGIN, cut, strict=True))
    box = (left * grey.width, top * grey.height, (1 - right) * grey.width, (1 - bottom) * grey.height)
    return grey.resize((_VIEW_SIDE, _VIEW_SIDE), Image.Resampling.BILINEAR, box)


def _hash_view(view: Image.Image) -> bytes:
    import imagehash

    return np.packbits(imagehash.phash(view, _FREQUENCIES).hash).tobytes()


def _is_plain(grey: Image.Image) -> bool:
    """Blanks, gradients and stripes have most of their layout's coefficients near zero."""
    from scipy.fft import dctn

    if min(grey.size) < _SMALLEST_SIDE:
        return True
    coefficients = dctn(np.asarray(_view(grey), dtype=np.float32), norm="ortho")[:16, :16]
    return bool(np.median(np.abs(coefficients)) < _LEAST_RELIEF)


def _is_graphic(view: Image.Image) -> bool:
    """By the share of its two commonest shades."""
    near_each_shade = np.convolve(view.histogram(), np.ones(7), "same")
    commonest = int(near_each_shade.argmax())
    first = near_each_shade[commonest]
    near_each_shade[max(0, commonest - 7) : commonest + 8] = 0
    return bool(first + near_each_shade.max() >= _PLAIN_SHARE_OF_A_GRAPHIC * _VIEW_SIDE**2)


def _without_frame(grey: Image.Image) -> Image.Image:
    """Peels off plain rows and columns of any shade, so a frame, a title bar and a margin all go."""
    pixels = np.asarray(grey)
    while min(pixels.shape) >= _SMALLEST_SIDE:
        peeled = _peel(_peel(pixels).T).T
        if peeled.shape == pixels.shape:
            return Image.fromarray(pixels)
        pixels = peeled
    return grey


def _peel(pixels: NDArray[np.uint8]) -> NDArray[np.uint8]:
    busy = np.flatnonzero(np.ptp(pixels, axis=1) > _FRAME_TOLERANCE)
    return pixels[busy[0] : busy[-1] + 1] if len(busy) else pixels
