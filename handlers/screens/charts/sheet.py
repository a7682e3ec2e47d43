"""A picture that is filled from the top down. Sizes are in inches."""

import io
from collections.abc import Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Rectangle
from matplotlib.textpath import text_to_path
from matplotlib.ticker import FuncFormatter, MaxNLocator

from handlers.screens.charts.fonts import drawable, families_for
from moderation.statistics.timeline import Bar, Unit
from translation.formats import date, short_number
from translation.phrases import Words

INK, FAINT_INK, GRID = "#1c2430", "#566070", "#e3e7ed"
BLUE, RED, PURPLE = "#5b8fc7", "#d9603b", "#4b3a8c"
MARGIN = 0.2

_POINTS_AN_INCH = 72
_LONGEST_LABEL = 120
_DATE_FORMATS = {"day": "d MMM", "week": "d MMM", "month": "MMM y", "year": "y"}


class Sheet:
    def __init__(self, width: float) -> None:
        self.width = width
        self.top = MARGIN
        self._figure = Figure((width, 1), facecolor="white")
        # Inches from the top left corner, whatever the height turns out to be.
        self._figure.add_axes((0, 0, 1, 1), xlim=(0, width)).set_axis_off()
        self._page = self._figure.axes[0]
        self._plots: list[tuple[Any, tuple[float, float, float, float]]] = []

    def write(
        self, text: Words, left: float = MARGIN, size: float = 11, room: float | None = None, **style: Any
    ) -> None:
        """On the present line, and smaller if it needs more than `room`. $ and \\ are only characters."""
        baseline, shown = self.top + size / _POINTS_AN_INCH, drawable(str(text))
        width = width_of(shown, size, style.get("weight", "normal"))
        size *= min(1, (room or self.width - 2 * MARGIN) / max(width, 0.01))
        style = {"color": INK, "family": families_for(shown), **style}
        self._page.text(left, baseline, shown, size=size, parse_math=False, usetex=False, **style)

    def write_right(self, text: Words, size: float = 11, **style: Any) -> None:
        self.write(text, self.width - MARGIN, size, ha="right", **style)

    def heading(self, text: Words, room: float | None = None) -> None:
        self.write(text, room=room, weight="bold")
        self.top += 0.26

    def stripe(self, left: float, length: float, height: float, colour: str) -> None:
        self._page.add_patch(Rectangle((left, self.top), length, height, color=colour, linewidth=0))

    def plot(
        self, bars: Sequence[Bar], unit: Unit, values: Sequence[int], colour: str, height: float
    ) -> None:
        """Takes the room for its dates too."""
        # Such as "1,5 тыс.", the widest form that a figure on the axis can take.
        widest = max(width_of(short_number(max(*values, 2) * share), 10) for share in (0.55, 1))
        left = MARGIN + max(0.42, widest + 0.05)
        axes = self._figure.add_axes((0, 0, 1, 1))
        self._plots.append((axes, (left, self.top, self.width - MARGIN - left, height)))
        axes.bar(range(len(bars)), values, 0.78, color=colour, zorder=2)
        spare = max(0, 7 - len(bars))
        axes.set(xlim=(-0.6, len(bars) - 0.4 + spare), ylim=(0, max(*values, 2) * 1.05))
        axes.yaxis.set_major_locator(MaxNLocator(2 + int(height), integer=True, steps=(1, 2, 5, 10)))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: drawable(short_number(value))))
        is_one_week = unit == "day" and len(bars) == 7
        step = 1 if is_one_week else -(-len(bars) // int(self.width))
        ticks = range(step // 3, len(bars) - step // 3, step)
        form = "EEE" if is_one_week else _DATE_FORMATS[unit]
        dates = [drawable(date(bars[tick].first_day, form)) for tick in ticks]
        axes.set_xticks(ticks, dates)
        axes.tick_params(labelfontfamily=families_for("".join(dates) + short_number(max(*values, 2))))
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
    label = drawable(text[:_LONGEST_LABEL] + "…" * (len(text) > _LONGEST_LABEL))
    while len(label) > 1 and (width := width_of(label, size)) > room:
        label = label[: min(len(label) - 2, int(len(label) * room / width))].rstrip(" …") + "…"
    return label


def width_of(text: str, size: float, weight: str = "normal") -> float:
    shown = drawable(text)
    font = FontProperties(family=families_for(shown), weight=weight, size=size)
    width, _, _ = text_to_path.get_text_width_height_descent(shown, font, ismath=False)
    return float(width / _POINTS_AN_INCH)
