"""A beam's movements, as sums of standard cases and of the movements of what carries each part."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from qbank.kinds.plane.working.deflections.analysis import BeamDeflections
from qbank.kinds.plane.working.deflections.segments import BeamSegment
from qbank.kinds.plane.working.displacements.span_loads import loads_across
from qbank.kinds.plane.working.exact_structure import ALONG
from qbank.kinds.plane.working.statics.bodies import Body
from qbank.kinds.plane.working.superposition.standard_cases import CaseLoad, on_cantilever, on_span
from qbank.working.calculation import Calculation, number
from qbank.working.exact import ZERO, Exact, total
from qbank.working.linear import Relation
from qbank.working.worksheet import once


class PassedAction(NamedTuple):
    """The downward force, or the clockwise couple, that the rest of the beam puts on a segment."""

    point: str
    is_couple: bool
    balance: Relation  # its terms add up to ``size``, times the arm about any ``pivot``
    size: Exact
    is_applied: bool  # it is just a load at the end of the beam, and needs no working
    pivot: str | None = None  # the support about which moments are taken, for a hinge's force


class BendingShare(NamedTuple):
    """What one load does by bending its segment."""

    load: CaseLoad
    size: Calculation


class CarriedShare(NamedTuple):
    """What the movement of one end does by carrying a segment with it."""

    point: str
    turning: bool
    side: str
    size: Calculation


@dataclass(frozen=True, eq=False)
class Superposition(BeamDeflections):
    """Its shares are positive downward and clockwise, as the tables have them."""

    @once
    def slope(self, x: Exact, side: str) -> Exact:
        return ZERO if self.is_wall(x) else -self._sum(self.segment_at(x, side), x, True)

    @once
    def deflection(self, x: Exact) -> Exact:
        if support := self.support_at(x):
            return self.rise(support).exact * self.EI
        return -self._sum(self.segment_at(x), x, False)

    def _sum(self, segment: BeamSegment, x: Exact, turning: bool) -> Exact:
        carried = total(share.size.exact for share in self.carried(segment, x, turning))
        return carried + total(share.size.exact for share in self.bending(segment, x, turning))

    @once
    def passed(self, segment: BeamSegment) -> list[PassedAction]:
        """The actions on a cantilever's tip, or the couples on a span's ends."""
        found = []
        for point in (end for end in segment.span.ends if end != segment.root):
            end, at = (segment.span.bar_at(point), point), self.forces.model.points[point]
            outer, inner = (self.forces.tree.side(end, of_bar) for of_bar in (False, True))
            options: dict[bool, tuple[Relation, Relation]] = {
                True: (outer.turn(point, at), inner.turn(point, at).times(-1))
            }
            if segment.root:
                options[False] = (outer.resolve(ALONG["y"]).times(-1), inner.resolve(ALONG["y"]))
            for is_couple, balances in sorted(options.items()):
                balance = min(balances, key=lambda each: (bool(each.coefficients), len(each.terms)))
                if size := balance.rest(self.forces.values):
                    is_applied = not (outer.bars or balances[0].coefficients)
                    needed = balances[0] if is_applied else balance
                    action = PassedAction(point, is_couple, needed, size, is_applied)
                    found.append(self._by_moments(action, outer) if needed.coefficients else action)
        return found

    def _by_moments(self, action: PassedAction, outer: Body) -> PassedAction:
        """The same force without any reaction, if what it carries has only one other support."""
        at, model = self.x_of(action.point), self.forces.model
        for pivot in (r.point for r in model.restraints if r.point in outer.joints):
            turning, arm = outer.turn(pivot, model.points[pivot]), at - self.x_of(pivot)
            if self.is_hinge(at) and arm and not turning.coefficients:
                return action._replace(balance=turning.times(arm.sign), pivot=pivot)
        return action

    @once
    def loads(self, segment: BeamSegment) -> list[CaseLoad]:
        found = []
        for shape, size, start, end in loads_across(segment.span):
            if shape in ("point", "couple"):
                load = CaseLoad("point" if shape == "point" else "couple", start, end, size, size)
                found.append(load)
            else:
                first, last = (ZERO if shape == low else size for low in ("rising", "falling"))
                found.append(CaseLoad("spread", start, end, first, last))
        for point, is_couple, _, size, *_ in self.passed(segment):
            at = self.x_of(point) - segment.start
            found.append(CaseLoad("couple" if is_couple else "point", at, at, size, size))
        return found

    def bending(self, segment: BeamSegment, x: Exact, turning: bool) -> Iterator[BendingShare]:
        span, at = segment.span, x - segment.start
        ratio = span.bars[0].EI / self.EI
        for load in self.loads(segment):
            if segment.root:
                sizes = on_cantilever(load, at, span.length, turning, segment.root == span.ends[1])
            else:
                sizes = on_span(load, at, span.length, turning)
            for size in (size for size in sizes if size.exact):
                yield BendingShare(load, size if ratio == 1 else number(1) / ratio * size)

    def carried(self, segment: BeamSegment, x: Exact, turning: bool) -> list[CarriedShare]:
        shares = []
        if root := segment.root:
            at, side = self.x_of(root), segment.side_at(root)
            if not turning:
                shares.append(CarriedShare(root, False, side, number(-self.deflection(at))))
            tilt = number(-self.slope(at, side))
            shares.append(CarriedShare(root, True, side, tilt if turning else tilt * (x - at)))
        else:
            for point in segment.span.ends:
                other, at = self.x_of(segment.span.far(point)), self.x_of(point)
                drop = number(-self.deflection(at))
                size = (drop if at > other else -drop) if turning else drop * abs(x - other)
                shares.append(CarriedShare(point, False, "right", size / segment.span.length))
        return [share for share in shares if share.size.exact]
