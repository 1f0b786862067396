"""An arch as a question shows it, and its reactions for the key."""

from collections.abc import Mapping
from itertools import pairwise

from qbank.drawing import symbols
from qbank.drawing.canvas import MEDIUM, Pen
from qbank.drawing.figure import NOT_TO_SCALE, Figure
from qbank.drawing.geometry import DOWN, LEFT, RIGHT, UP, unit_vector
from qbank.drawing.label_typesetting import SMALL
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.drawing.spots import beside
from qbank.kinds.arch_cable.axis import axis_of
from qbank.kinds.arch_cable.figure.descriptions import describe_arch, heat_note
from qbank.kinds.arch_cable.figure.schematic import Schematic, arch_schematic
from qbank.kinds.arch_cable.figure.sketch import Sketch
from qbank.kinds.arch_cable.model import Arch
from qbank.numerics.vectors import Vector
from qbank.units import FORCE

RIB = Pen(2.4)


def arch_figure(
    arch: Arch, formatter: QuantityFormatter, hide: frozenset[str] = frozenset()
) -> Figure:
    axis = axis_of(arch.shape, arch.span.length, arch.rises)
    top = arch.span.x(axis.crown)
    sketch = _rib(arch, arch_schematic(arch, top), formatter, hide)
    _draw_supports(sketch, arch)
    if "dimensions" not in hide:
        # Between unequal springings, finding the crown is part of the question.
        sketch.dimension_widths(without=top if arch.step else None)
        crown = sketch.at(top)
        sketch.dimension_height(sketch.ends[1], crown, arch.rises[1], RIGHT)
        if arch.step:
            sketch.dimension_height(sketch.ends[0], crown, arch.rises[0], LEFT)
    if arch.heat and "loads" not in hide:
        sketch.canvas.footnote(heat_note(arch.heat, formatter, bool(arch.tie)))
    return sketch.canvas.figure(describe_arch(arch, top, formatter, hide), NOT_TO_SCALE)


def _draw_supports(sketch: Sketch, arch: Arch) -> None:
    canvas, curve = sketch.canvas, sketch.curve
    if arch.is_fixed:
        for end, inside in ((curve[0], curve[1]), (curve[-1], curve[-2])):
            symbols.fixed(canvas, end, unit_vector(end - inside))
        return
    symbols.pin(canvas, curve[0], DOWN)
    (symbols.roller if arch.tie else symbols.pin)(canvas, curve[-1], DOWN)
    if arch.tie:
        canvas.label("tie", beside(*sketch.ends, UP), SMALL)


def _rib(
    arch: Arch, shape: Schematic, formatter: QuantityFormatter, hide: frozenset[str]
) -> Sketch:
    span = arch.span
    sketch = Sketch(span, shape, formatter, is_round=arch.shape == "circular")
    sketch.canvas.line(sketch.curve, RIB)
    if arch.tie:
        sketch.canvas.line(sketch.ends, MEDIUM)
    pinned = () if arch.is_fixed else span.supports
    hinges = [span.x(name) for name in (*pinned, arch.hinge) if name]

    def touch(x: float) -> float:
        before, after = next(
            pair for pair in pairwise(sketch.curve) if pair[1].real >= sketch.at(x).real - 1e-6
        )
        slant = max(unit_vector(after - before).real, 0.4)
        return symbols.HINGE_RADIUS + 0.4 if x in hinges else RIB.width / 2 / slant

    if "loads" not in hide:
        sketch.draw_spreads(clearance=8)
        sketch.draw_forces(UP, touch)
    if "labels" not in hide:
        sketch.name_points(DOWN, dot=2.1)
    for x in hinges:
        symbols.hinge(sketch.canvas, sketch.at(x))
    return sketch


def reactions_figure(
    arch: Arch, reactions: Mapping[str, Vector], thrust: float, formatter: QuantityFormatter
) -> Figure:
    """The arch in its true shape, with the force of each support on it."""
    axis = axis_of(arch.shape, arch.span.length, arch.rises)
    sketch = _rib(arch, Schematic(lambda x: x, axis.height, axis.outline()), formatter, frozenset())
    told = sketch.draw_reactions(reactions)
    if arch.tie:
        force = (
            f"{formatter.result(abs(thrust), FORCE)} {'compression' if thrust < 0 else 'tension'}"
        )
        sketch.canvas.label(force, beside(*sketch.ends, DOWN))
        told += f" The tie carries {force}."
    return sketch.canvas.figure(told, "Reactions")
