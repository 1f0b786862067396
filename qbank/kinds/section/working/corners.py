"""The properties of a polygon, from the coordinates of its corners."""

from collections.abc import Sequence
from itertools import pairwise


class CornerSums:
    """Sums over the triangles that each side makes with the origin. Corners run anticlockwise."""

    def __init__(self, corners: Sequence[complex]) -> None:
        self.pairs = list(pairwise([*corners, corners[0]]))
        self.crosses = [a.real * b.imag - b.real * a.imag for a, b in self.pairs]
        self.area = sum(self.crosses) / 2
        self.firsts = [c * (a + b) for c, (a, b) in zip(self.crosses, self.pairs, strict=True)]
        self.centroid = sum(self.firsts) / (6 * self.area)

    @property
    def seconds(self) -> list[float]:
        """Each side's term in twelve times the second moment about the origin."""
        return [
            c * (a.imag**2 + a.imag * b.imag + b.imag**2)
            for c, (a, b) in zip(self.crosses, self.pairs, strict=True)
        ]

    @property
    def products(self) -> list[float]:
        """Each side's term in 24 times the product moment about the origin."""
        return [
            c * (a.real * (2 * a.imag + b.imag) + b.real * (a.imag + 2 * b.imag))
            for c, (a, b) in zip(self.crosses, self.pairs, strict=True)
        ]

    @property
    def own_second_moment(self) -> float:
        return sum(self.seconds) / 12 - self.area * self.centroid.imag**2

    @property
    def own_product(self) -> float:
        return sum(self.products) / 24 - self.area * self.centroid.real * self.centroid.imag


def clipped(corners: Sequence[complex], level: float, way: int) -> list[complex]:
    """The corners of what lies above the level (``way`` 1) or below it (-1)."""
    kept = []
    for a, b in pairwise([*corners, corners[0]]):
        here, there = way * (a.imag - level), way * (b.imag - level)
        if here >= 0:
            kept.append(a)
        if here * there < 0:
            kept.append(complex((a + (b - a) * here / (here - there)).real, level))
    return kept
