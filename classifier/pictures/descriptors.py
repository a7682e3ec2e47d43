"""A picture's colour, texture and edges, as a few hundred bytes."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Vector = NDArray[np.float32]

_FORMAT = 1

_SIDE = 128
_HUES, _SATURATIONS, _VALUES, _GREYS = 12, 2, 3, 6
_GREY_LEVELS = 16
_TEXTURE_DISTANCES = (1, 3)
_EDGE_GRID = 4
_WEAKEST_EDGE = 11
# MPEG-7's five filters over a block of 2 × 2 pixels: upright, level, the two diagonals, and no direction.
_ROOT_2 = 2**0.5
_EDGE_FILTERS = np.array(
    [[1, -1, 1, -1], [1, 1, -1, -1], [_ROOT_2, 0, 0, -_ROOT_2], [0, _ROOT_2, -_ROOT_2, 0], [2, -2, -2, 2]]
)

# How much each feature counts: colour, texture, the edges of the whole, and the edges of its parts.
_WEIGHTS = np.repeat([1, 0.25, 3, 0.02], [78, 32, 5, 80])


def describe(picture: Image.Image) -> bytes:
    """The format, then one byte a feature."""
    small = picture.resize((_SIDE, _SIDE), Image.Resampling.BICUBIC, reducing_gap=3)
    grey = np.asarray(small.convert("L"))
    features = np.concatenate([_colour(small), _texture(grey), _edges(grey)])
    return bytes([_FORMAT]) + bytes(np.rint(features.clip(0, 1) * 255).astype(np.uint8))


def distances(descriptor: bytes, others: Sequence[bytes]) -> NDArray[np.float64]:
    """Weighted Euclidean distances."""
    rows = np.frombuffer(b"".join([descriptor, *others]), np.uint8).reshape(-1, len(descriptor))[:, 1:] / 255
    apart: NDArray[np.float64] = np.sqrt((rows[1:] - rows[0]) ** 2 @ _WEIGHTS)
    return apart


def _colour(small: Image.Image) -> Vector:
    """An HSV histogram. Roots of shares make Euclidean distance the Hellinger distance."""
    hue, saturation, value = np.asarray(small.convert("HSV"), dtype=np.float32).reshape(-1, 3).T / 255
    # Hue means nothing in a grey or dark pixel, which is counted by its brightness alone.
    colourfulness = ((saturation * value - 0.03) / 0.1).clip(0, 1)
    hues = _soft_bins(hue, _HUES, is_circle=True) * colourfulness[:, None]
    tones = _soft_bins(saturation, _SATURATIONS)[:, :, None] * _soft_bins(value, _VALUES)[:, None, :]
    coloured = hues.T @ tones.reshape(len(hue), -1)
    greys = (1 - colourfulness) @ _soft_bins(value, _GREYS)
    roots: Vector = np.sqrt(np.concatenate([coloured.ravel(), greys]) / len(hue), dtype=np.float32)
    return roots


def _soft_bins(values: Vector, count: int, *, is_circle: bool = False) -> Vector:
    """Each value is shared between its two nearest bins, so a slight change of light changes little."""
    position = values * count if is_circle else (values * count - 0.5).clip(0, count - 1)
    gap = np.abs(position[:, None] - np.arange(count, dtype=np.float32))
    shares: Vector = (1 - (np.minimum(gap, count - gap) if is_circle else gap)).clip(0, 1)
    return shares


def co_occurrences(levels: NDArray[np.uint8]) -> NDArray[np.float64]:
    """For each distance and direction, the share of pixel pairs with each two grey levels, in either order.

    scikit-image has this, but would add 55 MB to the installation for it alone. A test holds the two equal.
    """
    side, matrices = len(levels), []
    for distance in _TEXTURE_DISTANCES:
        for angle in np.arange(4) * np.pi / 4:
            down, right = round(np.sin(angle) * distance), round(np.cos(angle) * distance)
            first = levels[: side - down, max(-right, 0) : side - max(right, 0)].astype(np.intp)
            second = levels[down:, max(right, 0) : side - max(-right, 0)]
            counts = np.bincount((first * _GREY_LEVELS + second).ravel(), minlength=_GREY_LEVELS**2)
            pairs = counts.reshape(_GREY_LEVELS, _GREY_LEVELS)
            matrices.append((pairs + pairs.T) / (2 * first.size))
    return np.array(matrices)


def haralick_measures(matrices: NDArray[np.float64]) -> list[NDArray[np.float64]]:
    """Contrast, homogeneity, energy and correlation, each with a value for every matrix."""
    levels = np.arange(_GREY_LEVELS)
    gaps = (levels[:, None] - levels) ** 2
    shares = matrices.sum(2)
    variance = shares @ levels**2 - (shares @ levels) ** 2
    contrast = (matrices * gaps).sum((1, 2))
    correlation = 1 - contrast / (2 * np.maximum(variance, 1e-12))  # as the matrices are symmetric
    return [contrast, (matrices / (1 + gaps)).sum((1, 2)), np.sqrt((matrices**2).sum((1, 2))), correlation]


def _texture(grey: NDArray[np.uint8]) -> Vector:
    """Haralick's measures of grey-level co-occurrence, along the rows, the columns and the diagonals."""
    matrices = co_occurrences(grey // (256 // _GREY_LEVELS))
    contrast, homogeneity, energy, correlation = haralick_measures(matrices)
    measures = [np.log1p(contrast) / np.log1p(32), homogeneity, energy, np.sqrt((1 - correlation).clip(0, 1))]
    return np.ravel(measures).astype(np.float32)


def _edges(grey: NDArray[np.uint8]) -> Vector:
    """An edge histogram: the share of each kind of edge in the whole picture, then in each of 16 parts."""
    half, cell = _SIDE // 2, _SIDE // 2 // _EDGE_GRID
    blocks = grey.reshape(half, 2, half, 2).transpose(0, 2, 1, 3).reshape(half, half, 4)
    strengths = np.abs(blocks @ _EDGE_FILTERS.T)
    kinds = np.eye(len(_EDGE_FILTERS))[strengths.argmax(-1)] * (strengths.max(-1) >= _WEAKEST_EDGE)[..., None]
    parts = kinds.reshape(_EDGE_GRID, cell, _EDGE_GRID, cell, -1).mean(axis=(1, 3))
    roots: Vector = np.sqrt(np.concatenate([parts.mean(axis=(0, 1)), parts.ravel()]), dtype=np.float32)
    return roots
