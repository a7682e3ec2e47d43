"""Finding a font for each character of a chart, so that none is drawn as a box."""

from functools import cache, lru_cache

import regex
from matplotlib import font_manager, ft2font

from translation.direction import without_marks

# It comes with matplotlib, and has the Latin, Cyrillic, Greek, Arabic and Hebrew alphabets.
_BUNDLED = "DejaVu Sans"
# These have a box, or a mathematical sign, in the place of a letter.
_NOT_FOR_TEXT = ("Last Resort", "STIX", "cm", "DejaVu")
# Before matplotlib 3.11 these scripts come out unjoined or backwards.
_NEEDS_SHAPING = regex.compile(r"[\p{Bidi_Class=R}\p{Bidi_Class=AL}\u0900-\u109f\u1780-\u17ff]")
_CAN_SHAPE = hasattr(ft2font, "__libraqm_version__")
_CONTROL = regex.compile(r"\p{C}")


def drawable(text: str) -> str:
    """With "…" in place of what no font on this host has."""
    shown = (char if _family_of(char) else "…" for char in without_marks(text))
    return regex.sub(r"…[\s…]*…", "…", "".join(shown))


def can_draw(text: str) -> bool:
    return all(map(_family_of, without_marks(text)))


def families_for(text: str) -> list[str]:
    return list(dict.fromkeys([_BUNDLED, *filter(None, map(_family_of, text))]))


@lru_cache(maxsize=4096)
def _family_of(char: str) -> str | None:
    # Persian is written with the first of these two.
    if (char not in "\u200c\u200d" and _CONTROL.match(char)) or (
        _NEEDS_SHAPING.match(char) and not _CAN_SHAPE
    ):
        return None
    if font_manager.get_font(font_manager.findfont(_BUNDLED)).get_char_index(ord(char)):
        return _BUNDLED
    return next((family for family, path in _installed() if _has(path, char)), None)


@cache
def _installed() -> list[tuple[str, str]]:
    """The host's upright fonts of ordinary weight, the sans-serif ones first."""
    fonts = {
        font.name: font.fname
        for font in font_manager.fontManager.ttflist
        if (font.style, font.weight, font.stretch) == ("normal", 400, "normal")
        and not font.name.startswith(_NOT_FOR_TEXT)
    }
    return sorted(fonts.items(), key=lambda font: ("Sans" not in font[0], font[0]))


def _has(path: str, char: str) -> bool:
    try:
        return bool(ft2font.FT2Font(path).get_char_index(ord(char)))
    except (OSError, RuntimeError):
        return False  # It has been removed since matplotlib listed it.
