"""What the key shows of a state of stress or strain, from the solver."""

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.stress.figure.mohr import Measure, mohr_figure
from qbank.kinds.stress.solver import StressQueries


def result_figures(
    solved: StressQueries, of_stress: bool, formatter: QuantityFormatter
) -> list[Figure]:
    """Mohr's circle of stress or of strain, unless it is a single point."""
    measure = Measure.stress(formatter) if of_stress else Measure.strain(formatter)
    tensor = solved.stresses if of_stress else solved.strains
    if not tensor.clean(abs(tensor.deviator)):
        return []
    return [mohr_figure(tensor.mean / measure.size, tensor.deviator / measure.size, measure)]
