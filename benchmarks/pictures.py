"""How well pictures are recognised, on harmless photographs.

python -m benchmarks.pictures [--root FOLDER] [--part tune] [copies] [labels] [words] [speed]

The photographs come from scikit-image, scikit-learn and these Debian packages: lomiri-wallpapers-16.04
lomiri-wallpapers-20.04 mate-backgrounds opencv-doc plasma-workspace-wallpapers

Settings were tuned on half of them (`--part tune`), and the other half only reports. Their subjects are
model-labelled. The changes, the views of a scene and the screenshots are made here. A taught label counts
from 0.7. The published F1 for these descriptors is on private data, and cannot be compared.
"""

import argparse
import io
import statistics
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import combinations
from pathlib import Path
from random import Random

from PIL import Image, ImageDraw, ImageFont
from sklearn.metrics import precision_recall_fscore_support

from benchmarks.inputs.picture_changes import (
    LARGE_CHANGES,
    SMALL_CHANGES,
    another_view,
    as_downloaded,
    as_meme,
    lookalikes,
)
from benchmarks.inputs.picture_photos import Photo, load_photos
from classifier.pictures import ocr
from classifier.pictures.descriptors import describe
from classifier.pictures.hashing import PictureHash, hash_picture, same_picture
from classifier.pictures.neighbours import ACCEPTABLE, Example, grade_by_neighbours
from classifier.pictures.opening import open_picture

_THRESHOLD = 0.7  # that of a bare `image.LABEL`
_POSTED_SIDE = 640
_PHRASES = (
    "Earn $5000 a week from home",
    "FREE BONUS AT EXAMPLE.COM",
    "Join our channel for daily signals",
    "Gana dinero rápido desde casa",
    "Schnell Geld verdienen für alle",
    "Guadagna subito senza rischi",
)


@dataclass(frozen=True)
class Seen:
    descriptor: bytes
    signature: bytes | None

    @classmethod
    def of(cls, picture: Image.Image) -> "Seen":
        found = _hash(picture)
        return cls(describe(as_downloaded(picture)), found.signature if found else None)

    def taught_as(self, label: str) -> Example:
        return label, self.descriptor, self.signature

    def is_caught_by(self, examples: Sequence[Example]) -> bool:
        return grade_by_neighbours(self.descriptor, self.signature, examples)["unwanted"] >= _THRESHOLD


def copies(photos: Sequence[Photo], random: Random) -> None:
    pictures = [_posted(photo.picture) for photo in photos]
    graphics = [picture for _, picture in lookalikes(random, 25)]
    for name, originals, changed in (("photographs", pictures, len(pictures)), ("screenshots", graphics, 24)):
        hashes = [_hash(picture) for picture in originals]
        found: Counter[str] = Counter()
        outcomes = []
        for index, picture in enumerate(originals[:changed]):
            for kind, change in (SMALL_CHANGES | LARGE_CHANGES).items():
                copy = _hash(change(picture, random))
                found[kind] += _is_found(copy, hashes[index])
                if kind in SMALL_CHANGES:
                    outcomes.append((True, _is_found(copy, hashes[index])))
                    # Without the index, which could only hide a wrong match.
                    outcomes += [
                        (False, _is_same(copy, other)) for other in hashes[:index] + hashes[index + 1 :]
                    ]
        outcomes += [(False, _is_same(a, b)) for a, b in combinations(hashes, 2)]
        _report(f"Copies of {changed} {name}", outcomes)
        print("  " + ", ".join(f"{kind} {count / changed:.0%}" for kind, count in found.items()))
    alike = sum(_is_found(_hash(as_meme(p, random)), _hash(as_meme(p, random))) for p in pictures)
    print(f"Memes on one photograph, with different words: {alike} of {len(pictures)} pairs match")


def labels(photos: Sequence[Photo], random: Random) -> None:
    whole = [Seen.of(photo.picture) for photo in photos]
    views = [[Seen.of(another_view(_posted(photo.picture), random)) for _ in range(8)] for photo in photos]
    outcomes: dict[str, list[tuple[bool, bool]]] = defaultdict(list)
    for index, photo in enumerate(photos):
        unwanted = [view.taught_as("unwanted") for view in views[index][:3]]
        others = views[:index] + views[index + 1 :]
        tests = [(True, view) for view in views[index][3:]] + [
            (False, v) for other in others for v in other[3:]
        ]
        outcomes["Views of a scene, 3 taught"] += _judged(tests, unwanted)
        acceptable = [other[0].taught_as(ACCEPTABLE) for other in others]
        outcomes["The same, and 1 of each other scene as ok"] += _judged(tests, unwanted + acceptable)
        if photo.other_shots:
            tests = [(True, Seen.of(shot)) for shot in photo.other_shots]
            tests += [(False, seen) for seen in whole[:index] + whole[index + 1 :]]
            outcomes["Second shots, 1 taught"] += _judged(tests, [whole[index].taught_as("unwanted")])
        for subject in sorted({other.subject for other in photos} - {"other"}):
            rest = [
                seen.taught_as("unwanted" if other.subject == subject else ACCEPTABLE)
                for other, seen in zip(photos, whole, strict=True)
                if other is not photo
            ]
            outcomes["Subjects, all other photos taught"] += _judged(
                [(photo.subject == subject, whole[index])], rest
            )
    drawn = [(kind, Seen.of(picture)) for kind, picture in lookalikes(random, 10)]
    for kind, seen in drawn[:4]:
        tests = [(other_kind == kind, other) for other_kind, other in drawn[4:]] + [(False, w) for w in whole]
        outcomes["Screenshots of one layout, 1 taught"] += _judged(tests, [seen.taught_as("unwanted")])
    for name, judged in outcomes.items():
        _report(name, judged)


def words(photos: Sequence[Photo], random: Random) -> None:
    if not ocr.is_installed():
        print('Words: skipped, as they need pip install ".[ocr]".')
        return
    wordless = [photo for photo in photos if photo.subject in ("flower", "foliage", "landscape", "animal")]
    exact = stray = 0
    likeness, seconds = [], []
    for index, photo in enumerate(wordless):
        picture, phrase = as_downloaded(photo.picture, 800), _PHRASES[index % len(_PHRASES)]
        stray += bool(ocr.read_words(picture))
        poster = as_downloaded(_with_phrase(picture, phrase, random), 800)
        started = time.process_time()
        read = ocr.read_words(poster)
        seconds.append(time.process_time() - started)
        exact += read == phrase
        likeness.append(SequenceMatcher(None, read, phrase).ratio())
    print(
        f"Words on {len(wordless)} photographs: {exact} read exactly, {statistics.mean(likeness):.1%} of "
        f"characters right, {statistics.median(seconds):.2f} s of CPU each; "
        f"words found in {stray} without any"
    )


def speed(photos: Sequence[Photo], _: Random) -> None:
    for side in (320, 1280):
        times = []
        for photo in (photos[0], *photos):
            jpeg = io.BytesIO()
            as_downloaded(photo.picture, side).save(jpeg, "JPEG", quality=87)
            started = time.perf_counter()
            picture = open_picture(jpeg.getvalue())
            describe(picture)
            hash_picture(picture)
            times.append(1000 * (time.perf_counter() - started))
        # The first one loads the libraries.
        median, slowest = statistics.median(times[1:]), max(times[1:])
        print(
            f"Decoding, descriptors and hash at {side} px: median {median:.0f} ms, slowest {slowest:.0f} ms"
        )


def _with_phrase(picture: Image.Image, phrase: str, random: Random) -> Image.Image:
    from matplotlib.font_manager import findfont

    face = findfont(random.choice(("DejaVu Sans:bold", "DejaVu Serif", "DejaVu Sans Mono")))
    font = ImageFont.truetype(face, picture.width * random.uniform(0.025, 0.044))
    place = (picture.width / 2, picture.height * random.uniform(0.1, 0.9))
    poster = picture.copy()
    ImageDraw.Draw(poster).text(place, phrase, "white", font, "mm", stroke_width=1, stroke_fill="black")
    return poster


def _posted(picture: Image.Image) -> Image.Image:
    return as_downloaded(picture, _POSTED_SIDE, quality=95)


def _hash(picture: Image.Image) -> PictureHash | None:
    return hash_picture(as_downloaded(picture))


def _is_same(a: PictureHash | None, b: PictureHash | None) -> bool:
    return a is not None and b is not None and same_picture(a, b)


def _is_found(a: PictureHash | None, b: PictureHash | None) -> bool:
    """As the catalogue looks it up: by a band first."""
    return a is not None and b is not None and same_picture(a, b) and not set(a.bands).isdisjoint(b.bands)


def _judged(tests: Iterable[tuple[bool, Seen]], examples: Sequence[Example]) -> list[tuple[bool, bool]]:
    return [(truth, seen.is_caught_by(examples)) for truth, seen in tests]


def _report(name: str, outcomes: Sequence[tuple[bool, bool]]) -> None:
    truths, answers = zip(*outcomes, strict=True)
    precision, recall, f1, _ = precision_recall_fscore_support(
        truths, answers, average="binary", zero_division=0
    )
    counts = Counter(outcomes)
    print(
        f"{name}: precision {precision:.1%}, recall {recall:.1%}, F1 {f1:.1%} "
        f"({counts[True, True]} of {sum(truths)} found, "
        f"{counts[False, True]} of {truths.count(False):,} wrongly)"
    )


def main() -> None:
    sections: dict[str, Callable[[Sequence[Photo], Random], None]] = {
        section.__name__: section for section in (copies, labels, words, speed)
    }
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(sections)}; all by default")
    parser.add_argument("--root", type=Path, default=Path("/"), help="where Debian's packages are unpacked")
    parser.add_argument(
        "--part", choices=("score", "tune"), default="score", help="tune settings on 'tune' only"
    )
    asked = parser.parse_args()
    if unknown := set(asked.sections) - sections.keys():
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    photos = load_photos(asked.root, asked.part)
    for name in asked.sections or sections:
        sections[name](photos, Random(f"{asked.part} {name}"))


if __name__ == "__main__":
    main()
