"""A beam's shear from the area of its load diagram, and its moment from the area of the shear."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import pairwise

from qbank.kinds.plane.working.statics.diagrams import MemberDiagrams
from qbank.kinds.plane.working.statics.forces import Forces
from qbank.working.exact import ONE, ZERO, Exact, total
from qbank.working.piecewise import Diagram, DiagramPiece
from qbank.working.polynomial import Polynomial


@dataclass(frozen=True, eq=False)
class DiagramsByAreas(MemberDiagrams):
    """The diagrams of a beam, each carried from the left by the area of the one before."""

    @cached_property
    def load(self) -> list[DiagramPiece]:
        """The downward load per unit of length."""
        pieces = []
        for start, end in pairwise(self.stations):
            curve = Polynomial()
            for patch in self.patches:
                near, far, first, last = self.laid_out(patch, -self.across(patch.direction))
                if near <= start < far:
                    rise = Polynomial.power((last - first) / (far - near), near, 1)
                    curve += Polynomial.of(first) + rise
            pieces.append(DiagramPiece(start, end, curve))
        return pieces

    def jumps(self, x: Exact, action: str) -> list[Exact]:
        """The upward forces at a place, for the "shear"; or its clockwise couples."""
        power = int(action == "shear")
        return [each.size for each in self.concentrated() if (each.at, each.power) == (x, power)]

    @cached_property
    def shear(self) -> list[DiagramPiece]:
        falls = [piece._replace(curve=piece.curve.times(-ONE)) for piece in self.load]
        return list(self._carried(falls, "shear"))

    @cached_property
    def moment(self) -> list[DiagramPiece]:
        return list(self._carried(self.shear, "moment"))

    def _carried(self, slope: Diagram, action: str) -> Iterator[DiagramPiece]:
        value = ZERO
        for start, end, curve in slope:
            area = curve.antiderivative()
            value += total(self.jumps(start, action))
            yield DiagramPiece(start, end, area + Polynomial.of(value - area(start)))
            value += area(end) - area(start)


@dataclass(frozen=True, eq=False)
class ForcesByAreas(Forces):
    @classmethod
    def of(cls, forces: Forces) -> "ForcesByAreas":
        return cls(*(getattr(forces, each.name) for each in fields(Forces)))

    @cached_property
    def beam(self) -> DiagramsByAreas:
        plain = super().beam
        return DiagramsByAreas(*(getattr(plain, each.name) for each in fields(MemberDiagrams)))
