"""Counts by rank. They hold for unstable structures too, where the usual formulas mislead."""

import numpy as np

from qbank.mechanics.equilibrium import AXES, ROTATION, MemberForce, equilibrium
from qbank.mechanics.structure import Structure, Vector


def static_indeterminacy(structure: Structure, vertical: bool = False) -> int:
    """The number of independent redundants."""
    system = equilibrium(structure, vertical)
    return len(system.unknowns) - system.rank()


def mechanisms(structure: Structure) -> int:
    """The number of independent ways to move without strain."""
    system = equilibrium(structure)
    return len(system.rows) - system.rank()


def kinematic_indeterminacy(structure: Structure, inextensible: bool = False) -> int:
    """The number of independent joint movements."""
    system = equilibrium(structure)
    constraints = [
        column
        for column, unknown in enumerate(system.unknowns)
        if (
            inextensible and unknown.action == "axial"
            if isinstance(unknown, MemberForce)
            else structure.supports[unknown.point].type != "spring"
        )
    ]
    movements = len(system.rows) - system.rank(constraints)
    if structure.kind != "truss":
        movements += sum(sum(member.hinged) for member in structure.members)
    # A point part-way along a beam's span is no joint.
    passing = len(structure.points) - len(structure.joints())
    return movements - passing * (2 if inextensible else 3)


def mechanism_shapes(structure: Structure, vertical: bool = False) -> list[dict[str, Vector]]:
    """How each point moves in each independent mechanism, to an arbitrary scale."""
    system = equilibrium(structure, vertical)
    modes = np.linalg.svd(system.matrix)[0][:, system.rank() :].T
    shapes = []
    for mode in modes:
        movement = {
            (point, axis): float(mode[row]) / (system.size if axis == ROTATION else 1)
            for (point, axis), row in system.rows.items()
            if abs(mode[row]) > 1e-7
        }
        shapes.append(
            {
                point: Vector(*(movement.get((point, axis), 0.0) for axis in AXES))
                for point in structure.points
            }
        )
    return shapes
