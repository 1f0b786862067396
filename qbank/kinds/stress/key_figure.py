"""What the key shows of a state of stress or strain, from the solver."""

from collections.abc import Sequence

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.stress.figure.mohr import Measure, mohr_figure
from qbank.kinds.stress.solver.plane import StressQueries


def result_figures(
    solved: StressQueries,
    of_stress: bool,
    formatter: QuantityFormatter,
    planes: Sequence[float] = (),
) -> list[Figure]:
    """Mohr's circle of stress or of strain, unless it is a single point.

    ``planes`` are those to mark, in degrees anticlockwise from x.
    """
    measure = Measure.stress(formatter) if of_stress else Measure.strain(formatter)
    tensor = solved.stresses if of_stress else solved.strains
    if not tensor.clean(abs(tensor.deviator)):
        return []
    centre, deviator = tensor.mean / measure.size, tensor.deviator / measure.size
    return [mohr_figure(centre, deviator, measure, planes)]
