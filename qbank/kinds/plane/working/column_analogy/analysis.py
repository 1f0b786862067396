"""The column analogy: the fixing moments of one span, as the stresses in a short column."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from qbank.kinds.plane.working.displacements.spans import acting
from qbank.kinds.plane.working.exact_structure import ExactStructure, Restraint
from qbank.kinds.plane.working.statics.equilibrium import balance
from qbank.kinds.plane.working.statics.forces import Forces
from qbank.working import calculation
from qbank.working.calculation import Calculation
from qbank.working.exact import ONE, ZERO, Exact, total
from qbank.working.linear import Term, Unknown
from qbank.working.piecewise import DiagramPiece, merged
from qbank.working.polynomial import Polynomial
from qbank.working.sums import sum_of


class Strip(NamedTuple):
    """A part of the column's section with one width, which is 1/EI times the reference EI."""

    start: Exact
    end: Exact
    width: Exact

    @property
    def length(self) -> Exact:
        return self.end - self.start

    @property
    def area(self) -> Exact:
        return self.length * self.width

    @property
    def centre(self) -> Exact:
        return (self.start + self.end) / 2

    def second_moment(self, about: Exact) -> tuple[Term, Term]:
        """Its second moment about its own middle, and what the parallel-axis theorem adds."""
        own = Term((self.width, self.length), divisor=12, power=3)
        return own, Term((self.area, self.centre - about), power=2)


@dataclass(frozen=True, eq=False)
class AnalogousColumn:
    model: ExactStructure

    @cached_property
    def ends(self) -> dict[str, Exact]:
        """The two supports, each with its x."""
        return {r.point: self.model.points[r.point].x for r in acting(self.model)}

    @cached_property
    def walls(self) -> list[Restraint]:
        return [restraint for restraint in self.model.restraints if restraint.direction.rotation]

    @cached_property
    def hinge(self) -> str | None:
        """A simple support, where the column has an infinite area."""
        return next((p for p in self.ends if all(p != wall.point for wall in self.walls)), None)

    @cached_property
    def free(self) -> Forces:
        """The span, simply supported."""
        return balance(self.model, {wall.reaction: ZERO for wall in self.walls})

    @cached_property
    def pieces(self) -> list[tuple[DiagramPiece, Exact]]:
        """The free moment within the span, with the width of the column under each piece."""
        (first, last), line = self.ends.values(), self.free.beam
        reference = self.model.reference("EI")[0]
        inside = (piece for piece in line.moment if first <= piece.start < last)
        return [(piece, reference / line.bar_at(piece.start).EI) for piece in inside]

    @cached_property
    def strips(self) -> list[Strip]:
        return merged(Strip(piece.start, piece.end, width) for piece, width in self.pieces)

    @cached_property
    def area(self) -> Calculation:
        return sum_of(Term((strip.length, strip.width)) for strip in self.strips)

    @cached_property
    def centroid(self) -> Exact:
        if self.hinge:
            return self.ends[self.hinge]
        return total(strip.area * strip.centre for strip in self.strips) / self.area.exact

    @cached_property
    def second_moment(self) -> Calculation:
        return sum_of(term for strip in self.strips for term in strip.second_moment(self.centroid))

    @property
    def arm(self) -> Polynomial:
        return Polynomial.of(-self.centroid, ONE)

    def shares(self, weight: Polynomial) -> list[Exact]:
        """The integral of the load on the column times ``weight``, piece by piece."""
        return [(p.curve * weight).integral(p.start, p.end) * width for p, width in self.pieces]

    @cached_property
    def load(self) -> Exact:
        return total(self.shares(Polynomial.of(ONE)))

    @cached_property
    def moment(self) -> Exact:
        return total(self.shares(self.arm))

    def stress(self, point: str) -> Calculation:
        """What the fixing takes off the free moment."""
        moment = sum_of([Term((self.moment, self.arm(self.ends[point])))])
        direct = calculation.number(0 if self.hinge else self.load) / self.area.exact
        return calculation.total([direct, moment / self.second_moment.exact])

    def couples(self) -> dict[Unknown, Exact]:
        """Each wall's anticlockwise reaction."""
        left = next(iter(self.ends))
        signs = {wall: 1 if wall.point == left else -1 for wall in self.walls}
        return {wall.reaction: self.stress(wall.point).exact * sign for wall, sign in signs.items()}
