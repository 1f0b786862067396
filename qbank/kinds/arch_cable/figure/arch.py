"""An arch as a question shows it, and its reactions and moments for the key."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from qbank.drawing import symbols
from qbank.drawing.canvas import DOTTED, MEDIUM, THIN, Canvas, Pen
from qbank.drawing.figure import NOT_TO_SCALE, Figure
from qbank.drawing.geometry import DOWN, LEFT, RIGHT, UP, unit_vector
from qbank.drawing.label_typesetting import SMALL, point_label, without_markup
from qbank.drawing.moment_side import is_on_tension_side
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.drawing.spots import Spot, around
from qbank.kinds.arch_cable.axis import axis_of
from qbank.kinds.arch_cable.figure.descriptions import describe_arch, heat_note
from qbank.kinds.arch_cable.figure.schematic import Schematic, arch_schematic
from qbank.kinds.arch_cable.figure.sketch import Sketch
from qbank.kinds.arch_cable.model import Arch
from qbank.numerics.vectors import Vector
from qbank.units import LENGTH, MOMENT

_RIB = Pen(2.4)
_DIAGRAM = complex(290, 70)  # its width and depth


def arch_figure(
    arch: Arch, formatter: QuantityFormatter, hide: frozenset[str] = frozenset()
) -> Figure:
    axis = axis_of(arch.shape, arch.span.length, arch.rises)
    top = arch.span.x(axis.crown)
    sketch = _rib(arch, arch_schematic(arch, top), formatter, hide)
    for end in sketch.ends:
        symbols.pin(sketch.canvas, end, DOWN)
    if "dimensions" not in hide:
        # Between unequal springings, finding the crown is part of the question.
        sketch.dimension_widths(without=top if arch.step else None)
        crown = sketch.at(top)
        sketch.dimension_height(sketch.ends[1], crown, arch.rises[1], RIGHT)
        if arch.step:
            sketch.dimension_height(sketch.ends[0], crown, arch.rises[0], LEFT)
    if arch.heat and "loads" not in hide:
        sketch.canvas.footnote(heat_note(arch.heat, formatter))
    return sketch.canvas.figure(describe_arch(arch, top, formatter, hide), NOT_TO_SCALE)


def _rib(
    arch: Arch, shape: Schematic, formatter: QuantityFormatter, hide: frozenset[str]
) -> Sketch:
    span = arch.span
    sketch = Sketch(span, shape, formatter, is_round=arch.shape == "circular")
    sketch.canvas.line(sketch.curve, _RIB)
    hinges = [span.x(name) for name in (*span.supports, arch.hinge) if name]

    def touch(x: float) -> float:
        before, after = next(
            pair for pair in pairwise(sketch.curve) if pair[1].real >= sketch.at(x).real - 1e-6
        )
        slant = max(unit_vector(after - before).real, 0.4)
        return symbols.HINGE_RADIUS + 0.4 if x in hinges else _RIB.width / 2 / slant

    if "loads" not in hide:
        sketch.draw_spreads(clearance=8)
        sketch.draw_forces(UP, touch)
    if "labels" not in hide:
        sketch.name_points(DOWN, dot=2.1)
    for x in hinges:
        symbols.hinge(sketch.canvas, sketch.at(x))
    return sketch


def reactions_figure(
    arch: Arch, reactions: Mapping[str, Vector], formatter: QuantityFormatter
) -> Figure:
    """The arch in its true shape, with the force of each support on it."""
    axis = axis_of(arch.shape, arch.span.length, arch.rises)
    sketch = _rib(arch, Schematic(lambda x: x, axis.height, axis.outline()), formatter, frozenset())
    return sketch.canvas.figure(sketch.draw_reactions(reactions), "Reactions")


class ArchMoments(NamedTuple):
    """The sagging moment along an arch's span."""

    at: Callable[[float], float]
    stations: Sequence[tuple[float, float]]  # (x, moment), wherever the moment may peak
    spread: float  # from the greatest hogging moment to the greatest sagging one


def moment_figure(arch: Arch, moments: ArchMoments, formatter: QuantityFormatter) -> Figure:
    """The moment plotted on the span, on the same side as for a beam."""
    canvas, span = Canvas(), arch.span
    axis = axis_of(arch.shape, span.length, arch.rises)
    depth, stations = moments.spread, moments.stations
    is_below = is_on_tension_side(formatter.plot_moments)

    def at(x: float) -> complex:
        height = moments.at(x) / depth if depth else 0.0
        return complex(
            x / span.length * _DIAGRAM.real, (-height if is_below else height) * _DIAGRAM.imag
        )

    curve = [at(x) for x in sorted({*axis.outline(), *dict(stations)})]
    canvas.shade(curve)
    canvas.line([curve[0], curve[-1]], THIN)
    canvas.line(curve, MEDIUM)
    told = []
    for (_, before), (x, moment), (_, after) in zip(
        stations, stations[1:], stations[2:], strict=False
    ):
        turns = (moment - before) * (after - moment) <= 0
        if moment and (turns or any(force.x == x for force in span.forces)):
            value = formatter.number(moment, MOMENT)
            told.append(f"{value} at *x* = {formatter.result(x, LENGTH)}")
            canvas.line([complex(at(x).real), at(x)], DOTTED)
            spots = around(at(x), UP if at(x).imag > 0 else DOWN, gaps=(2.8, 6, 9))
            canvas.label(
                value if span.name(x) else told[-1], spots, SMALL, f"Also *M* = {told[-1]}"
            )
    if not depth:
        canvas.label("zero throughout", [Spot(curve[-1] / 2, UP)], SMALL)
    level = canvas.bounds().bottom - 2
    for name, x in span.points.items():
        foot = complex(at(x).real, level)
        canvas.guide(foot, complex(foot.real), DOTTED)
        canvas.label(point_label(name), around(foot, DOWN, gaps=(2, 12)), SMALL)
    caption = f"Bending moment{formatter.in_unit(MOMENT)}, sagging positive"
    if is_below:
        caption += ", drawn on the tension side"
    return canvas.figure(
        without_markup(f"{caption}: {'; '.join(told) or 'zero throughout'}."), caption
    )
