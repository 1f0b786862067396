"""What the key shows of a section, from the solver."""

from collections.abc import Sequence

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.section.figure import diagrams
from qbank.kinds.section.model import BENDING_QUERIES, SHEAR_QUERIES, WITH_DIRECT_STRESS
from qbank.kinds.section.solver.queries import SectionQueries
from qbank.query import Query


def result_figures(
    solved: SectionQueries, asked: Sequence[Query], formatter: QuantityFormatter
) -> list[Figure]:
    section, names, drawn = solved.section, {query.name for query in asked}, []
    if not names.isdisjoint(BENDING_QUERIES):
        with_direct = bool(solved.direct_stress) and not names.isdisjoint(WITH_DIRECT_STRESS)
        direct = solved.direct_stress if with_direct else 0.0
        field = diagrams.StressPlane(solved.centre, direct, solved.gradient)
        if solved.gradient.real:
            return [diagrams.neutral_axis_figure(section, field, formatter)]
        drawn += diagrams.normal_diagrams(section, field)
    if not names.isdisjoint(SHEAR_QUERIES):
        peak = solved.profiles["x"].peak_shear_ratio.places[0]
        drawn.append(diagrams.shear_diagram(section, solved.shear_stress, peak))
    if drawn:
        return [diagrams.stress_figure(section, solved.centre.imag, drawn, formatter)]
    major = solved.principal_angle() if solved.product_moment() else 0.0
    return [diagrams.axes_figure(section, solved.centre, major, formatter)] if names else []
