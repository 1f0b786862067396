"""A beam's movements, from the areas of its M/EI diagram and their moments."""

from dataclasses import dataclass

from qbank.kinds.plane.working.deflections.analysis import BeamDeflections
from qbank.kinds.plane.working.deflections.areas import DiagramArea, areas_between
from qbank.kinds.plane.working.deflections.segments import BeamSegment
from qbank.working import calculation
from qbank.working.calculation import Calculation, number, signed
from qbank.working.exact import ZERO, Exact
from qbank.working.worksheet import once


@dataclass(frozen=True, eq=False)
class MomentArea(BeamDeflections):
    def slope(self, x: Exact, side: str) -> Exact:
        return ZERO if self.is_wall(x) else self.slope_sum(x, side).exact

    def deflection(self, x: Exact) -> Exact:
        support = self.support_at(x)
        return self.rise(support).exact * self.EI if support else self.deflection_sum(x).exact

    def tangent(self, segment: BeamSegment) -> tuple[Exact, str]:
        """Where a segment's reference tangent touches it, and the side on which it lies."""
        near, far = segment.span.ends
        point = segment.root or (far if self.is_wall(segment.end) else near)
        return self.x_of(point), segment.side_at(point)

    def areas(self, one: Exact, other: Exact) -> list[DiagramArea]:
        return areas_between(self.curvature, one, other)

    @once
    def deviation(self, x: Exact, origin: Exact) -> Calculation:
        """How far the beam at ``x`` lies above the tangent at ``origin``: the second theorem."""
        return calculation.total(number(each.size) * each.arm(x) for each in self.areas(x, origin))

    @once
    def slope_sum(self, x: Exact, side: str) -> Calculation:
        segment = self.segment_at(x, side)
        origin, inward = self.tangent(segment)
        if x == origin:  # the tangent has to leave the far end where it is known to be
            rise = [self.deflection(segment.end), -self.deflection(x)]
            gap = calculation.total([*rise, -self.deviation(segment.end, x).exact])
            return gap / segment.span.length
        changes = (signed((x - origin).sign, number(each.size)) for each in self.areas(x, origin))
        return calculation.total([self.slope(origin, inward), *changes])

    @once
    def deflection_sum(self, x: Exact) -> Calculation:
        origin, inward = self.tangent(self.segment_at(x))
        along = number(self.slope(origin, inward)) * abs(x - origin)
        rise, gap = signed((x - origin).sign, along), self.deviation(x, origin).exact
        return calculation.total([self.deflection(origin), rise, gap])
