import subprocess
import sys
from contextlib import suppress
from itertools import combinations
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from benchmarks.inputs.picture_changes import SMALL_CHANGES, as_downloaded, lookalikes
from classifier.pictures.descriptors import describe, distances
from classifier.pictures.hashing import PictureHash, hash_picture, same_picture
from classifier.pictures.neighbours import grade_by_neighbours
from classifier.pictures.ocr import read_words
from classifier.pictures.opening import MAX_BYTES, OversizedError, PictureError, open_picture
from tests.pictures import PHOTOS, part_of, photo, poster, saved

# Of the cat, as format 1 stores them.
STORED_DESCRIPTOR = (
    "0112554317371b1a805e2a7542070a040a0e05010000010000000000000000000000000000000000000000000100000000"
    "010100000000000000000000000000000000030606000101140d0e1b23082f372139665b4f5dbfb6cbb49199a1973e3a42"
    "392f31333157614565a2928194735b5a5d68705053696d8253566090a63059597e51424b32496b5178576d895754727593"
    "456a516c656e4c612d6e704b79626670476786924e626a604b775654305959574b604962545e8d5a6a70495a75515d5132"
)
STORED_BANDS = (3544, 513220, 816690, 1238920, 1700016, 2086638, 2384456)


def turned_by_exif(picture, kind):
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(picture.transpose(Image.Transpose.ROTATE_90), kind, exif=exif)


def deep_grey(picture, dtype, top):
    return Image.fromarray((np.asarray(picture.convert("L")) / 255 * top).astype(dtype))


def animated(picture, kind):
    return saved(picture, kind, save_all=True, append_images=[photo("coffee").resize(picture.size)])


SAVED_AS = {
    "CMYK": lambda p: saved(p.convert("CMYK")),
    "progressive": lambda p: saved(p, progressive=True),
    "palette": lambda p: saved(p.quantize(), "PNG"),
    "palette with transparency": lambda p: saved(p.quantize(255), "PNG", transparency=255),
    "alpha": lambda p: saved(p.convert("RGBA"), "WEBP"),
    "grey with alpha": lambda p: saved(p.convert("LA"), "PNG"),
    "one bit": lambda p: saved(p.convert("1"), "BMP"),
    "turned JPEG": lambda p: turned_by_exif(p, "JPEG"),
    "turned PNG": lambda p: turned_by_exif(p, "PNG"),
    "turned TIFF": lambda p: turned_by_exif(p, "TIFF"),
    "garbled EXIF": lambda p: saved(p, exif=b"Exif\0\0nonsense"),
    "16-bit PNG": lambda p: saved(deep_grey(p, np.uint16, 65535), "PNG"),
    "16-bit TIFF": lambda p: saved(deep_grey(p, ">u2", 65535), "TIFF"),
    "floating-point TIFF": lambda p: saved(deep_grey(p, np.float32, 1), "TIFF"),
    "animated GIF": lambda p: animated(p, "GIF"),
    "animated PNG": lambda p: animated(p, "PNG"),
    "animated WebP": lambda p: animated(p, "WEBP"),
    "a phone's two-frame JPEG": lambda p: animated(p, "MPO"),
    "large": lambda p: saved(p.resize((4510, 3000))),
}


@pytest.mark.filterwarnings("ignore:.*EXIF")
@pytest.mark.parametrize("way", SAVED_AS)
def test_a_picture_is_the_same_however_it_was_saved(way):
    cat = photo("chelsea")
    opened = open_picture(SAVED_AS[way](cat))
    assert opened.mode == "RGB"
    assert same_picture(hash_picture(opened), hash_picture(cat))
    assert np.asarray(opened.convert("L")).mean() == pytest.approx(np.asarray(cat.convert("L")).mean(), abs=4)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP", "GIF", "BMP", "TIFF"])
def test_half_a_file_is_damaged(kind):
    whole = saved(photo("chelsea"), kind)
    with pytest.raises(PictureError, match="damaged"):
        open_picture(whole[: len(whole) // 2])


@pytest.mark.parametrize("data", [b"", b"<svg/>", b"%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 9 9\n"])
def test_other_files_are_no_pictures(data):
    with pytest.raises(PictureError, match="no JPEG"):
        open_picture(data)


@pytest.mark.filterwarnings("ignore")
@settings(max_examples=150)
@given(
    st.sampled_from(["JPEG", "PNG", "WEBP", "GIF", "BMP", "TIFF"]),
    st.lists(st.tuples(st.integers(0, 300), st.integers(0, 255)), min_size=1, max_size=4),
)
def test_garbled_bytes_give_a_picture_or_a_picture_error(kind, changes):
    data = bytearray(saved(photo("coffee").resize((48, 32)), kind))
    for place, byte in changes:
        data[place] = byte
    with suppress(PictureError):
        assert len(describe(open_picture(bytes(data)))) == 196


@pytest.mark.filterwarnings("ignore::PIL.Image.DecompressionBombWarning")
@pytest.mark.parametrize("side", [7072, 10_000, 14_000])
def test_over_fifty_megapixels_is_refused(side):
    with pytest.raises(OversizedError, match="50 megapixels"):
        open_picture(saved(Image.new("1", (side, side)), "PNG"))


def test_the_limit_on_bytes_is_exact():
    padded = saved(photo("chelsea")).ljust(MAX_BYTES, b"\0")
    assert open_picture(padded).size == (451, 300)
    with pytest.raises(OversizedError, match="20 MB"):
        open_picture(padded + b"\0")


@pytest.mark.parametrize("size", [(1, 1), (1, 5000), (5000, 2), (17, 3000)])
def test_slivers_are_measured_but_have_no_hash(size):
    sliver = open_picture(saved(photo("coffee").resize(size), "PNG"))
    assert (len(describe(sliver)), hash_picture(sliver), read_words(sliver)) == (196, None, "")


def test_lightly_changed_copies_match_and_share_a_band():
    random, found = Random(1), []
    for name in PHOTOS:
        original = hash_picture(as_downloaded(photo(name)))
        for change in SMALL_CHANGES.values():
            copy = hash_picture(as_downloaded(change(photo(name), random)))
            found.append(same_picture(original, copy) and bool(set(original.bands) & set(copy.bands)))
    assert np.mean(found) >= 0.95


def test_unrelated_pictures_never_match_even_with_one_layout():
    pictures = [*map(photo, PHOTOS), *(picture for _, picture in lookalikes(Random(2), 5))]
    hashes = [hash_picture(as_downloaded(picture)) for picture in pictures]
    assert not any(same_picture(a, b) for a, b in combinations(hashes, 2))


def test_plain_pictures_have_no_hash():
    grain = np.random.default_rng(0).normal(20, 4, (600, 800)).astype(np.uint8)
    flag = Image.new("RGB", (600, 400), "blue")
    flag.paste("yellow", (0, 200, 600, 400))
    plain = [Image.new("RGB", (640, 480), colour) for colour in ("black", "white", "red")]
    plain += [Image.linear_gradient("L"), Image.radial_gradient("L"), Image.fromarray(grain), flag]
    assert [hash_picture(as_downloaded(picture.convert("RGB"))) for picture in plain] == [None] * 7


def test_stored_formats_keep_their_meaning():
    """If this fails, stored lessons and reports no longer fit: raise the format, and keep reading the old."""
    cat = photo("chelsea")
    stored = bytes.fromhex(STORED_DESCRIPTOR)
    assert describe(cat)[0] == stored[0] == 1
    assert distances(describe(cat), [stored])[0] < 0.03
    assert len(set(hash_picture(cat).bands) & set(STORED_BANDS)) >= 5


def test_a_later_format_is_passed_over():
    cat = photo("chelsea")
    descriptor, found = describe(cat), hash_picture(cat)
    assert not same_picture(found, PictureHash(b"\2" + found.signature[1:]))
    assert grade_by_neighbours(descriptor, None, [("cat", b"\2" + descriptor, None)]) == {}


def example(label, picture):
    return label, describe(picture), hash_picture(picture).signature


def grades(picture, *examples):
    return grade_by_neighbours(*example("", picture)[1:], examples)


def test_with_only_unwanted_examples_other_pictures_grade_low():
    cat = example("cat", photo("chelsea"))
    assert grades(part_of(photo("chelsea")), cat)["cat"] > 0.9
    assert max(grades(photo(name), cat)["cat"] for name in PHOTOS[1:]) < 0.2


def test_one_acceptable_picture_outvotes_its_unwanted_neighbours():
    cat = photo("chelsea")
    unwanted = [example("cat", part_of(cat, share)) for share in (0.6, 0.7, 0.8)]
    assert grades(cat, *unwanted)["cat"] > 0.9
    assert grades(cat, *unwanted, example("ok", cat))["cat"] < 0.05


def test_a_framed_copy_of_an_example_gets_its_label():
    framed = SMALL_CHANGES["framed"](photo("chelsea").convert("L").convert("RGB"), Random(0))
    assert grades(framed, example("cat", photo("chelsea")))["cat"] == 1


def test_words_are_read_in_order_and_none_in_a_photograph():
    assert read_words(poster("Cheap seeds for\nevery garden")) == "Cheap seeds for every garden"
    assert read_words(photo("chelsea")) == ""


@pytest.mark.parametrize("ink", ["white", "black"])
def test_lettering_on_a_transparent_sticker_is_read(ink):
    sticker = poster("Cheap seeds", (512, 256), (0, 0, 0, 0), ink, "RGBA")
    assert read_words(open_picture(saved(sticker, "WEBP", lossless=True))) == "Cheap seeds"


def test_the_bot_starts_without_loading_picture_libraries():
    script = (
        "import sys; from handlers.routing.router import load_features; load_features();"
        "print(*{'rapidocr', 'cv2', 'skimage', 'imagehash', 'huggingface_hub'} & sys.modules.keys())"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.strip() == b""
    )
