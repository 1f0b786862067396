"""The whole deflected shape of a truss or frame, fitted together from its members' strains."""

from typing import NamedTuple

from qbank.kinds.plane.working.counting.kinematics import (
    Movement,
    end_movement,
    holding,
    keeping_length,
    movements,
    turning_with_chord,
)
from qbank.kinds.plane.working.exact_structure import AppliedForce, Bar, Direction, Point
from qbank.kinds.plane.working.statics.diagrams import MemberDiagrams
from qbank.kinds.plane.working.statics.forces import Forces
from qbank.kinds.plane.working.unit_load.virtual_work import unit_load
from qbank.working.exact import ONE, ZERO, Exact, total
from qbank.working.linear import Echelon
from qbank.working.piecewise import Bracket, DiagramPiece, from_brackets
from qbank.working.polynomial import Polynomial


class Shape(NamedTuple):
    joints: dict[Movement, Exact]
    members: list[list[DiagramPiece]]  # each one's movement square to itself, from its start


def shape(forces: Forces) -> Shape:
    model = forces.model
    fitted = Echelon(movements(model))
    for restraint in model.restraints:
        moved = restraint.movement(forces.values[restraint.reaction])
        fitted.add(holding(restraint), -moved.exact)
    bows = [_bow(forces, bar, bar.start) for bar in model.bars]
    for bar, bow in zip(model.bars, bows, strict=True):
        fitted.add(keeping_length(model, bar.ends), -bar.length * _extension(forces, bar))
        for end, piece, x in ((bar.start, bow[0], ZERO), (bar.end, bow[-1], bar.length)):
            if not bar.hinged_at(end):
                slope = piece.curve.derivative()(x)
                fitted.add(turning_with_chord(model, bar, end), -(bar.length**2) * slope)
    joints = fitted.solution()
    members = []
    for bar, bow in zip(model.bars, bows, strict=True):
        shifts = (end_movement(model, joints, bar, end) for end in bar.ends)
        near, far = (each.y * bar.cosine - each.x * bar.sine for each in shifts)
        members.append(_plus(bow, Polynomial.of(near, (far - near) / bar.length)))
    return Shape(joints, members)


def _extension(forces: Forces, bar: Bar) -> Exact:
    misfit = total(stretch.size for stretch in forces.model.stretches if stretch.bar is bar)
    return misfit + forces.mean_tension(bar) * bar.length / bar.EA if bar.EA else misfit


def square_unit_loads(line: MemberDiagrams) -> list[AppliedForce]:
    """A unit load square to a member at each end: upward, or to the left of an upright line."""
    (x, y, _), [bar] = line.direction, line.bars
    way = Direction(y, -x) if x < 0 else Direction(-y, x)
    far = Point(line.origin.x + x * bar.length, line.origin.y + y * bar.length)
    return [AppliedForce(bar, at, way, ONE) for at in (line.origin, far)]


def member_deflection(forces: Forces, line: MemberDiagrams) -> list[DiagramPiece]:
    """The movement of a frame's member square to itself, the way of ``square_unit_loads``."""
    [bar], sign = line.bars, -ONE if line.direction.x < 0 else ONE
    near, far = (unit_load(forces, action).total for action in square_unit_loads(line))
    bow = _bow(forces, bar, line.names[0][0])
    seen = [piece._replace(curve=piece.curve.times(sign)) for piece in bow]
    return _plus(seen, Polynomial.of(near, (far - near) / bar.length))


def _bow(forces: Forces, bar: Bar, near: str) -> list[DiagramPiece]:
    """The deflection from the chord, by the distance from one end."""
    if forces.model.kind == "truss":
        return [DiagramPiece(ZERO, bar.length, Polynomial())]
    line, curvature = forces.member(bar, near), forces.model.curvature(bar)
    bent = [Bracket(curvature if near == bar.start else -curvature, ZERO, 2)]
    if not bar.is_rigid:
        bent += [Bracket(size / bar.EI, at, power + 2) for size, at, power in line.brackets]
    pieces = from_brackets(bent, line.stations)
    return _plus(pieces, Polynomial.of(ZERO, -pieces[-1].curve(bar.length) / bar.length))


def _plus(pieces: list[DiagramPiece], line: Polynomial) -> list[DiagramPiece]:
    return [piece._replace(curve=piece.curve + line) for piece in pieces]
