"""The equilibrium matrix, whose rank gives stability and indeterminacy.

It has a row for each equation of a joint and a column for each unknown force: a member's axial
force, its moment at each end that is not hinged, and each reaction. Moments are divided by the
size of the structure, so the entries are pure numbers and units cannot affect the rank.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qbank.mechanics.structure import Structure, Vector

Array = NDArray[np.float64]
AXES = X, Y, ROTATION = range(3)

# Geometry within this of a mechanism is a mechanism.
SINGULAR = 1e-9


class MemberForce(NamedTuple):
    member: int
    action: Literal["axial", "start", "end"]  # the last two: anticlockwise moments on the member


class Reaction(NamedTuple):
    point: str
    direction: Vector


@dataclass(frozen=True)
class Equilibrium:
    """``matrix @ forces = joint loads``; its transpose turns movements into deformations."""

    rows: dict[tuple[str, int], int]
    unknowns: list[MemberForce | Reaction]
    matrix: Array
    size: float

    def rank(self, columns: list[int] | None = None) -> int:
        matrix = self.matrix if columns is None else self.matrix[:, columns]
        return int((np.linalg.svd(matrix, compute_uv=False) > SINGULAR).sum()) if matrix.size else 0


def equilibrium(structure: Structure, vertical: bool = False) -> Equilibrium:
    """``vertical`` keeps a beam to its vertical plane: nothing horizontal is counted."""
    size = structure.size
    rigid = structure.rigid_joints()
    rows: dict[tuple[str, int], int] = {}
    for point in structure.points:
        for axis in AXES:
            if (axis != X or not vertical) and (axis != ROTATION or point in rigid):
                rows[point, axis] = len(rows)

    columns: dict[MemberForce | Reaction, dict[tuple[str, int], float]] = {}
    for index, member in enumerate(structure.members):
        a, b = member.start, member.end
        cosine, sine = structure.direction(a, b)
        pull = {(a, X): -cosine, (a, Y): -sine, (b, X): cosine, (b, Y): sine}
        columns[MemberForce(index, "axial")] = pull
        if not all(member.hinged):
            arm = size / structure.length(a, b)
            x, y = -sine * arm, cosine * arm
            shear = {(a, X): x, (a, Y): y, (b, X): -x, (b, Y): -y}
            if not member.hinged[0]:
                columns[MemberForce(index, "start")] = {**shear, (a, ROTATION): 1.0}
            if not member.hinged[1]:
                columns[MemberForce(index, "end")] = {**shear, (b, ROTATION): 1.0}
    for point, support in structure.supports.items():
        for direction in support.restraints():
            columns[Reaction(point, direction)] = {(point, n): -direction[n] for n in AXES}

    # An unknown that enters no equation is no unknown: the moment of a fixed support at a hinge.
    unknowns: list[MemberForce | Reaction] = []
    matrix = np.zeros((len(rows), len(columns)))
    for unknown, entries in columns.items():
        used = [(rows[row], value) for row, value in entries.items() if value and row in rows]
        for row, value in used:
            matrix[row, len(unknowns)] = value
        if used:
            unknowns.append(unknown)
    return Equilibrium(rows, unknowns, matrix[:, : len(unknowns)], size)
