"""A structure cut at its point loads into segments, and the movements of their ends."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qbank.kinds.plane.working.exact_structure import (
    AppliedForce,
    Bar,
    ExactStructure,
    Restraint,
)

Array = NDArray[np.float64]
Node = str | tuple[int, float]  # a joint; or a member, and a fraction of the way along it


class MemberSegment(NamedTuple):
    """A straight stretch of a member, with no point load inside it."""

    member: int
    bar: Bar
    start: float  # from the member's start
    end: float
    nodes: tuple[Node, Node]
    # The load per length at its two ends: along the member, and a quarter turn anticlockwise.
    loads: tuple[complex, complex]

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def axis(self) -> complex:
        return axis_of(self.bar)


class Freedom(NamedTuple):
    """One movement: of a node, or of a member's end that is released from its joint."""

    node: Node
    way: str  # "x", "y", "rotation", "axial" or "shear"
    far: str = ""  # the other end of the member that is released


class SegmentEnds(NamedTuple):
    """How far each freedom moves a segment's two ends, in the segment's own axes."""

    along: Array
    across: Array
    rotation: Array


def axis_of(bar: Bar) -> complex:
    return complex(float(bar.cosine), float(bar.sine))


def null_space(rows: list[Array] | Array, count: int) -> Array:
    """Columns that span all that the rows take to zero. Entries should be about 1, or zero."""
    if not len(rows):
        return np.eye(count)
    _, sizes, directions = np.linalg.svd(np.array(rows))
    return directions[int(np.sum(sizes > 1e-10)) :].T


class Linkage:
    """The segments of a structure, and its freedoms.

    A unit of translation is the size of the structure, so that it compares with a radian.
    ``cuts`` holds further places at which to cut each member, as distances from its start.
    """

    def __init__(self, model: ExactStructure, cuts: dict[int, list[float]] | None = None) -> None:
        self.model, self.size = model, float(model.structure.size)
        self.segments = [
            segment
            for index in range(len(model.bars))
            for segment in self._cut(index, (cuts or {}).get(index, []))
        ]
        found: dict[Freedom, None] = {}
        for segment in self.segments:
            for side in (0, 1):
                found |= dict.fromkeys(self._freedoms_at(segment, side))
        self.freedoms = {freedom: index for index, freedom in enumerate(found)}
        self.ends = [self._ends(segment) for segment in self.segments]

    def node_of(self, force: AppliedForce) -> Node:
        """The node at which a point load acts."""
        if isinstance(force.host, str):
            return force.host
        bar, start = force.host, self.model.points[force.host.start]
        distance = abs(complex(float(force.at.x - start.x), float(force.at.y - start.y)))
        return self.model.bars.index(bar), round(distance / float(bar.length), 13)

    def movement(self, node: Node, of: AppliedForce | Restraint) -> Array:
        """How far each freedom moves a node, in the direction of a load or a reaction."""
        x, y, turn = map(float, of.direction)
        return self._row(
            {
                Freedom(node, "x"): x * self.size,
                Freedom(node, "y"): y * self.size,
                Freedom(node, "rotation"): turn,
            }
        )

    def holding(self, restraint: Restraint) -> Array:
        """The condition that a support does not give, as a row of pure numbers."""
        row = self.movement(restraint.point, restraint)
        return row if restraint.direction.rotation else row / self.size

    def _cut(self, index: int, cuts: list[float]) -> list[MemberSegment]:
        bar = self.model.bars[index]
        length, first, last = float(bar.length), 0j, 0j
        for patch in self.model.patches:
            if part := patch.on([bar]):
                way = complex(float(part.direction.x), float(part.direction.y)) / axis_of(bar)
                way *= float(part.reach) / length
                first, last = first + way * float(part.first), last + way * float(part.last)
        loaded = (self.node_of(force) for force in self.model.point_forces if force.host is bar)
        inner = {float(node[1]) for node in loaded} | {cut / length for cut in cuts}
        nodes: dict[float, Node] = {0.0: bar.start, 1.0: bar.end}
        nodes |= {fraction: (index, fraction) for fraction in inner}
        return [
            MemberSegment(
                index,
                bar,
                a * length,
                b * length,
                (nodes[a], nodes[b]),
                (first + (last - first) * a, first + (last - first) * b),
            )
            for a, b in pairwise(sorted(nodes))
        ]

    def _freedoms_at(self, segment: MemberSegment, side: int) -> list[Freedom]:
        """The x, the y and the rotation of a segment's end, and then any slide."""
        node, bar = segment.nodes[side], segment.bar
        found = [Freedom(node, "x"), Freedom(node, "y"), Freedom(node, "rotation")]
        if isinstance(node, str):
            if bar.hinged[side]:
                found[2] = Freedom(node, "rotation", bar.far(node))
            if release := self.model.slides.get((node, bar.far(node))):
                found.append(Freedom(node, release, bar.far(node)))
        return found

    def _ends(self, segment: MemberSegment) -> SegmentEnds:
        rows: dict[str, list[Array]] = defaultdict(list)
        cosine, sine = segment.axis.real * self.size, segment.axis.imag * self.size
        for side in (0, 1):
            x, y, turn, *slides = self._freedoms_at(segment, side)
            for way, shares in (("axial", {x: cosine, y: sine}), ("shear", {x: -sine, y: cosine})):
                sliding = {slide: self.size for slide in slides if slide.way == way}
                rows[way].append(self._row(shares | sliding))
            rows["rotation"].append(self._row({turn: 1.0}))
        return SegmentEnds(*(np.array(rows[way]) for way in ("axial", "shear", "rotation")))

    def _row(self, shares: dict[Freedom, float]) -> Array:
        row = np.zeros(len(self.freedoms))
        for freedom, share in shares.items():
            if share:
                row[self.freedoms[freedom]] = share
        return row
