"""What follows when a structure and its loads are their own mirror image, left for right."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from qbank.kinds.plane.working.displacements.skeleton import Shift, Skeleton, rotation
from qbank.kinds.plane.working.displacements.spans import acting
from qbank.kinds.plane.working.exact_structure import Direction, ExactStructure, Point
from qbank.working.exact import Exact
from qbank.working.linear import Relation, Unknown


class Unswayed(Skeleton):
    """A skeleton that is known not to sway."""

    @cached_property
    def sways(self) -> dict[Unknown, Shift]:
        return {}


@dataclass(frozen=True, eq=False)
class Symmetry:
    """A symmetrical structure's rotations: opposite at facing joints, and zero on the axis."""

    skeleton: Unswayed
    opposite: dict[Unknown, Unknown]  # each rotation on the right, with its fellow on the left
    still: list[Unknown]
    could_sway: bool

    @classmethod
    def of(cls, skeleton: Skeleton) -> "Symmetry | None":
        """The symmetry, if it saves a pair of rotations and rules out every sway."""
        model = skeleton.model
        if skeleton.imposed or not (image := _images(model)):
            return None
        sideways = (
            axis == "x" and shift.get((image[joint], axis)) == size
            for shift in skeleton.sways.values()
            for (joint, axis), size in shift.items()
        )
        turning = skeleton.turning
        right = [p for p in turning if model.points[p].x > model.points[image[p]].x]
        if not (right and all(sideways) and all(image[p] in turning for p in turning)):
            return None
        return cls(
            Unswayed(model, skeleton.spans, skeleton.overhangs, skeleton.turned),
            {rotation(p): rotation(image[p]) for p in right},
            [rotation(p) for p in turning if p == image[p]],
            bool(skeleton.sways),
        )

    @property
    def unknowns(self) -> list[Unknown]:
        return list(self.opposite.values())

    def folded(self, relation: Relation) -> Relation:
        """The equation in the rotations of the left half alone."""
        row = {key: size for key, size in relation.coefficients.items() if key in self.unknowns}
        for key, size in relation.coefficients.items():
            if fellow := self.opposite.get(key):
                row[fellow] = row[fellow] - size if fellow in row else -size
        return Relation.of(row, relation.rest({}))


def _images(model: ExactStructure) -> dict[str, str]:
    """The point that faces each; or nothing, if the model is not symmetrical."""
    xs = [at.x for at in model.points.values()]
    both = min(xs) + max(xs)

    def mirrored(at: Point) -> Point:
        return Point(both - at.x, at.y)

    real, seen = list(_features(model, lambda at: at, 1)), list(_features(model, mirrored, -1))
    if (
        model.stretches
        or model.curvatures
        or any(real.count(each) != seen.count(each) for each in real)
    ):
        return {}
    points = model.points.items()
    return {point: other for point, at in points for other, to in points if to == mirrored(at)}


def _features(
    model: ExactStructure, place: Callable[[Point], Point], hand: int
) -> Iterator[object]:
    """All that shapes the answer, told in a way that does not depend on names or order."""

    def load(way: Direction, size: Exact) -> Direction:
        return Direction(way.x * size * hand, way.y * size, way.rotation * size * hand)

    for bar in model.bars:
        for near in bar.ends:
            ends = [place(model.points[end]) for end in (near, bar.far(near))]
            yield "member", ends, bar.bending, bar.EA, bar.hinged_at(near)
    for support in acting(model):
        x, y, turn = support.direction
        at = place(model.points[support.point])
        yield "support", at, abs(x), x * y * hand, turn, support.stiffness, support.settlement
    for force in model.point_forces:
        yield "load", place(force.at), load(force.direction, force.size)
    for patch in model.patches:
        start, end = place(patch.start), place(patch.end)
        yield "spread", start, end, load(patch.direction, patch.first), patch.reach
        yield "spread", end, start, load(patch.direction, patch.last), patch.reach
