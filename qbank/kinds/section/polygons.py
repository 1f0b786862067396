"""The geometry of straight-sided outlines. A place is x + iy."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple


class PolygonSide(NamedTuple):
    start: complex
    end: complex

    def spans(self, y: float) -> bool:
        return (self.start.imag > y) != (self.end.imag > y)

    @property
    def lean(self) -> float:
        """How far it runs to the right for each unit of height."""
        return (self.end - self.start).real / (self.end - self.start).imag

    @property
    def rise(self) -> int:
        """1 if it runs upward, as on the right of an anticlockwise outline; otherwise -1."""
        return 1 if self.end.imag > self.start.imag else -1

    def x_at(self, y: float) -> float:
        return self.start.real + self.lean * (y - self.start.imag)

    def distance(self, place: complex) -> float:
        along = self.end - self.start
        share = min(1.0, max(0.0, ((place - self.start) / along).real))
        return abs(place - self.start - share * along)

    def crossing(self, other: "PolygonSide") -> complex | None:
        """Where it passes through another side, if it does."""
        along = self.end - self.start
        first, second = ((at - self.start) / along for at in other)
        if first.imag * second.imag >= 0 or abs(first.imag - second.imag) < 1e-12:
            return None
        share = (first + (second - first) * first.imag / (first.imag - second.imag)).real
        return self.start + share * along if 0 < share < 1 else None


def sides_of(corners: Sequence[complex]) -> list[PolygonSide]:
    return [PolygonSide(a, b) for a, b in pairwise([*corners, corners[0]]) if a != b]


def is_anticlockwise(corners: Sequence[complex]) -> bool:
    return sum((a.conjugate() * b).imag for a, b in sides_of(corners)) > 0


def gap_to(corners: Sequence[complex], place: complex) -> float:
    """How far a place is outside an outline; negative inside it."""
    sides = sides_of(corners)
    passed = sum(side.spans(place.imag) and side.x_at(place.imag) > place.real for side in sides)
    distance = min(side.distance(place) for side in sides)
    return -distance if passed % 2 else distance


def meets_itself(corners: Sequence[complex], close: float) -> bool:
    """Whether an outline crosses or touches itself."""
    sides = sides_of(corners)
    return (
        any(abs(a - b) <= close for a, b in combinations(corners, 2))
        or any(at not in side and side.distance(at) <= close for side in sides for at in corners)
        or any(not {*a} & {*b} and a.crossing(b) is not None for a, b in combinations(sides, 2))
    )


def trapezoids(sides: Sequence[PolygonSide], close: float) -> Iterator[list[complex]]:
    """The corners of level strips between the sides, such that no side passes through one."""
    crossings = (a.crossing(b) for a, b in combinations(sides, 2))
    heights = {at.imag for at in crossings if at is not None} | {s.start.imag for s in sides}
    for low, high in pairwise(sorted(heights)):
        if high - low <= close:
            continue
        middle = (low + high) / 2
        across = sorted((s for s in sides if s.spans(middle)), key=lambda s: s.x_at(middle))
        for left, right in pairwise(across):
            if right.x_at(middle) - left.x_at(middle) > close:
                ends = ((left, low), (right, low), (right, high), (left, high))
                yield [complex(side.x_at(y), y) for side, y in ends]


def stretches(sides: Sequence[PolygonSide], close: float) -> Iterator[PolygonSide]:
    """The sides, cut wherever another meets them."""
    for side in sides:
        cuts = [other.start for other in sides if side.distance(other.start) <= close]
        cuts += [at for other in sides if (at := side.crossing(other)) is not None]
        cuts.sort(key=lambda at: abs(at - side.start))
        yield from (PolygonSide(a, b) for a, b in pairwise(cuts) if abs(b - a) > close)
