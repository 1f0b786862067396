"""Counts by rank. They hold for unstable structures too, where the usual formulas mislead."""

import math

from qbank.kinds.plane.model import Structure
from qbank.kinds.plane.solver.equilibrium import MemberForce, equilibrium
from qbank.numerics.elimination import SINGULAR, Elimination
from qbank.numerics.vectors import Vector


def static_indeterminacy(structure: Structure, vertical: bool = False) -> int:
    """The number of independent redundants."""
    system = equilibrium(structure, vertical)
    return len(system.unknowns) - Elimination(system.columns).rank


def mechanisms(structure: Structure) -> int:
    """The number of independent ways to move without strain."""
    system = equilibrium(structure)
    return system.equations - Elimination(system.columns).rank


def kinematic_indeterminacy(structure: Structure, inextensible: bool = False) -> int:
    """The number of independent joint movements."""
    system = equilibrium(structure)
    constraints = [
        column
        for column, unknown in zip(system.columns, system.unknowns, strict=True)
        if (
            (inextensible and unknown.action == "axial")
            or structure.members[unknown.member].is_undeformable
            if isinstance(unknown, MemberForce)
            else structure.supports[unknown.point].type != "spring"
        )
    ]
    movements = system.equations - Elimination(constraints).rank
    flexible = [member for member in structure.members if not member.is_undeformable]
    if structure.kind != "truss":
        movements += sum(sum(member.hinged) for member in flexible)
    # A point part-way along a beam's span is no joint.
    passing = len({member.end for member in flexible} - set(structure.joints()))
    return movements - passing * (2 if inextensible else 3)


def mechanism_shapes(structure: Structure, vertical: bool = False) -> list[dict[str, Vector]]:
    """How each point moves in each independent mechanism, to an arbitrary scale."""
    system = equilibrium(structure, vertical)
    shapes = []
    for mode in Elimination(system.columns).left_null_vectors(system.equations):
        length = math.hypot(*mode.values())
        moving = {row: v / length for row, v in mode.items() if abs(v) > 100 * SINGULAR * length}
        shapes.append(system.by_point(moving))
    return shapes
