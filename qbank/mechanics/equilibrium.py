"""The equilibrium matrix, whose rank gives stability and indeterminacy.

It has a row for each equation of a joint and a column for each unknown force: each reaction, and
a member's axial force, shear and mid-length moment, less one for each hinged end. These three do
no work on each other's deformations, and stay distinct however short the member is. Moments are
divided by the size of the structure, so the entries are pure numbers and units cannot affect the
rank.
"""

from typing import Literal, NamedTuple

from qbank.mechanics.elimination import Sparse
from qbank.mechanics.structure import Structure, Vector

# By which ends are hinged: how far each end is from where the shear causes no moment, in lengths.
LEVERS = {(False, False): (0.5, 0.5), (True, False): (0.0, 1.0), (False, True): (1.0, 0.0)}


class MemberForce(NamedTuple):
    member: int
    action: Literal["axial", "shear", "moment"]


class Reaction(NamedTuple):
    point: str
    direction: Vector


class Equilibrium(NamedTuple):
    """The columns times the forces are the joint loads; a column times the movements is the
    deformation that its force works through."""

    rows: dict[str, tuple[int | None, int, int | None]]  # each point's x, y and rotation equations
    equations: int
    unknowns: list[MemberForce | Reaction]
    columns: list[Sparse]
    size: float

    def by_row(self, point: str, action: Vector) -> Sparse:
        """A force and couple at a point, as entries of the rows."""
        x, y, turn = self.rows[point]
        entries = {y: action.y} if action.y else {}
        if action.x and x is not None:
            entries[x] = action.x
        if action.rotation and turn is not None:
            entries[turn] = action.rotation / self.size
        return entries

    def by_point(self, movements: Sparse) -> dict[str, Vector]:
        """A movement for each row, as each point's displacement and rotation."""
        return {
            point: Vector(
                0.0 if x is None else movements.get(x, 0.0) + 0.0,
                movements.get(y, 0.0) + 0.0,
                0.0 if turn is None else movements.get(turn, 0.0) / self.size + 0.0,
            )
            for point, (x, y, turn) in self.rows.items()
        }


def equilibrium(structure: Structure, vertical: bool = False) -> Equilibrium:
    """``vertical`` keeps a beam to its vertical plane: nothing horizontal is counted."""
    size, rigid = structure.size, structure.rigid_joints()
    rows: dict[str, tuple[int | None, int, int | None]] = {}
    count = 0
    for point in structure.points:
        y = count if vertical else count + 1
        rows[point] = (None if vertical else count, y, y + 1 if point in rigid else None)
        count = y + 1 + (point in rigid)
    system = Equilibrium(rows, count, [], [], size)

    def add(unknown: MemberForce | Reaction, *entries: tuple[int | None, float]) -> None:
        # An unknown that enters no equation is none: the moment of a fixed support at a hinge.
        if column := {row: value for row, value in entries if value and row is not None}:
            system.unknowns.append(unknown)
            system.columns.append(column)

    for point, support in structure.supports.items():
        x, y, turn = rows[point]
        for unit in support.restraints():
            add(Reaction(point, unit), (x, -unit.x), (y, -unit.y), (turn, -unit.rotation))
    for index, member in enumerate(structure.members):
        (xa, ya, turn_a), (xb, yb, turn_b) = rows[member.start], rows[member.end]
        length, cos, sin = structure.line(member.start, member.end)
        if not vertical:
            add(MemberForce(index, "axial"), (xa, -cos), (ya, -sin), (xb, cos), (yb, sin))
        if member.hinged in LEVERS:
            near, far = LEVERS[member.hinged]
            moments = (turn_a, near * length / size), (turn_b, far * length / size)
            add(MemberForce(index, "shear"), (xa, -sin), (ya, cos), (xb, sin), (yb, -cos), *moments)
            if near and far:
                add(MemberForce(index, "moment"), (turn_a, -1.0), (turn_b, 1.0))
    return system
