"""Curves plotted along an arch's span: its bending moment, and a curved influence line."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from qbank.drawing.canvas import DOTTED, MEDIUM, THIN, Canvas
from qbank.drawing.figure import Figure
from qbank.drawing.geometry import DOWN, UP
from qbank.drawing.label_typesetting import SMALL, point_label, without_markup
from qbank.drawing.moment_side import is_on_tension_side
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.drawing.spots import Spot, around
from qbank.kinds.arch_cable.axis import axis_of
from qbank.kinds.arch_cable.model import Arch, Span
from qbank.units import LENGTH, MOMENT, Dimension

_DIAGRAM = complex(290, 70)  # its width and depth

Ordinates = Sequence[tuple[float, float]]  # (x, value), from left to right


class SpanCurve(NamedTuple):
    """A quantity along the span."""

    symbol: str
    dimension: Dimension
    plotted: Ordinates
    labelled: Ordinates


def moment_figure(
    arch: Arch,
    moment_at: Callable[[float], float],
    stations: Ordinates,
    formatter: QuantityFormatter,
) -> Figure:
    """The moment, on the same side as for a beam. It may peak only at the ``stations``."""
    span, labelled = arch.span, [stations[0]]
    for (_, before), (x, moment), (_, after) in zip(
        stations, stations[1:], stations[2:], strict=False
    ):
        if (moment - before) * (after - moment) <= 0 or any(force.x == x for force in span.forces):
            labelled.append((x, moment))
    places = sorted({*axis_of(arch.shape, span.length, arch.rises).outline(), *dict(stations)})
    curve = SpanCurve("*M*", MOMENT, [(x, moment_at(x)) for x in places], [*labelled, stations[-1]])
    is_below = is_on_tension_side(formatter.plot_moments)
    caption = f"Bending moment{formatter.in_unit(MOMENT)}, sagging positive"
    if is_below:
        caption += ", drawn on the tension side"
    return curve_figure(span, curve, formatter, caption, is_positive_down=is_below)


def curve_figure(
    span: Span,
    curve: SpanCurve,
    formatter: QuantityFormatter,
    caption: str,
    is_positive_down: bool = False,
) -> Figure:
    """A curve on a level base, with the span's points named beneath it."""
    canvas, values = Canvas(), [0.0, *(value for _, value in curve.plotted)]
    depth = max(values) - min(values)

    def at(x: float, value: float = 0.0) -> complex:
        height = value / depth * _DIAGRAM.imag if depth else 0.0
        return complex(x / span.length * _DIAGRAM.real, -height if is_positive_down else height)

    outline = [at(*point) for point in curve.plotted]
    if curve.plotted[0][1] or curve.plotted[-1][1]:
        outline = [at(0), *outline, at(span.length)]
    canvas.shade(outline)
    canvas.line([outline[0], outline[-1]], THIN)
    canvas.line(outline, MEDIUM)
    told = []
    for x, value in curve.labelled:
        if value:
            text, tip = formatter.number(value, curve.dimension), at(x, value)
            told.append(f"{text} at *x* = {formatter.result(x, LENGTH)}")
            canvas.line([at(x), tip], DOTTED)
            spots = around(tip, UP if tip.imag > 0 else DOWN, gaps=(2.8, 6, 9))
            footnote = f"Also {curve.symbol} = {told[-1]}"
            canvas.label(text if span.name(x) else told[-1], spots, SMALL, footnote)
    if not depth:
        canvas.label("zero throughout", [Spot(outline[-1] / 2, UP)], SMALL)
    level = canvas.bounds().bottom - 2
    for name, x in span.points.items():
        foot = complex(at(x).real, level)
        canvas.guide(foot, at(x), DOTTED)
        canvas.label(point_label(name), around(foot, DOWN, gaps=(2, 12)), SMALL)
    return canvas.figure(
        without_markup(f"{caption}: {'; '.join(told) or 'zero throughout'}."), caption
    )
