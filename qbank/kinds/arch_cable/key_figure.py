"""What the key shows of an arch or a cable, from the solver."""

from collections.abc import Sequence

from qbank.drawing.diagrams import diagram_figure
from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.arch_cable.figure.arch import reactions_figure
from qbank.kinds.arch_cable.figure.cable import result_figure
from qbank.kinds.arch_cable.figure.descriptions import place_name
from qbank.kinds.arch_cable.figure.span_diagrams import SpanCurve, curve_figure, moment_figure
from qbank.kinds.arch_cable.model import EFFECTS
from qbank.kinds.arch_cable.solver.arch import ArchQueries
from qbank.kinds.arch_cable.solver.cable import CableQueries
from qbank.kinds.arch_cable.solver.statics import SpanQueries
from qbank.numerics.vectors import Vector
from qbank.query import Query
from qbank.units import LENGTH, NUMBER


def arch_figures(solved: ArchQueries, formatter: QuantityFormatter) -> list[Figure]:
    """The reactions and the bending moment diagram, unless nothing loads the arch."""
    if not solved.force_scale:
        return []
    return [
        reactions_figure(solved.arch, _reactions(solved), solved.thrust(), formatter),
        moment_figure(solved.arch, solved.moment, solved.stations, formatter),
    ]


def influence_figures(
    solved: ArchQueries, asked: Sequence[Query], formatter: QuantityFormatter
) -> list[Figure]:
    """Each influence line that a query reads."""
    read = (query.args for query in asked if query.name.startswith("influence"))
    lines = dict.fromkeys((str(effect), solved.span.x(place)) for effect, place, *_ in read)
    return [_influence_figure(solved, effect, section, formatter) for effect, section in lines]


def _influence_figure(
    solved: ArchQueries, effect: str, section: float, formatter: QuantityFormatter
) -> Figure:
    span, (letter, name) = solved.span, EFFECTS[effect]
    symbol, dimension = f"*{letter}*", LENGTH if effect == "moment" else NUMBER
    caption = f"Influence line for {name} at {place_name(span, section, formatter)}"
    if solved.arch.is_determinate:
        line = solved.straight_influence_line(effect, section)
        return diagram_figure(line, formatter, dimension, symbol, caption, span.points, True)
    named = {*span.points.values(), section}
    ordinates = dict.fromkeys(
        (x, solved.influence(effect, section, x, side))
        for x in sorted({*map(span.x, solved.axis.outline(32)), *named})
        for side in (("left", "right") if x == section else ("left",))
    )
    curve = SpanCurve(symbol, dimension, [*ordinates], [at for at in ordinates if at[0] in named])
    return curve_figure(span, curve, formatter, caption + formatter.in_unit(dimension))


def cable_figures(solved: CableQueries, formatter: QuantityFormatter) -> list[Figure]:
    """The reactions and the dips, in one figure."""
    return [result_figure(solved.cable, solved.dips, _reactions(solved), formatter)]


def _reactions(solved: SpanQueries) -> dict[str, Vector]:
    return {name: solved.support_force(name) for name in solved.span.supports}
