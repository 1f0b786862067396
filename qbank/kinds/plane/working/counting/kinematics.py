"""Stability and indeterminacy, from the exact rank of the conditions for moving without strain."""

from dataclasses import dataclass

from qbank.kinds.plane.model import Axis
from qbank.kinds.plane.working.exact_structure import ALONG, Bar, ExactStructure, Restraint
from qbank.working.exact import Exact
from qbank.working.linear import Echelon

Movement = tuple[str, Axis]
Condition = dict[Movement, Exact]


@dataclass(frozen=True)
class Rigidity:
    """Each condition matches one unknown force, and each that others imply is a redundant."""

    conditions: Echelon[Movement]
    redundants: int
    axial: int  # those of them that only pull on inextensible members, and so bend nothing

    @property
    def mechanisms(self) -> list[Condition]:
        return [self.conditions.mode(free) for free in self.conditions.free()]


def rigidity(model: ExactStructure, vertical: bool = False) -> Rigidity:
    """``vertical`` keeps a beam to its vertical plane."""
    conditions = Echelon(movements(model, vertical))

    def implied(rows: list[Condition]) -> int:
        rows = [{m: c for m, c in row.items() if c and m in conditions.order} for row in rows]
        return sum(not conditions.add(row) for row in rows if row)

    rigid_ends = [(bar, end) for bar in model.bars for end in bar.ends if not bar.hinged_at(end)]
    axial = implied(
        [holding(r) for r in model.restraints if r.stiffness is None]
        + [keeping_length(model, bar.ends) for bar in model.bars if bar.EA is None]
    )
    others = implied(
        [holding(r) for r in model.restraints if r.stiffness is not None]
        + [keeping_length(model, bar.ends) for bar in model.bars if bar.EA is not None]
        + [turning_with_chord(model, bar, end) for bar, end in rigid_ends]
    )
    return Rigidity(conditions, axial + others, axial)


def in_vertical_plane(model: ExactStructure) -> bool:
    """Whether this is a beam with nothing to push it horizontally."""
    return model.kind == "beam" and not model.pushed_sideways()


def movements(model: ExactStructure, vertical: bool = False) -> list[Movement]:
    """Every translation, and the rotation of every point that is not a hinge."""
    rigid = model.structure.rigid_joints()
    return [
        (point, axis)
        for point in model.points
        for axis in ALONG
        if (axis != "x" or not vertical) and (axis != "rotation" or point in rigid)
    ]


def free_movements(model: ExactStructure, inextensible: bool) -> list[Movement]:
    """Independent movements of the joints. Any others follow from these."""
    joints = model.structure.joints()
    # The first columns are the first to be tied to others: passing points, then later joints.
    ordered = sorted(movements(model), key=lambda movement: movement[0] not in joints)
    conditions = Echelon(reversed(ordered))
    for restraint in model.restraints:
        if restraint.stiffness is None:
            conditions.add(holding(restraint))
    for bar in model.bars if inextensible else ():
        conditions.add(keeping_length(model, bar.ends))
    return [movement for movement in reversed(conditions.free()) if movement[0] in joints]


def holding(restraint: Restraint) -> Condition:
    return {(restraint.point, axis): c for axis, c in zip(ALONG, restraint.direction, strict=True)}


def _projections(model: ExactStructure, ends: tuple[str, str]) -> tuple[Exact, Exact]:
    # Unlike the cosine and sine, these hold no square root.
    start, end = (model.points[point] for point in ends)
    return end.x - start.x, end.y - start.y


def keeping_length(model: ExactStructure, ends: tuple[str, str]) -> Condition:
    """The length times the extension, of a straight member with these ``ends``."""
    (a, b), (dx, dy) = ends, _projections(model, ends)
    return {(a, "x"): -dx, (a, "y"): -dy, (b, "x"): dx, (b, "y"): dy}


def turning_with_chord(model: ExactStructure, bar: Bar, end: str) -> Condition:
    """The length squared, times how far the joint at ``end`` turns beyond the bar's chord."""
    (a, b), (dx, dy) = bar.ends, _projections(model, bar.ends)
    chord: Condition = {(a, "x"): -dy, (a, "y"): dx, (b, "x"): dy, (b, "y"): -dx}
    return chord | {(end, "rotation"): dx * dx + dy * dy}
