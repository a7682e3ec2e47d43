"""What happens to a picture as it is passed around, and made-up pictures that are easy to confuse."""

import io
import string
from collections.abc import Callable, Iterator
from random import Random

import numpy as np
from PIL import Image, ImageDraw, ImageEnhance, ImageFilter, ImageFont, ImageOps

Change = Callable[[Image.Image, Random], Image.Image]


def as_downloaded(picture: Image.Image, side: int = 320, quality: int = 87) -> Image.Image:
    """Shrunk and compressed, like the size of a photo that the bot asks Telegram for."""
    small, jpeg = picture.copy(), io.BytesIO()
    small.thumbnail((side, side))
    small.save(jpeg, "JPEG", quality=quality)
    return Image.open(jpeg).convert("RGB")


def _cut(picture: Image.Image, left: float, top: float, right: float, bottom: float) -> Image.Image:
    width, height = picture.size
    return picture.crop((left * width, top * height, (1 - right) * width, (1 - bottom) * height))


def _cut_one_side(picture: Image.Image, random: Random) -> Image.Image:
    shares = [random.uniform(0.02, 0.08), 0, 0, 0]
    random.shuffle(shares)
    return _cut(picture, *shares)


def _relight(picture: Image.Image, random: Random) -> Image.Image:
    for enhancer in (ImageEnhance.Brightness, ImageEnhance.Contrast, ImageEnhance.Color):
        picture = enhancer(picture).enhance(random.uniform(0.8, 1.2))
    return picture


def _add_noise(picture: Image.Image, random: Random) -> Image.Image:
    noise = np.random.default_rng(random.getrandbits(32)).normal(0, 10, (picture.height, picture.width, 1))
    return Image.fromarray((np.asarray(picture) + noise).clip(0, 255).astype(np.uint8))


def _watermark(picture: Image.Image, random: Random) -> Image.Image:
    marked, font = picture.copy(), ImageFont.load_default(max(8, picture.height // 20))
    place = (picture.width * random.uniform(0.02, 0.6), picture.height * random.choice((0.03, 0.5, 0.9)))
    ImageDraw.Draw(marked).text(
        place, "@" + _word(random, 9), "white", font, stroke_width=1, stroke_fill="grey"
    )
    return marked


def _stamp(picture: Image.Image, random: Random) -> Image.Image:
    marked, side = picture.copy(), min(picture.size) // 10
    left, top = random.randrange(picture.width - side), random.randrange(picture.height - side)
    ImageDraw.Draw(marked).ellipse((left, top, left + side, top + side), _colour(random))
    return marked


def _frame(picture: Image.Image, random: Random) -> Image.Image:
    bar = round(picture.height * random.uniform(0.03, 0.2))
    return ImageOps.expand(picture, (random.choice((0, bar)), bar), random.choice(("white", "black")))


SMALL_CHANGES: dict[str, Change] = {
    "resized": lambda p, r: as_downloaded(p, r.randint(160, 500)),
    "stretched": lambda p, r: p.resize((round(p.width * r.uniform(0.8, 1.2)), p.height)),
    "recompressed": lambda p, r: as_downloaded(p, 640, r.randint(15, 50)),
    "relit": _relight,
    "grey": lambda p, r: p.convert("L").convert("RGB"),
    "blurred": lambda p, r: p.filter(ImageFilter.GaussianBlur(p.width / 300)),
    "noisy": _add_noise,
    "watermarked": _watermark,
    "stamped": _stamp,
    "framed": _frame,
    "cut all round": lambda p, r: _cut(p, *[r.uniform(0.01, 0.05)] * 4),
    "cut on one side": _cut_one_side,
    "cut unevenly": lambda p, r: _cut(p, *(r.uniform(0, 0.04) for _ in range(4))),
    "tilted": lambda p, r: p.rotate(r.uniform(-2, 2), Image.Resampling.BILINEAR),
    "mirrored": lambda p, r: ImageOps.mirror(p),
}
LARGE_CHANGES: dict[str, Change] = {
    "cut to two thirds": lambda p, r: _cut(p, *(r.uniform(0.05, 0.15) for _ in range(4))),
    "turned 10°": lambda p, r: p.rotate(10, Image.Resampling.BILINEAR),
}


def another_view(picture: Image.Image, random: Random) -> Image.Image:
    """A quarter to two thirds of the scene, tilted, in another light and perhaps mirrored."""
    tilted = _cut(picture.rotate(random.uniform(-6, 6), Image.Resampling.BILINEAR), *[0.06] * 4)
    lost = 1 - random.uniform(0.57, 0.92)
    left, top = random.uniform(0, lost), random.uniform(0, lost)
    view = _relight(_cut(tilted, left, top, lost - left, lost - top), random)
    return as_downloaded(ImageOps.mirror(view) if random.random() < 0.5 else view)


def as_meme(picture: Image.Image, random: Random) -> Image.Image:
    """With a line of large words at the top and at the bottom."""
    meme, font = picture.copy(), ImageFont.load_default(picture.height // 10)
    for height in (0.1, 0.9):
        place, words = (picture.width / 2, picture.height * height), _lines(random, 1, 3).upper()
        ImageDraw.Draw(meme).text(place, words, "white", font, "mm", stroke_width=2, stroke_fill="black")
    return meme


def lookalikes(random: Random, count: int) -> Iterator[tuple[str, Image.Image]]:
    """Unrelated pictures that share a layout: the kind of each, and the picture."""
    for _ in range(count):
        for draw in (_chat, _page, _card, _notice):
            yield draw.__name__.lstrip("_"), draw(random)


def _chat(random: Random) -> Image.Image:
    picture = Image.new("RGB", (360, 720), (200, 220, 190))
    pen, font = ImageDraw.Draw(picture), ImageFont.load_default(15)
    pen.rectangle((0, 0, 360, 70), (60, 110, 160))
    pen.rectangle((0, 660, 360, 720), "white")
    top = 85
    while top < 600:
        text = _lines(random, random.randint(1, 3), random.randint(2, 5))
        left = random.choice((15, 345 - int(pen.multiline_textbbox((0, 0), text, font)[2])))
        box = pen.multiline_textbbox((left, top), text, font)
        pen.rounded_rectangle((box[0] - 6, box[1] - 6, box[2] + 6, box[3] + 6), 8, "white")
        pen.multiline_text((left, top), text, "black", font)
        top = int(box[3]) + 20
    return picture


def _page(random: Random) -> Image.Image:
    picture = Image.new("RGB", (480, 640), "white")
    ImageDraw.Draw(picture).multiline_text(
        (30, 30), _lines(random, 26, 8), "black", ImageFont.load_default(17)
    )
    return picture


def _card(random: Random) -> Image.Image:
    picture, font = Image.new("RGB", (640, 480), (30, 40, 120)), ImageFont.load_default(44)
    ImageDraw.Draw(picture).multiline_text(
        (320, 240), _lines(random, 3, 3), "white", font, "mm", align="center"
    )
    return picture


def _notice(random: Random) -> Image.Image:
    """One app's screen, in which only the words differ."""
    picture = Image.new("RGB", (400, 640), "white")
    pen = ImageDraw.Draw(picture)
    pen.rectangle((0, 0, 400, 90), (20, 60, 130))
    pen.ellipse((150, 120, 250, 220), (30, 160, 80))
    pen.rounded_rectangle((40, 550, 360, 610), 20, (20, 60, 130))
    pen.multiline_text((40, 270), _lines(random, 8, 5), "black", ImageFont.load_default(20), spacing=10)
    return picture


def _lines(random: Random, lines: int, words: int) -> str:
    return "\n".join(
        " ".join(_word(random, random.randint(2, 8)) for _ in range(words)) for _ in range(lines)
    )


def _word(random: Random, length: int) -> str:
    return "".join(random.choices(string.ascii_lowercase, k=length))


def _colour(random: Random) -> tuple[int, int, int]:
    return random.randrange(256), random.randrange(256), random.randrange(256)
