"""The slope and deflection of a beam at any place, by a method that takes one place at a time."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

from qbank.kinds.plane.working.deflections.segments import BeamSegment, hinges, segments, walls
from qbank.kinds.plane.working.exact_structure import AppliedForce, Bar, Restraint
from qbank.kinds.plane.working.statics.forces import Forces
from qbank.working.calculation import Calculation
from qbank.working.exact import Exact
from qbank.working.piecewise import DiagramPiece
from qbank.working.polynomial import Polynomial


@dataclass(frozen=True, eq=False)
class BeamDeflections(ABC):
    """Every movement is multiplied by ``EI``, a reference stiffness."""

    forces: Forces

    @abstractmethod
    def slope(self, x: Exact, side: str) -> Exact:
        """The anticlockwise slope, just to the "left" or "right" of ``x``."""

    @abstractmethod
    def deflection(self, x: Exact) -> Exact:
        """The upward deflection."""

    def at(self, action: AppliedForce) -> Exact:
        """The upward or anticlockwise movement at the place of a unit action."""
        x = action.at.x
        return self.slope(x, self.side(action)) if action.direction.rotation else self.deflection(x)

    def side(self, action: AppliedForce) -> str:
        """The side of its place on which an action acts. That matters only at a hinge."""
        bar, x = action.host, action.at.x
        ends_here = isinstance(bar, Bar) and self.x_of(bar.end) == x
        return "left" if ends_here and self.is_hinge(x) else "right"

    @cached_property
    def EI(self) -> Exact:
        return self.forces.model.reference("EI")[0]

    def x_of(self, point: str) -> Exact:
        return self.forces.model.points[point].x

    def is_hinge(self, x: Exact) -> bool:
        return self.forces.beam.name_at(x) in hinges(self.forces.model)

    def is_wall(self, x: Exact) -> bool:
        return self.forces.beam.name_at(x) in walls(self.forces.model)

    def support_at(self, x: Exact) -> Restraint | None:
        """The support that holds the beam up there, if there is one."""
        upright = (each for each in self.forces.model.restraints if each.direction.y)
        return next((each for each in upright if self.x_of(each.point) == x), None)

    def rise(self, support: Restraint) -> Calculation:
        """How far a support moves upward. This alone is a real length."""
        return support.movement(self.forces.values[support.reaction])

    @cached_property
    def segments(self) -> list[BeamSegment]:
        return segments(self.forces.model)

    def segment_at(self, x: Exact, side: str | None = None) -> BeamSegment:
        """The earliest segment that reaches ``x``. At a hinge, ``side`` chooses."""
        reaching = [each for each in self.segments if each.start <= x <= each.end]
        if side and self.is_hinge(x):
            return next(each for each in reaching if (each.end == x) == (side == "left"))
        return reaching[0]

    @cached_property
    def curvature(self) -> list[DiagramPiece]:
        """The M/EI diagram, times ``EI``."""
        beam = self.forces.beam
        pairs = zip(beam.moment, beam.bars, strict=True)
        return [piece._replace(curve=piece.curve.times(self.EI / bar.EI)) for piece, bar in pairs]

    @cached_property
    def curve(self) -> list[DiagramPiece]:
        """The deflection all along, carried through each stretch from the values at its start."""
        pieces = []
        for start, end, curvature in self.curvature:
            slope = _integral(curvature, start, self.slope(start, "right"))
            pieces.append(DiagramPiece(start, end, _integral(slope, start, self.deflection(start))))
        return pieces


def _integral(curve: Polynomial, start: Exact, first: Exact) -> Polynomial:
    primitive = curve.antiderivative()
    return primitive + Polynomial.of(first - primitive(start))
