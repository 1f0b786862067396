"""The axes on which a student draws a diagram: blank, or with the key laid over their drawing."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from qbank.drawing.canvas import DOTTED, MEDIUM, THIN, Canvas, Pen
from qbank.drawing.diagrams import ordinates, plotted_points
from qbank.drawing.figure import Figure
from qbank.drawing.geometry import DOWN, LEFT, RIGHT, UP
from qbank.drawing.label_typesetting import SMALL, point_label
from qbank.drawing.scales import BeamScale
from qbank.drawing.spots import Spot, around
from qbank.numerals import MINUS, printed
from qbank.numerics.piecewise import Piecewise

_BLANK_HEIGHT = 52.0  # on each side of the axis
_DEPTH = 90.0  # from the lowest value to the highest
_FURTHEST = 2.5  # times the key's greatest value, beyond which a drawing is cut off
_OWN = Pen(1.5, "4 2.5", "#a3221b")

Polyline = Sequence[tuple[float, float]]  # (x, value)


class AxisTick(NamedTuple):
    x: float
    name: str  # may be empty


class DiagramAxes(NamedTuple):
    """All that a student is shown of a diagram's axes. Nothing in it depends on the answer."""

    title: str  # "shear force diagram"
    symbol: str
    unit: str  # empty for a ratio, or for a sketch
    length_unit: str
    sense: str  # of a positive value
    ticks: tuple[AxisTick, ...]
    is_positive_down: bool = False
    is_sketch: bool = False

    @property
    def ruler(self) -> BeamScale:
        """The scale of the beam's own figure."""
        return BeamScale(tick.x for tick in self.ticks if tick.name)

    @property
    def hint(self) -> str:
        """``sagging positive, plotted below the axis``."""
        hint = f"{self.sense} positive"
        if self.is_positive_down:
            hint += ", plotted below the axis"
        return f"{hint}; a sketch, to any scale" if self.is_sketch else hint

    @property
    def described(self) -> str:
        """The axes in words, for those who cannot see them."""
        places = ", ".join(f"{name} at {printed(x)}" for x, name in self.ticks if name)
        values = f"{self.symbol} is in {self.unit}, " if self.unit else ""
        return (
            f"Axes for the {self.title}. x is in {self.length_unit}: {places}. {values}{self.hint}."
        )

    def for_editor(self) -> dict[str, Any]:
        """What the site's editor needs. ``at`` is a tick's place on the page, within ``span``."""
        ruler = self.ruler
        return {
            "symbol": self.symbol,
            "unit": self.unit,
            "lengthUnit": self.length_unit,
            "isPositiveDown": self.is_positive_down,
            "span": ruler.span,
            "ticks": [{"x": x, "name": name, "at": ruler(x)} for x, name in self.ticks],
        }


@lru_cache(maxsize=256)
def blank_axes(axes: DiagramAxes) -> Figure:
    """Axes to draw on, which line up under the beam. They have no scale of values."""
    canvas = Canvas(BeamScale.span)
    _frame(canvas, axes, _BLANK_HEIGHT, -_BLANK_HEIGHT)
    return canvas.figure(axes.described, f"{axes.hint[0].upper()}{axes.hint[1:]}")


def ruler_figure(axes: DiagramAxes) -> Figure:
    """The names and places along the axis, with a tick under each, to stand above an empty box."""
    canvas = Canvas(BeamScale.span)
    for x, _ in axes.ticks:
        canvas.line([complex(axes.ruler(x), -18), complex(axes.ruler(x), -25)], THIN)
    _name_ticks(canvas, axes, 0.0)
    return canvas.figure(axes.described)


def key_over_drawing(
    axes: DiagramAxes, key: Piecewise, line: Polyline, points: Polyline, caption: str
) -> Figure:
    """The key, with its values, and a student's ``line`` through their ``points``."""
    canvas, ruler = Canvas(BeamScale.span), axes.ruler
    limit = _FURTHEST * key.greatest().value or max((abs(v) for _, v in line), default=0.0)
    curve = [(key.start, 0.0), *plotted_points(key), (key.end, 0.0)]
    values = [min(max(value, -limit), limit) for _, value in (*curve, *line)]
    scale = _DEPTH / (max(values) - min(values) or 1.0) * (-1 if axes.is_positive_down else 1)

    def at(x: float, value: float) -> complex:
        return complex(ruler(x), min(max(value, -limit), limit) * scale)

    canvas.shade([at(*point) for point in curve])
    if line:
        canvas.line([at(*point) for point in line], _OWN)
    canvas.line([at(*point) for point in curve], MEDIUM)
    for point in points:
        canvas.circle(at(*point), 1.9, _OWN._replace(width=0.9, dashes=""))
    told = []
    for x, value, side, _ in () if axes.is_sketch else ordinates(key):
        outward = UP if value * scale > 0 else DOWN
        spots = around(at(x, value), outward, *([outward + side] if side else []))
        canvas.label(printed(value), spots, SMALL)
        told.append(f"{printed(value)} at x = {printed(x)}")
    heights = [value * scale for value in values]
    canvas.bounds()  # the values take their places before the guides are drawn round them
    _frame(canvas, axes, max(heights) + 16, min(heights) - 16)
    return canvas.figure(f"The {axes.title}. {caption}. {'; '.join(told)}".strip(), caption)


def _frame(canvas: Canvas, axes: DiagramAxes, top: float, bottom: float) -> None:
    ruler = axes.ruler
    first, last = (complex(ruler(axes.ticks[n].x)) for n in (0, -1))
    canvas.line([first, last], THIN)
    for x, _ in axes.ticks:
        canvas.line([complex(ruler(x), top), complex(ruler(x), bottom)], DOTTED)
    title = f"*{axes.symbol}* ({axes.unit})" if axes.unit else f"*{axes.symbol}*"
    canvas.label(title, around(first, LEFT, gaps=(4, 8)), SMALL)
    above, below = (MINUS, "+") if axes.is_positive_down else ("+", MINUS)
    for sign, height in ((above, top - 5), (below, bottom + 5)):
        canvas.label(sign, around(first + height * UP, LEFT, gaps=(6, 10)), 10.5)
    _name_ticks(canvas, axes, bottom)


def _name_ticks(canvas: Canvas, axes: DiagramAxes, level: float) -> None:
    for x, name in axes.ticks:
        foot = complex(axes.ruler(x), level)
        if name:
            canvas.label(point_label(name), [Spot(foot, DOWN, 1.5), *around(foot, DOWN)], SMALL)
        canvas.label(printed(x), around(foot + 9.5 * DOWN, DOWN, gaps=(1.5, 11)), SMALL)
    end = complex(axes.ruler(axes.ticks[-1].x), level - 14)
    canvas.label(f"*x* ({axes.length_unit})", around(end, RIGHT, gaps=(14, 18)), SMALL)
