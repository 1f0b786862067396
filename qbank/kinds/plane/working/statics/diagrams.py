"""Axial force, shear and bending moment along a straight line: a whole beam, or one member."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from qbank.kinds.plane.working.exact_structure import (
    AppliedForce,
    Bar,
    Direction,
    LinearLoad,
    Point,
)
from qbank.working.exact import Exact, distinct
from qbank.working.piecewise import Bracket, DiagramPiece, from_brackets


@dataclass(frozen=True, eq=False)
class MemberDiagrams:
    """The axial force, shear and moment along a beam or a member.

    Seen with x running to the right, sagging, tension and clockwise shear are positive.
    """

    bars: tuple[Bar, ...]
    origin: Point
    direction: Direction
    names: Sequence[tuple[str, Exact]]  # its points, in order, each with its x
    point_forces: tuple[AppliedForce, ...]  # all of known size
    patches: tuple[LinearLoad, ...]

    def x_of(self, point: Point) -> Exact:
        along = self.direction
        return (point.x - self.origin.x) * along.x + (point.y - self.origin.y) * along.y

    def across(self, way: Direction) -> Exact:
        return way.y * self.direction.x - way.x * self.direction.y

    def name_at(self, x: Exact) -> str | None:
        return next((name for name, place in self.names if place == x), None)

    def bar_at(self, x: Exact) -> Bar:
        """The bar just beyond ``x``."""
        ends = (end for _, end in self.names[1:])
        return next((b for b, end in zip(self.bars, ends, strict=True) if x < end), self.bars[-1])

    @cached_property
    def stations(self) -> list[Exact]:
        loaded = (self.x_of(force.at) for force in self.point_forces)
        return distinct([*(x for _, x in self.names), *loaded])

    def concentrated(self) -> Iterator[Bracket]:
        """The part of the bending moment due to each force and couple."""
        for force in self.point_forces:
            if force.direction.rotation:
                yield Bracket(-force.size * force.direction.rotation, self.x_of(force.at), 0)
            elif size := force.size * self.across(force.direction):
                yield Bracket(size, self.x_of(force.at), 1)

    def laid_out(self, patch: LinearLoad, share: Exact) -> tuple[Exact, Exact, Exact, Exact]:
        """A patch's lesser and greater x, and ``share`` of its intensity per unit of x at each."""
        ends = (self.x_of(patch.start), patch.first), (self.x_of(patch.end), patch.last)
        (start, first), (end, last) = sorted(ends, key=lambda pair: pair[0])
        share *= patch.reach / (end - start)
        return start, end, first * share, last * share

    def spread(self, patch: LinearLoad, share: Exact) -> list[Bracket]:
        """``share`` of a patch's intensity, as loads that start and loads that cancel them."""
        start, end, first, last = self.laid_out(patch, share)
        rate = (last - first) / (end - start)
        starting = Bracket(first, start, 0), Bracket(rate, start, 1)
        cancelling = Bracket(-last, end, 0), Bracket(-rate, end, 1)
        return [bracket for bracket in starting + cancelling if bracket.size]

    @cached_property
    def brackets(self) -> list[Bracket]:
        """The bending moment, in Macaulay's form."""
        brackets = list(self.concentrated())
        for patch in self.patches:
            brackets += [b.integrated(2) for b in self.spread(patch, self.across(patch.direction))]
        inside = [bracket for bracket in brackets if bracket.at < self.stations[-1]]
        return sorted(inside, key=lambda bracket: bracket.at.value)

    @cached_property
    def moment(self) -> list[DiagramPiece]:
        return from_brackets(self.brackets, self.stations)

    @cached_property
    def shear(self) -> list[DiagramPiece]:
        return [piece._replace(curve=piece.curve.derivative()) for piece in self.moment]

    @cached_property
    def pulls(self) -> list[Bracket]:
        """The axial force, in Macaulay's form."""
        brackets = [
            Bracket(-force.size * self.direction.dot(force.direction), self.x_of(force.at), 0)
            for force in self.point_forces
        ]
        for patch in self.patches:
            brackets += [
                b.integrated() for b in self.spread(patch, -self.direction.dot(patch.direction))
            ]
        return [bracket for bracket in brackets if bracket.size]

    @cached_property
    def axial(self) -> list[DiagramPiece]:
        return from_brackets(self.pulls, self.stations)
