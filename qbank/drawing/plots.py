"""Plots of a class's marks, in black, white and grey."""

import math
from collections.abc import Sequence
from itertools import pairwise

from qbank.drawing.canvas import BLACK, DASHED, DOTTED, HAIR, SHADE, THIN, Canvas
from qbank.drawing.figure import Figure
from qbank.drawing.geometry import DOWN, LEFT, RIGHT, UP, Point
from qbank.drawing.label_typesetting import SMALL
from qbank.drawing.spots import Spot
from qbank.numerals import printed

_WIDTH, _HEIGHT = 360.0, 110.0
_PANEL, _GUTTER, _PITCH = 170.0, 40.0, 12.0
_TICK = 3.0
_MOST_ROWS = 48  # a taller figure would not fit on a page

# A part's label, the share of its marks earned, and its discrimination.
PartRow = tuple[str, float | None, float | None]


def histogram(edges: Sequence[float], counts: Sequence[int], median: float) -> Figure:
    """A histogram of total marks. Each bar carries its count, so there is no vertical scale."""
    canvas = Canvas()

    def x(total: float) -> float:
        return _WIDTH * (total - edges[0]) / (edges[-1] - edges[0])

    for (low, high), count in zip(pairwise(edges), counts, strict=True):
        if count:
            top = UP * _HEIGHT * count / max(counts)
            _bar(canvas, x(low), x(high) + top, SHADE)
            canvas.label(str(count), [Spot(x((low + high) / 2) + top, UP)], SMALL)
    # Full marks come first: where the last bar is narrow, the edge before it goes unnamed.
    _axis(canvas, [(x(edge), printed(edge)) for edge in reversed(edges)], "")
    tip = x(median) + 17 * DOWN
    canvas.polygon([tip, tip + complex(-3, -6), tip + complex(3, -6)], THIN, BLACK)
    canvas.label(f"median {printed(median)}", [Spot(tip + 6 * DOWN, DOWN)], SMALL)
    told = (
        f"{count} from {printed(low)} to {printed(high)}"
        for (low, high), count in zip(pairwise(edges), counts, strict=True)
    )
    caption = "Students by total mark. A total on an edge counts in the bar to its right."
    return canvas.figure(f"Students by total mark: {'; '.join(told)}.", caption)


def part_bars(parts: Sequence[PartRow], weak: float) -> list[Figure]:
    """Marks earned and discrimination side by side. A discrimination under ``weak`` is black."""
    size = math.ceil(len(parts) / math.ceil(len(parts) / _MOST_ROWS))
    return [_part_bars(parts[start : start + size], weak) for start in range(0, len(parts), size)]


def _part_bars(parts: Sequence[PartRow], weak: float) -> Figure:
    canvas, top = Canvas(), UP * _PITCH * (len(parts) + 0.2)
    least_earned = math.floor(4 * min(0, *(earned or 0 for _, earned, _ in parts))) / 4
    least = math.floor(2 * min(0, *(value or 0 for _, _, value in parts))) / 2

    def left(share: float) -> float:
        return _PANEL * (share - least_earned) / (1 - least_earned)

    def right(value: float) -> float:
        return _PANEL + _GUTTER + _PANEL * (value - least) / (1 - least)

    half, told = UP * _PITCH * 0.3, []
    for row, (label, earned, value) in enumerate(parts):
        middle = top - UP * _PITCH * (row + 0.5)
        canvas.label(label, [Spot(middle, LEFT, 5)], SMALL)
        canvas.texture([[middle, middle + right(1)]], DOTTED._replace(width=0.25))
        if earned is not None:
            _bar(canvas, left(0) + middle - half, left(earned) + middle + half, SHADE)
            told.append(f"{label} earned {earned:.0%}")
        if value is not None:
            fill = BLACK if value < weak else SHADE
            _bar(canvas, right(0) + middle - half, right(value) + middle + half, fill)
            told.append(f"{label} has a discrimination of {printed(value, 2)}")
    for x, pen in ((left(0), THIN), (right(0), THIN), (right(weak), DASHED._replace(width=0.6))):
        canvas.line([x, x + top], pen)
    quarters = [n / 4 for n in range(round(4 * least_earned), 5)]
    _axis(canvas, [(left(share), f"{printed(100 * share)}%") for share in quarters], "Marks earned")
    halves = [n / 2 for n in range(round(2 * least), 3)]
    _axis(canvas, [(right(value), printed(value)) for value in halves], "Discrimination")
    caption = f"A discrimination under {printed(weak)}, the dashed line, is drawn in black."
    return canvas.figure(f"Marks earned and discrimination: {'; '.join(told)}.", caption)


def _bar(canvas: Canvas, corner: Point, opposite: Point, fill: str) -> None:
    across = RIGHT * (opposite - corner).real
    canvas.polygon([corner, corner + across, opposite, opposite - across], THIN, fill)


def _axis(canvas: Canvas, ticks: Sequence[tuple[float, str]], title: str) -> None:
    start, end = ticks[0][0], ticks[-1][0]
    canvas.line([start, end])
    for x, _ in ticks:
        canvas.line([x, x + _TICK * DOWN], HAIR)
    for x, text in ticks:
        canvas.try_label(text, [Spot(x + _TICK * DOWN, DOWN, 2)], SMALL)
    if title:
        canvas.label(title, [Spot((start + end) / 2 + 16 * DOWN, DOWN)])
