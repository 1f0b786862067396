"""A structure as the displacement methods see it: uniform spans between joints, and overhangs."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from qbank.kinds.plane.working.counting.kinematics import in_vertical_plane
from qbank.kinds.plane.working.exact_structure import Bar, ExactStructure, Restraint
from qbank.kinds.plane.working.statics.bodies import Balance, Body, isolate
from qbank.kinds.plane.working.statics.diagrams import MemberDiagrams
from qbank.kinds.plane.working.statics.forces import Tree
from qbank.working.exact import ZERO, Exact, total
from qbank.working.linear import Unknown


@dataclass(frozen=True, eq=False)
class UniformSpan:
    """Bars in one line with one section. On a beam, they run from left to right."""

    model: ExactStructure
    points: tuple[str, ...]
    bars: tuple[Bar, ...]

    @property
    def ends(self) -> tuple[str, str]:
        return self.points[0], self.points[-1]

    @property
    def is_rigid(self) -> bool:
        return self.bars[0].is_rigid

    @cached_property
    def length(self) -> Exact:
        return total(bar.length for bar in self.bars)

    @cached_property
    def body(self) -> Body:
        """The span with the loads between its ends."""
        return isolate(self.model, self.points[1:-1], self.bars)

    @cached_property
    def line(self) -> MemberDiagrams:
        start, body = self.points[0], self.body
        origin, direction = self.model.points[start], self.bars[0].leaving(start)
        names = [(start, ZERO), (self.points[-1], self.length)]
        return MemberDiagrams(self.bars, origin, direction, names, body.point_forces, body.patches)

    def bar_at(self, near: str) -> Bar:
        return self.bars[0 if near == self.points[0] else -1]

    def far(self, near: str) -> str:
        return self.points[-1 if near == self.points[0] else 0]

    def moment(self, near: str) -> Unknown:
        return self.bar_at(near).end_moment(near)


class Overhang(NamedTuple):
    """A part that hangs from the joint ``root`` by ``bar`` alone."""

    root: str
    bar: Bar
    turning: Balance  # its loads' clockwise moment about the root

    @property
    def moment(self) -> Unknown:
        return self.bar.end_moment(self.root)

    @property
    def size(self) -> Exact:
        return -self.turning.rest({})


def acting(model: ExactStructure) -> list[Restraint]:
    """The restraints that can carry anything."""
    vertical = in_vertical_plane(model)
    return [r for r in model.restraints if not (vertical and r.direction.x)]


def overhangs(model: ExactStructure) -> list[Overhang]:
    supported, left = {r.point for r in acting(model)}, set(model.bars)

    def remaining(point: str) -> list[Bar]:
        return [bar for bar in model.bars_at(point) if bar in left]

    while tips := [p for p in model.points if p not in supported and len(remaining(p)) == 1]:
        left.difference_update(remaining(tips[0]))
    tree = Tree(model, ())
    return [
        Overhang(root, bar, tree.side((bar, root), of_bar=True).turn(root, at))
        for root, at in model.points.items()
        for bar in model.bars_at(root)
        if bar not in left and (remaining(root) or root in supported)
    ]


def spans(
    model: ExactStructure, without: Sequence[Overhang], joints: Collection[str] = ()
) -> list[UniformSpan]:
    """The spans that the overhangs leave. None passes through any of ``joints``."""
    stops = {*joints, *(r.point for r in acting(model)), *(part.root for part in without)}
    taken = {bar for part in without for bar in part.turning.body.bars}

    def onward(bar: Bar, point: str) -> Iterator[tuple[Bar, str]]:
        while point not in stops and (following := _continuation(model, bar, point)):
            bar, point = following, following.far(point)
            yield bar, point

    found = []
    for bar in model.bars:
        if bar not in taken:
            start, end = bar.ends
            before, after = [*onward(bar, start)][::-1], [*onward(bar, end)]
            bars = (*(b for b, _ in before), bar, *(b for b, _ in after))
            points = (*(p for _, p in before), start, end, *(p for _, p in after))
            found.append(UniformSpan(model, points, bars))
            taken.update(bars)
    return found


def _continuation(model: ExactStructure, bar: Bar, point: str) -> Bar | None:
    """The bar that carries straight on, where ``point`` is no more than a place along a span."""
    others = [other for other in model.bars_at(point) if other is not bar]
    if len(others) != 1:
        return None
    (other,) = others
    joined = not (bar.hinged_at(point) or other.hinged_at(point))
    alike = bar.bending == other.bending and bar.EA is None and other.EA is None
    straight = bar.leaving(bar.far(point)) == other.leaving(point)
    return other if joined and alike and straight else None


def moment_names(
    among: Sequence[UniformSpan], hanging: Sequence[Overhang]
) -> dict[Unknown, Unknown]:
    """Each end moment, named after the far end of its span and not the next point along."""
    ends = [(span.moment(near), span.far(near)) for span in among for near in span.ends]
    for root, bar, turning in hanging:
        if not bar.sine and all(not other.sine for other in turning.body.bars):
            model = among[0].model
            reach = {p: abs(model.points[p].x - model.points[root].x) for p in turning.body.joints}
            ends.append((bar.end_moment(root), max(reach, key=reach.__getitem__)))
    return {key: key._replace(points=(key.points[0], far)) for key, far in ends}
