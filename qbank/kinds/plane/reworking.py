"""A beam's or a member's diagram, worked again from a student's own reactions or support moments.

Wrong reactions seldom balance the loads, so the diagram depends on the end that it is worked from.
"""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from qbank.kinds.diagram import ModelDiagram
from qbank.kinds.plane.model import Structure
from qbank.numerics.piecewise import Piece, Piecewise, plus
from qbank.numerics.vectors import ROTATIONS, TRANSLATIONS, Vector, component
from qbank.query import Query

_UNITS = (Vector(x=1), Vector(y=1), Vector(rotation=1))

# The error in each reaction, by its support and the index of its component: x, y or rotation.
ReactionErrors = Mapping[tuple[str, int], float]


def reworked_curves(
    structure: Structure, diagram: ModelDiagram, errors: Mapping[Query, float]
) -> list[Piecewise]:
    """Each curve that follows from answers that are out by these ``errors``."""
    if diagram.plotted not in ("shear", "moment", "axial"):
        return []
    changes = list(_from_support_moments(structure, diagram, errors))
    given = _reaction_errors(structure, errors)
    if any(given.values()):
        for reactions in (_balanced(structure, given), given):
            for from_start in (True, False):
                changes += _from_reactions(structure, diagram, reactions, from_start)
    return [plus(diagram.curve, change) for change in dict.fromkeys(changes)]


def _point(structure: Structure, place: object) -> str | None:
    named = (name for name, (x, _) in structure.points.items() if place in (name, x))
    return next(named, None)


def _reaction_errors(structure: Structure, errors: Mapping[Query, float]) -> ReactionErrors:
    found = {}
    for (name, args), error in errors.items():
        is_component = len(args) == 2 and args[1] in (*TRANSLATIONS, *ROTATIONS)
        if name == "reaction" and is_component and (point := _point(structure, args[0])):
            for axis, unit in enumerate(_UNITS):
                if sense := component(unit, str(args[1])):
                    found[point, axis] = sense * error
    return found


def _balanced(structure: Structure, given: ReactionErrors) -> ReactionErrors:
    """The errors, with that of a last reaction that the student would find by summing forces."""
    balanced = dict(given)
    for axis in (0, 1):
        unasked = [
            point
            for point, support in structure.supports.items()
            if (point, axis) not in given and any(each[axis] for each in support.restraints())
        ]
        if len(unasked) == 1:
            balanced[unasked[0], axis] = -sum(e for (_, of), e in given.items() if of == axis)
    return balanced


def _from_reactions(
    structure: Structure, diagram: ModelDiagram, errors: ReactionErrors, from_start: bool
) -> Iterator[Piecewise]:
    """The change in the diagram, from the free body on one side of each section."""
    line = diagram.line
    along = (line.end - line.start) / abs(line.end - line.start)
    sign, pieces = 1 if from_start else -1, []
    for start, end, _ in line.curve.pieces:
        body = _free_body(structure, line.member, (start + end) / 2, from_start)
        if body is None:
            return
        section = line.start + along * (start - line.curve.start)
        force, couple = 0j, 0.0  # on the free body; the couple is anticlockwise, about ``section``
        for (point, axis), error in errors.items():
            if point in body:
                push = error * complex(*_UNITS[axis][:2])
                arm = complex(*structure.points[point]) - section
                force += push
                couple += (arm.conjugate() * push).imag + error * _UNITS[axis].rotation
        local = sign * force / along
        sagging = -1 if line.is_mirrored else 1
        polynomials = {
            "shear": (local.imag,),
            "axial": (-local.real,),
            "moment": (-sagging * sign * couple, sagging * local.imag),
        }
        pieces.append(Piece(start, end, polynomials[diagram.plotted]))
    yield Piecewise(tuple(pieces))


def _free_body(structure: Structure, member: str, x: float, from_start: bool) -> set[str] | None:
    """The points on one side of a cut; None if the member is in a closed ring."""
    if not member:
        return {name for name, (at, _) in structure.points.items() if (at < x) == from_start}
    near, far = structure.ends(member)[:: 1 if from_start else -1]
    links = [{m.start, m.end} for m in structure.members if {m.start, m.end} != {near, far}]
    body = {near}
    while reached := {point for link in links if link & body for point in link - body}:
        body |= reached
    return None if far in body else body


def _from_support_moments(
    structure: Structure, diagram: ModelDiagram, errors: Mapping[Query, float]
) -> Iterator[Piecewise]:
    """The change in a beam's diagram from wrong support moments: straight over each span."""
    at_supports = {
        point: error
        for (name, args), error in errors.items()
        if name == "moment" and len(args) == 1
        if (point := _point(structure, args[0])) in structure.supports
    }
    if structure.kind != "beam" or diagram.plotted == "axial" or not any(at_supports.values()):
        return
    knots = [(structure.points[p][0], at_supports.get(p, 0.0)) for p in structure.joints()]
    pieces = []
    for (left, first), (right, last) in pairwise(knots):
        slope = (last - first) / (right - left)
        line = (first, slope) if diagram.plotted == "moment" else (slope,)
        pieces.append(Piece(left, right, line))
    yield Piecewise(tuple(pieces))
