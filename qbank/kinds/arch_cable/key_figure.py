"""What the key shows of an arch or a cable, from the solver."""

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.arch_cable.figure.arch import ArchMoments, moment_figure, reactions_figure
from qbank.kinds.arch_cable.figure.cable import result_figure
from qbank.kinds.arch_cable.solver.arch import ArchQueries
from qbank.kinds.arch_cable.solver.cable import CableQueries
from qbank.kinds.arch_cable.solver.statics import SpanQueries
from qbank.numerics.vectors import Vector


def arch_figures(solved: ArchQueries, formatter: QuantityFormatter) -> list[Figure]:
    """The reactions and the bending moment diagram, unless nothing loads the arch."""
    if not solved.force_scale:
        return []
    spread = solved.max_sagging() + solved.max_hogging()
    return [
        reactions_figure(solved.arch, _reactions(solved), formatter),
        moment_figure(solved.arch, ArchMoments(solved.moment, solved.stations, spread), formatter),
    ]


def cable_figures(solved: CableQueries, formatter: QuantityFormatter) -> list[Figure]:
    """The reactions and the dips, in one figure."""
    return [result_figure(solved.cable, solved.dips, _reactions(solved), formatter)]


def _reactions(solved: SpanQueries) -> dict[str, Vector]:
    return {name: solved.support_force(name) for name in solved.span.supports}
