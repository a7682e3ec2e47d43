"""A picture that is filled from the top down. Sizes are in inches."""

import io
from collections.abc import Sequence
from typing import Any

import regex
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.textpath import text_to_path
from matplotlib.ticker import EngFormatter, MaxNLocator

from moderation.statistics.timeline import Bar, Unit
from translation.formats import date
from translation.phrases import Words

INK, FAINT_INK, GRID = "#1c2430", "#566070", "#e3e7ed"
BLUE, RED, PURPLE = "#5b8fc7", "#d9603b", "#4b3a8c"
MARGIN = 0.2

# It comes with matplotlib, so every host draws the same picture.
_FONT = font_manager.FontProperties(family="DejaVu Sans")
_POINTS_AN_INCH = 72
_LONGEST_LABEL = 120
_DATE_FORMATS = {"day": "d MMM", "week": "d MMM", "month": "MMM y", "year": "y"}
# The font has Arabic and Hebrew letters, but matplotlib may draw them unjoined and backwards.
_RIGHT_TO_LEFT = regex.compile(r"[\p{Bidi_Class=R}\p{Bidi_Class=AL}\p{C}]")


class Sheet:
    def __init__(self, width: float) -> None:
        self.width = width
        self.top = MARGIN
        self._figure = Figure((width, 1), facecolor="white")
        # Inches from the top left corner, whatever the height turns out to be.
        self._figure.add_axes((0, 0, 1, 1), xlim=(0, width)).set_axis_off()
        self._page = self._figure.axes[0]
        self._plots: list[tuple[Any, tuple[float, float, float, float]]] = []

    def write(self, text: Words, left: float = MARGIN, size: float = 11, **style: Any) -> None:
        """On the present line. Dollar signs and backslashes are only characters."""
        baseline = self.top + size / _POINTS_AN_INCH
        style = {"color": INK, "family": _FONT.get_family(), **style}
        self._page.text(left, baseline, str(text), size=size, parse_math=False, usetex=False, **style)

    def write_right(self, text: Words, size: float = 11, **style: Any) -> None:
        self.write(text, self.width - MARGIN, size, ha="right", **style)

    def heading(self, text: Words) -> None:
        self.write(text, weight="bold")
        self.top += 0.26

    def stripe(self, left: float, length: float, height: float, colour: str) -> None:
        self._page.add_patch(Rectangle((left, self.top), length, height, color=colour, linewidth=0))

    def plot(
        self, bars: Sequence[Bar], unit: Unit, values: Sequence[int], colour: str, height: float
    ) -> None:
        """Takes the room for its dates too."""
        left = MARGIN + 0.42
        axes = self._figure.add_axes((0, 0, 1, 1))
        self._plots.append((axes, (left, self.top, self.width - MARGIN - left, height)))
        axes.bar(range(len(bars)), values, 0.78, color=colour, zorder=2)
        spare = max(0, 7 - len(bars))
        axes.set(xlim=(-0.6, len(bars) - 0.4 + spare), ylim=(0, max(*values, 2) * 1.05))
        axes.yaxis.set_major_locator(MaxNLocator(2 + int(height), integer=True, steps=(1, 2, 5, 10)))
        axes.yaxis.set_major_formatter(EngFormatter(sep=""))
        is_one_week = unit == "day" and len(bars) == 7
        step = 1 if is_one_week else -(-len(bars) // int(self.width))
        ticks = range(step // 3, len(bars) - step // 3, step)
        form = "EEE" if is_one_week else _DATE_FORMATS[unit]
        axes.set_xticks(ticks, [date(bars[tick].first_day, form) for tick in ticks])
        axes.tick_params(labelsize=10, colors=FAINT_INK, length=2, pad=2)
        axes.tick_params("y", length=0)
        axes.grid(axis="y", color=GRID)
        axes.spines[["top", "right", "left"]].set_visible(False)
        axes.spines["bottom"].set_color(FAINT_INK)
        self.top += height + 0.3

    def save(self, kind: str, pixels_wide: int) -> bytes:
        height = self.top + MARGIN / 2
        self._figure.set_size_inches(self.width, height)
        self._page.set_ylim(height, 0)
        for axes, (left, top, wide, high) in self._plots:
            axes.set_position(
                (left / self.width, 1 - (top + high) / height, wide / self.width, high / height)
            )
        saved = io.BytesIO()
        self._figure.savefig(saved, format=kind, dpi=pixels_wide / self.width)
        return saved.getvalue()


def fitted(text: str, room: float, size: float) -> str:
    """Someone's words within that width, with "…" in place of what is cut or cannot be drawn."""
    font = font_manager.get_font(font_manager.findfont(_FONT))
    drawable = (
        char if font.get_char_index(ord(char)) and not _RIGHT_TO_LEFT.match(char) else "…"
        for char in text[:_LONGEST_LABEL]
    )
    label = regex.sub(r"…[\s…]*…", "…", "".join(drawable) + "…" * (len(text) > _LONGEST_LABEL))
    while len(label) > 1 and (width := width_of(label, size)) > room:
        label = label[: min(len(label) - 2, int(len(label) * room / width))].rstrip(" …") + "…"
    return label


def width_of(text: str, size: float) -> float:
    width, _, _ = text_to_path.get_text_width_height_descent(text, _FONT, ismath=False)
    return float(width * size / _FONT.get_size_in_points() / _POINTS_AN_INCH)
