"""Stability and indeterminacy, from the exact rank of the conditions for moving without strain."""

from dataclasses import dataclass

from qbank.kinds.plane.model import Axis, Release
from qbank.kinds.plane.working.exact_structure import (
    ALONG,
    Bar,
    Direction,
    ExactStructure,
    Restraint,
)
from qbank.working.exact import ONE, ZERO, Exact
from qbank.working.linear import Echelon

# A joint and an axis; or, for how far an end slides times its member's length, "C-D" and a release.
Movement = tuple[str, Axis | Release]
Condition = dict[Movement, Exact]


@dataclass(frozen=True)
class Rigidity:
    """Each condition matches one unknown force, and each that others imply is a redundant."""

    conditions: Echelon[Movement]
    redundants: int
    axial: (
        int  # those of them that act only on inextensible and rigid members, and so strain nothing
    )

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
        + [turning_with_chord(model, bar, end) for bar, end in rigid_ends if bar.is_rigid]
    )
    others = implied(
        [holding(r) for r in model.restraints if r.stiffness is not None]
        + [keeping_length(model, bar.ends) for bar in model.bars if bar.EA is not None]
        + [turning_with_chord(model, bar, end) for bar, end in rigid_ends if not bar.is_rigid]
    )
    return Rigidity(conditions, axial + others, axial)


def in_vertical_plane(model: ExactStructure) -> bool:
    """Whether this is a beam with nothing to push it horizontally."""
    return model.kind == "beam" and not model.pushed_sideways()


def movements(model: ExactStructure, vertical: bool = False) -> list[Movement]:
    """Every translation, the rotation of every point that is not a hinge, and every slide."""
    rigid = model.structure.rigid_joints()
    slides: list[Movement] = [
        ("-".join(ends), release)
        for ends, release in model.slides.items()
        if release == "shear" or not vertical
    ]
    return slides + [
        (point, axis)
        for point in model.points
        for axis in ALONG
        if (axis != "x" or not vertical) and (axis != "rotation" or point in rigid)
    ]


def free_movements(model: ExactStructure, inextensible: bool) -> list[Movement]:
    """Independent movements of the joints. Any others follow from these."""
    joints = [*model.structure.joints(), *map("-".join, model.slides)]
    # The first columns are the first to be tied to others: passing points, then later joints.
    ordered = sorted(movements(model), key=lambda movement: movement[0] not in joints)
    conditions = Echelon(reversed(ordered))
    for restraint in model.restraints:
        if restraint.stiffness is None:
            conditions.add(holding(restraint))
    for bar in model.bars:
        if inextensible or bar.is_rigid:
            conditions.add(keeping_length(model, bar.ends))
        for end in bar.ends:
            if bar.is_rigid and not bar.hinged_at(end):
                conditions.add(turning_with_chord(model, bar, end))
    return [movement for movement in reversed(conditions.free()) if movement[0] in joints]


def holding(restraint: Restraint) -> Condition:
    return {(restraint.point, axis): c for axis, c in zip(ALONG, restraint.direction, strict=True)}


def _projections(model: ExactStructure, ends: tuple[str, str]) -> tuple[Exact, Exact]:
    # Unlike the cosine and sine, these hold no square root.
    start, end = (model.points[point] for point in ends)
    return end.x - start.x, end.y - start.y


def _sliding(model: ExactStructure, ends: tuple[str, str], release: Release) -> Condition:
    """The length times how far a member's start slides beyond its end, along or across it."""
    signs = {ends: ONE, ends[::-1]: -ONE}
    return {
        ("-".join(end), release): sign
        for end, sign in signs.items()
        if model.slides.get(end) == release
    }


def keeping_length(model: ExactStructure, ends: tuple[str, str]) -> Condition:
    """The length times the extension, of a straight member with these ``ends``."""
    (a, b), (dx, dy) = ends, _projections(model, ends)
    joints: Condition = {(a, "x"): -dx, (a, "y"): -dy, (b, "x"): dx, (b, "y"): dy}
    return joints | {key: -sign for key, sign in _sliding(model, ends, "axial").items()}


def turning_with_chord(model: ExactStructure, bar: Bar, end: str) -> Condition:
    """The length squared, times how far the joint at ``end`` turns beyond the bar's chord."""
    (a, b), (dx, dy) = bar.ends, _projections(model, bar.ends)
    chord: Condition = {(a, "x"): -dy, (a, "y"): dx, (b, "x"): dy, (b, "y"): -dx}
    return chord | _sliding(model, bar.ends, "shear") | {(end, "rotation"): dx * dx + dy * dy}


def end_movement(model: ExactStructure, moved: Condition, bar: Bar, near: str) -> Direction:
    """How far one end of a bar moves: with its joint, and by any slide."""
    x, y = (moved.get((near, axis), ZERO) for axis in list(ALONG)[:2])
    if release := model.slides.get((near, bar.far(near))):
        slide = moved.get((f"{near}-{bar.far(near)}", release), ZERO) / bar.length
        along = (bar.cosine, bar.sine) if release == "axial" else (-bar.sine, bar.cosine)
        x, y = x + slide * along[0], y + slide * along[1]
    return Direction(x, y)
