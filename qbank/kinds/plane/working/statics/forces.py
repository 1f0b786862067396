"""A structure whose forces are known, and how they were found."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from qbank.kinds.plane.working.exact_structure import (
    ALONG,
    AppliedForce,
    Bar,
    Direction,
    ExactStructure,
    Point,
)
from qbank.kinds.plane.working.statics.bodies import Body, isolate, whole
from qbank.kinds.plane.working.statics.diagrams import MemberDiagrams
from qbank.working.exact import ONE, ZERO, Exact, total
from qbank.working.linear import Stage, Unknown, Values
from qbank.working.worksheet import once

End = tuple[Bar, str]  # where a bar meets a joint


@dataclass(frozen=True, eq=False)
class Tree:
    """A beam or frame with each closed ring opened, so that one more cut anywhere parts it."""

    model: ExactStructure
    openings: tuple[End, ...]

    @classmethod
    def of(cls, model: ExactStructure, known: Collection[Unknown]) -> "Tree":
        """The structure with its rings opened: at hinges, or else where a moment is known."""
        ends = [(bar, near) for bar in model.bars for near in bar.ends]
        ends.sort(key=lambda end: (end[0].hinged_at(end[1]), end[0].end_moment(end[1]) in known))
        ends.sort(key=lambda end: (end[1], end[0].far(end[1])) not in model.slides)
        group: dict[Bar | str, set[Bar | str]] = {}
        openings = []
        for bar, near in ends:
            one, other = group.setdefault(bar, {bar}), group.setdefault(near, {near})
            if one is other:
                openings.append((bar, near))
            else:
                one |= other
                group.update(dict.fromkeys(other, one))
        return cls(model, tuple(openings))

    def exposed(self, end: End, on_bar: bool) -> Iterator[AppliedForce]:
        """What an opened end puts on its bar, or the opposite on its joint."""
        bar, near = end
        host, size = (bar, ONE) if on_bar else (near, -ONE)
        at, points = self.model.points[near], (near, bar.far(near))
        yield AppliedForce(host, at, ALONG["x"], size, Unknown("X", points))
        yield AppliedForce(host, at, ALONG["y"], size, Unknown("Y", points))
        if not bar.hinged_at(near):
            yield AppliedForce(host, at, ALONG["rotation"], -size, bar.end_moment(near))

    def side(self, end: End, of_bar: bool) -> Body:
        """All that stays with the bar, or with the joint, when this end is cut."""
        return self.reached(end[0] if of_bar else end[1], (*self.openings, end))

    def reached(self, start: Bar | str, cut: Collection[End]) -> Body:
        seen, waiting = {start}, [start]
        while waiting:
            here = waiting.pop()
            if isinstance(here, Bar):
                ends = [(here, near) for near in here.ends]
            else:
                ends = [(bar, here) for bar in self.model.bars_at(here)]
            fresh = {part for end in ends if end not in cut for part in end} - seen
            seen |= fresh
            waiting += fresh
        exposed = [
            force
            for bar, near in self.openings
            if (bar in seen) != (near in seen)
            for force in self.exposed((bar, near), bar in seen)
        ]
        joints = [part for part in seen if isinstance(part, str)]
        return isolate(self.model, joints, (p for p in seen if isinstance(p, Bar)), exposed)

    @once
    def behind(self, end: End) -> Body:
        """The forces that reach a bar through this end."""
        if end in self.openings:
            return Body(frozenset(), frozenset(), tuple(self.exposed(end, True)), ())
        return self.side(end, of_bar=False)


@dataclass(frozen=True, eq=False)
class Forces:
    model: ExactStructure
    values: Values  # every reaction; every bar of a truss; whatever was given
    stages: Sequence[Stage]
    tree: Tree
    assumed: Values = field(default_factory=dict)  # what equilibrium left open
    follows_on: bool = False  # whether an earlier method gave some of the values
    origins: Mapping[Bar, str] = field(default_factory=dict)  # the ends that queries measure from

    @cached_property
    def beam(self) -> MemberDiagrams:
        """The whole of a beam, by its own x."""
        model = self.model
        point_forces = [
            force._replace(size=force.size * self.values[force.unknown], unknown=None)
            if force.unknown
            else force
            for force in whole(model).point_forces
        ]
        names = [(name, point.x) for name, point in model.points.items()]
        acting = tuple(force for force in point_forces if force.size)
        return MemberDiagrams(
            model.bars, Point(ZERO, ZERO), ALONG["x"], names, acting, model.patches
        )

    @once
    def member(self, bar: Bar, near: str) -> MemberDiagrams:
        """One member of a frame, with x measured from ``near``."""
        origin, own = self.model.points[near], isolate(self.model, (), [bar])
        sizes = self.tree.behind((bar, near)).resultant(origin, self.values)
        ends = [
            AppliedForce(bar, origin, *part) for part in zip(ALONG.values(), sizes, strict=True)
        ]
        names = [(near, ZERO), (bar.far(near), bar.length)]
        point_forces = tuple(force for force in (*ends, *own.point_forces) if force.size)
        return MemberDiagrams((bar,), origin, bar.leaving(near), names, point_forces, own.patches)

    def mean_tension(self, bar: Bar) -> Exact:
        """A member's tension, averaged along its length."""
        if self.model.kind == "truss":
            return self.values[bar.tension]
        pieces = self.member(bar, bar.start).axial
        return total(curve.integral(start, end) for start, end, curve in pieces) / bar.length

    def origin(self, bar: Bar) -> str:
        """The end to measure from: a query's own, or else the one with less behind it."""
        if bar in self.origins:
            return self.origins[bar]
        return min(bar.ends, key=lambda near: len(self.tree.behind((bar, near)).resultants))

    def lines(self, like: "Forces | None" = None) -> list[MemberDiagrams]:
        """The beam, or each member of a frame, measured from the same origins as in ``like``."""
        if self.model.kind == "beam":
            return [self.beam]
        return [self.member(bar, (like or self).origin(bar)) for bar in self.model.bars]

    def reaction(self, point: str, way: Direction) -> Exact:
        """A support's force or couple, in one direction."""
        here = (restraint for restraint in self.model.restraints if restraint.point == point)
        return total(self.values[each.reaction] * each.direction.dot(way) for each in here)

    def resultant(self, point: str) -> Exact:
        """The size of a support's force."""
        across, up = (self.reaction(point, way) for way in (ALONG["x"], ALONG["y"]))
        return (across * across + up * up).sqrt() if across and up else abs(across + up)
