"""What the key shows of a vibration, from the solver."""

from dataclasses import replace

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.plane.figure.displaced_shapes import deflected_figure
from qbank.kinds.plane.model import Structure
from qbank.kinds.plane.solver.force_method import solve
from qbank.kinds.vibration.model import carrying
from qbank.kinds.vibration.solver import NaturalMode

_CAPTION = "First mode of vibration, shown dashed"


def mode_figure(structure: Structure, mode: NaturalMode, formatter: QuantityFormatter) -> Figure:
    """The shape of a mode, which is the deflection under its inertia forces."""
    solution = solve(carrying(structure, *mode.inertia))
    bending = () if structure.kind == "truss" else range(len(structure.members))
    bends = [solution.member(index).deflection for index in bending]
    figure = deflected_figure(structure, solution.by_point(), bends, formatter)
    return replace(figure, alt=figure.alt.replace(figure.caption, _CAPTION), caption=_CAPTION)
