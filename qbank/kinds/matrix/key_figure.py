"""What the key shows of a structure with coordinates, from the solver."""

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.matrix.solver import CoordinateQueries
from qbank.kinds.plane import key_figure


def result_figures(solved: CoordinateQueries, formatter: QuantityFormatter) -> list[Figure]:
    """The diagrams under the loads. A term of a matrix has no diagram of its own."""
    return key_figure.result_figures(solved.solution, formatter)
