"""What the key shows of a beam, truss or frame, from the solver."""

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.plane.figure.results import (
    beam_diagrams,
    frame_moments_figure,
    truss_forces_figure,
)
from qbank.kinds.plane.solver.solution import SolvedStructure


def result_figures(solution: SolvedStructure, formatter: QuantityFormatter) -> list[Figure]:
    structure = solution.structure
    if structure.kind == "beam":
        return beam_diagrams(structure, solution.beam.shear, solution.beam.moment, formatter)
    diagrams = [solution.member(index) for index in range(len(structure.members))]
    if structure.kind == "frame":
        return [
            frame_moments_figure(structure, [diagram.moment for diagram in diagrams], formatter)
        ]
    forces = {
        member.name: diagram.axial.at(0)
        for member, diagram in zip(structure.members, diagrams, strict=True)
    }
    return [truss_forces_figure(structure, forces, formatter)]
