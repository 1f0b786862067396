"""The equilibrium matrix, whose rank gives stability and indeterminacy.

It has a row for each equation of a joint and a column for each unknown force: each reaction, and
a member's axial force, shear and mid-length moment, less one for each hinged end. These three do
no work on each other's deformations, and stay distinct however short the member is. Moments are
divided by the size of the structure, so the entries are pure numbers and units cannot affect the
rank. A sliding joint adds a row, which says that its member has no such force at that end.
"""

from typing import Literal, NamedTuple

from msgspec import Struct

from qbank.kinds.plane.model import SlidingJoint, Structure
from qbank.numerics.elimination import Sparse
from qbank.numerics.vectors import Vector

# By which ends are hinged: how far each end is from where the shear causes no moment, in lengths.
LEVERS = {(False, False): (0.5, 0.5), (True, False): (0.0, 1.0), (False, True): (1.0, 0.0)}
Rows = tuple[int | None, int, int | None]  # a point's x, y and rotation equations


class MemberForce(Struct, frozen=True, gc=False):
    member: int
    action: Literal["axial", "shear", "moment"]


class Reaction(Struct, frozen=True, gc=False):
    point: str
    direction: Vector


class Equilibrium(NamedTuple):
    """The equations of equilibrium of the joints, with a column for each unknown force.

    The columns times the forces are the joint loads; a column times the movements is the
    deformation that its force works through.
    """

    rows: dict[str, Rows]
    equations: int
    unknowns: list[MemberForce | Reaction]
    columns: list[Sparse]
    size: float
    slides: dict[SlidingJoint, int]  # the row of each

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
    """The equations of equilibrium of a structure's joints.

    ``vertical`` keeps a beam to its vertical plane: nothing horizontal is counted.
    """
    size, rigid = structure.size, structure.rigid_joints()
    rows: dict[str, Rows] = {}
    count = 0
    for point in structure.points:
        y = count if vertical else count + 1
        rows[point] = (None if vertical else count, y, y + 1 if point in rigid else None)
        count = y + 1 + (point in rigid)
    sliding = (j for j in structure.sliding_joints() if j.release == "shear" or not vertical)
    slides = {joint: row for row, joint in enumerate(sliding, count)}
    unknowns: list[MemberForce | Reaction] = []
    columns: list[Sparse] = []
    for point, support in structure.supports.items():
        for unit in support.restraints():
            column = {}
            for row, share in zip(rows[point], unit, strict=True):
                if share and row is not None:
                    column[row] = -share
            # An unknown that enters no equation is none: the moment of a fixed support at a hinge.
            if column:
                unknowns.append(Reaction(point, unit))
                columns.append(column)
    for index, member in enumerate(structure.members):
        start, end = rows[member.start], rows[member.end]
        length, cos, sin = structure.line(member.start, member.end)
        if not vertical:
            unknowns.append(MemberForce(index, "axial"))
            columns.append(_opposed(start, end, cos, sin))
        if member.hinged in LEVERS:
            near, far = LEVERS[member.hinged]
            shear, moment = _opposed(start, end, sin, -cos), {}
            if near and start[2] is not None:
                shear[start[2]], moment[start[2]] = near * length / size, -1.0
            if far and end[2] is not None:
                shear[end[2]], moment[end[2]] = far * length / size, 1.0
            unknowns.append(MemberForce(index, "shear"))
            columns.append(shear)
            if near and far:
                unknowns.append(MemberForce(index, "moment"))
                columns.append(moment)
    for joint, row in slides.items():
        if (released := MemberForce(joint.member, joint.release)) in unknowns:
            columns[unknowns.index(released)][row] = 1.0
    return Equilibrium(rows, count + len(slides), unknowns, columns, size, slides)


def _opposed(start: Rows, end: Rows, x: float, y: float) -> Sparse:
    """A force at a member's end, and its opposite at the start."""
    (xa, ya, _), (xb, yb, _) = start, end
    if not x or xa is None or xb is None:
        return {ya: -y, yb: y}
    return {xa: -x, ya: -y, xb: x, yb: y} if y else {xa: -x, xb: x}
