"""Harmless photographs from packages. `picture_photos.csv` lists them, with model-labelled subjects."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from PIL import Image

from classifier.pictures.opening import open_picture

PACKAGES = (
    "lomiri-wallpapers-16.04 lomiri-wallpapers-20.04 mate-backgrounds opencv-doc plasma-workspace-wallpapers"
)

_UNDER_ROOT = {
    "lomiri": "usr/share/backgrounds/{}",
    "mate": "usr/share/backgrounds/mate/nature/{}",
    "opencv": "usr/share/doc/opencv-doc/examples/{}",
    "plasma": "usr/share/wallpapers/{}/contents/images/2560x1600.jpg",
}
_IN_PYTHON = {"skimage": "data/{}", "sklearn": "datasets/images/{}"}


@dataclass(frozen=True)
class Photo:
    name: str
    subject: str
    picture: Image.Image
    # The same scene, photographed again.
    other_shots: Sequence[Image.Image]


def load_photos(root: Path, part: str) -> list[Photo]:
    """`part` is "tune" or "score". No scene is in both."""
    with Path(__file__).with_suffix(".csv").open(newline="", encoding="utf-8") as listing:
        rows = [row for row in csv.DictReader(listing) if row["part"] == part]
    return [
        Photo(
            row["photo"],
            row["subject"],
            _load(root, row["photo"]),
            [_load(root, shot) for shot in row["other_shots"].split()],
        )
        for row in rows
    ]


def _load(root: Path, name: str) -> Image.Image:
    source, _, file = name.partition(":")
    if source in _IN_PYTHON:
        return open_picture(files(source).joinpath(_IN_PYTHON[source].format(file)).read_bytes())
    path = root / _UNDER_ROOT[source].format(file)
    if not path.is_file():
        raise SystemExit(f"{path} is missing. Install, or unpack under {root}, Debian's {PACKAGES}.")
    return open_picture(path.read_bytes())
