"""The whole deflected shape of a truss or frame, fitted together from its members' strains."""

from typing import NamedTuple

from qbank.kinds.plane.working.counting.kinematics import (
    Movement,
    holding,
    keeping_length,
    movements,
    turning_with_chord,
)
from qbank.kinds.plane.working.exact_structure import Bar
from qbank.kinds.plane.working.statics.forces import Forces
from qbank.working.exact import ZERO, Exact, total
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
    bows = [_bow(forces, bar) for bar in model.bars]
    for bar, bow in zip(model.bars, bows, strict=True):
        fitted.add(keeping_length(model, bar.ends), -bar.length * _extension(forces, bar))
        for end, piece, x in ((bar.start, bow[0], ZERO), (bar.end, bow[-1], bar.length)):
            if not bar.hinged_at(end):
                slope = piece.curve.derivative()(x)
                fitted.add(turning_with_chord(model, bar, end), -(bar.length**2) * slope)
    joints = fitted.solution()
    members = []
    for bar, bow in zip(model.bars, bows, strict=True):
        near, far = (
            joints[end, "y"] * bar.cosine - joints[end, "x"] * bar.sine for end in bar.ends
        )
        members.append(_plus(bow, Polynomial.of(near, (far - near) / bar.length)))
    return Shape(joints, members)


def _extension(forces: Forces, bar: Bar) -> Exact:
    misfit = total(stretch.size for stretch in forces.model.stretches if stretch.bar is bar)
    return misfit + forces.mean_tension(bar) * bar.length / bar.EA if bar.EA else misfit


def _bow(forces: Forces, bar: Bar) -> list[DiagramPiece]:
    """The deflection from the chord."""
    if forces.model.kind == "truss":
        return [DiagramPiece(ZERO, bar.length, Polynomial())]
    line = forces.member(bar, bar.start)
    bent = (Bracket(size / bar.EI, at, power + 2) for size, at, power in line.brackets)
    pieces = from_brackets(bent, line.stations)
    return _plus(pieces, Polynomial.of(ZERO, -pieces[-1].curve(bar.length) / bar.length))


def _plus(pieces: list[DiagramPiece], line: Polynomial) -> list[DiagramPiece]:
    return [piece._replace(curve=piece.curve + line) for piece in pieces]
