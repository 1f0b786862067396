"""The section of an analogous column, laid along the span that it stands for."""

from collections.abc import Mapping, Sequence

from qbank.drawing.canvas import DASHED, MEDIUM, SHADE, THIN, Canvas, Pen
from qbank.drawing.dimensions import dimension_chain
from qbank.drawing.figure import Figure
from qbank.drawing.geometry import DOWN, LEFT, RIGHT, UP
from qbank.drawing.label_typesetting import SMALL, point_label, without_markup
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.drawing.spots import Spot, beside
from qbank.units import LENGTH, NUMBER

_LENGTH, _WIDEST = 280.0, 36.0
_REACH = 34.0  # of the lines across the section, on each side of its axis


def column_figure(
    strips: Sequence[tuple[float, float]],
    ends: Mapping[str, float],
    centroid: float,
    is_infinite: bool,
    formatter: QuantityFormatter,
) -> Figure:
    """The analogous column, whose strips are each a length and a width.

    ``is_infinite`` puts an infinite area at the centroid.
    """
    canvas, (first, last) = Canvas(), ends.values()
    scale, widest = _LENGTH / (last - first), max(float(width) for _, width in strips)
    lengths = [formatter.stated(length, LENGTH) for length, _ in strips]
    widths = [f"*b* = {formatter.number(width, NUMBER)}" for _, width in strips]
    axis = RIGHT * (centroid - first) * scale
    across = [axis + DOWN * _REACH, axis + UP * _REACH]
    edges = [0j]
    for (length, width), text in zip(strips, widths, strict=True):
        start, half = edges[-1], UP * _WIDEST * float(width) / widest / 2
        edges.append(end := start + float(length) * scale)
        canvas.polygon([start - half, end - half, end + half, start + half], THIN, SHADE)
        spots = [Spot(start + (end - start) * share + half, UP) for share in (0.5, 0.25, 0.75)]
        canvas.label(text, [*spots, *beside(start + half, end + half, UP)], SMALL)
    canvas.line(across, Pen(2 * MEDIUM.width) if is_infinite else DASHED._replace(width=THIN.width))
    note = "infinite area, and centroid" if is_infinite else "centroid"
    canvas.label(note, [Spot(across[1], UP)], SMALL)
    for point, at, side in zip(ends, (edges[0], edges[-1]), (LEFT, RIGHT), strict=True):
        canvas.label(point_label(point), [Spot(at, side, 6)])
    dimension_chain(canvas, edges, lengths, DOWN)
    told = "; ".join(f"{long} long, with {b}" for long, b in zip(lengths, widths, strict=True))
    return canvas.figure(without_markup(f"The analogous column from {' to '.join(ends)}: {told}."))
