"""A drawn diagram's axes as a figure: blank, or with the key laid over a drawing."""

from collections.abc import Sequence
from functools import lru_cache

from qbank.drawing.axes import DiagramAxes
from qbank.drawing.canvas import DOTTED, MEDIUM, THIN, Canvas, Pen
from qbank.drawing.diagrams import ordinates, plotted_points
from qbank.drawing.figure import Figure
from qbank.drawing.geometry import DOWN, LEFT, RIGHT, UP
from qbank.drawing.label_typesetting import SMALL, point_label
from qbank.drawing.scales import BeamScale
from qbank.drawing.spots import GAP, Spot, around
from qbank.numerals import MINUS, printed
from qbank.numerics.piecewise import Piecewise

_BLANK_HEIGHT = 52.0  # on each side of the axis
_DEPTH = 90.0  # from the lowest value to the highest
_FURTHEST = 2.5  # times the key's greatest value, beyond which a drawing is cut off
_OWN = Pen(1.5, "4 2.5", "#a3221b")

Polyline = Sequence[tuple[float, float]]  # (x, value)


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
        canvas.line([complex(axes.ruler(x), -23), complex(axes.ruler(x), -28)], THIN)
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
    canvas.reserve([at(key.start, 0), at(key.end, 0)], 0.5)
    if line:
        canvas.line([at(*point) for point in line], _OWN)
    canvas.line([at(*point) for point in curve], MEDIUM)
    for point in points:
        canvas.circle(at(*point), 1.9, _OWN._replace(width=0.9, dashes=""))
    told = []
    for x, value, side, _ in () if axes.is_sketch else ordinates(key):
        outward = UP if value * scale > 0 else DOWN
        tip, ways = at(x, value), [outward, outward + side] if side else [outward]
        # Further out, a value could be taken for that of the student's own point.
        inward = [Spot(tip, -outward, gap) for gap in (7, 11, 15)]
        spots = [*around(tip, *ways, gaps=(GAP + 1,)), *inward, *around(tip, *ways)]
        canvas.label(printed(value), spots, SMALL)
        told.append(f"{printed(value)} at x = {printed(x)}")
    heights = [value * scale for value in values]
    _frame(canvas, axes, max(heights) + 22, min(heights) - 26)
    return canvas.figure(f"The {axes.title}. {caption}. {'; '.join(told)}".strip(), caption)


def _frame(canvas: Canvas, axes: DiagramAxes, top: float, bottom: float) -> None:
    ruler = axes.ruler
    first, last = (complex(ruler(axes.ticks[n].x)) for n in (0, -1))
    for x, _ in axes.ticks:
        canvas.guide(complex(ruler(x), bottom + 2), complex(ruler(x), top), DOTTED)
    canvas.line([first, last], THIN)
    _name_ticks(canvas, axes, bottom)
    names = [f"*{axes.symbol}*", f"({axes.unit})"] if axes.unit else [f"*{axes.symbol}*"]
    for n, name in enumerate(names):
        level = first + 11 * ((len(names) - 1) / 2 - n) * UP
        canvas.label(name, around(level, LEFT, gaps=(6, 10)), SMALL)
    above, below = (MINUS, "+") if axes.is_positive_down else ("+", MINUS)
    for sign, height in ((above, top - 5), (below, bottom + 5)):
        canvas.label(sign, around(first + height * UP, LEFT, gaps=(6, 10)), 10.5)


def _name_ticks(canvas: Canvas, axes: DiagramAxes, level: float) -> None:
    for x, name in axes.ticks:
        foot = complex(axes.ruler(x), level)
        if name:
            canvas.label(point_label(name), [Spot(foot, DOWN, 1.5), *around(foot, DOWN)], SMALL)
        canvas.label(printed(x), around(foot + 9.5 * DOWN, DOWN, gaps=(1.5, 11)), SMALL)
    end = complex(axes.ruler(axes.ticks[-1].x), level - 14)
    canvas.label(f"*x* ({axes.length_unit})", around(end, RIGHT, gaps=(14, 18)), SMALL)
