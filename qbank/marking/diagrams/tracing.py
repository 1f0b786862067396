"""A student's drawing, laid on the corners of a curve so that the two can be compared."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from qbank.marking.diagrams.outline import CurveOutline
from qbank.marking.reading.drawings import X_ROUNDING, Drawing, Vertex
from qbank.numerics.piecewise import Side

_STEEP = 0.005  # the share of the length within which a line may stand for a jump
_RIPPLE = 0.03  # the share of the greatest value below which a change of direction is no zigzag


class TracedDrawing:
    """A drawing whose rounded places are made exact. Where nothing is drawn, it is zero."""

    def __init__(self, drawing: Drawing, outline: CurveOutline) -> None:
        vertices = _on_corners(drawing, outline)
        self.places = {vertex.x for vertex in vertices}  # at which the student put a point
        start, end = outline.corners[0], outline.corners[-1]
        if vertices[0].x > start:
            vertices[:0] = [Vertex(start, 0.0), Vertex(vertices[0].x, 0.0)]
        if vertices[-1].x < end:
            vertices += [Vertex(vertices[-1].x, 0.0), Vertex(end, 0.0)]
        self.vertices = vertices
        self.segments = [(one, other) for one, other in pairwise(vertices) if other.x > one.x]

    def at(self, x: float, side: Side) -> float | None:
        """The value just to one side of ``x``; None inside a curve, which gives no value there."""
        for one, other in self.segments:
            if one.x <= x < other.x if side == "right" else one.x < x <= other.x:
                if x in (one.x, other.x):
                    return one.value if x == one.x else other.value
                return None if other.bow else on_chord(one, other, x)
        return None

    def jump(self, x: float) -> float:
        left, right = self.at(x, "left"), self.at(x, "right")
        return 0.0 if left is None or right is None else right - left

    def inside(self, start: float, end: float) -> list[Vertex]:
        return [vertex for vertex in self.vertices if start < vertex.x < end]

    def over(self, start: float, end: float) -> list[tuple[Vertex, Vertex]]:
        """The segments that lie between two places, wholly or in part."""
        return [(one, other) for one, other in self.segments if other.x > start and one.x < end]

    def turns(self, start: float, end: float, slack: float) -> int:
        """How often the line turns from rising to falling, or back, between two places."""
        rises = [other.value - one.value for one, other in self.over(start, end)]
        ways = [rise > 0 for rise in rises if abs(rise) > slack]
        return sum(one != other for one, other in pairwise(ways))

    def spikes(self, slack: float) -> Iterator[float]:
        """Each place, but for the ends, at which a jump overshoots and comes back."""
        for (_, before), (after, _) in pairwise(self.segments):
            low, high = sorted((before.value, after.value))
            values = (vertex.value for vertex in self.vertices if vertex.x == before.x)
            if any(not low - slack <= value <= high + slack for value in values):
                yield before.x


def to_scale_of(drawing: Drawing, outline: CurveOutline) -> Drawing:
    """A sketch, scaled so that its greatest value is the curve's. Other drawings are unchanged."""
    greatest = max(abs(vertex.value) for vertex in drawing)
    if not outline.key.is_sketch or not greatest:
        return drawing
    return tuple(v._replace(value=v.value * outline.size / greatest) for v in drawing)


def on_chord(one: Vertex, other: Vertex, x: float) -> float:
    """The value at ``x`` of the straight line through two points."""
    return one.value + (other.value - one.value) * (x - one.x) / (other.x - one.x)


def reversals(values: Sequence[float]) -> int:
    """How often a run of values turns from rising to falling, or back."""
    ripple, kept = _RIPPLE * max(map(abs, values)), [values[0]]
    for value in values:
        if abs(value - kept[-1]) > ripple:
            kept.append(value)
    rises = [after > before for before, after in pairwise(kept)]
    return sum(one != other for one, other in pairwise(rises))


def _on_corners(drawing: Drawing, outline: CurveOutline) -> list[Vertex]:
    """The drawing, with the point that is nearest each corner moved onto it if it is close."""
    corners, places = outline.corners, sorted({vertex.x for vertex in drawing})
    moved: dict[float, float] = {}
    for corner in corners:
        gap = min(abs(corner - other) for other in corners if other != corner)
        reach = min(X_ROUNDING * outline.length, 0.45 * gap)
        near = sorted(
            (x for x in places if abs(x - corner) <= reach), key=lambda x: abs(x - corner)
        )
        if near:
            moved[near[0]] = corner
            is_upright = len({vertex.value for vertex in drawing if vertex.x == near[0]}) > 1
            is_steep = near[1:] and abs(near[1] - near[0]) <= _STEEP * outline.length
            is_end = corner in (corners[0], corners[-1])
            if is_steep and not is_upright and (is_end or outline.jump(corner)):
                moved[near[1]] = corner  # as in 5.99:-36 6.01:18
    start, end = corners[0], corners[-1]
    return [v._replace(x=min(max(moved.get(v.x, v.x), start), end)) for v in drawing]
