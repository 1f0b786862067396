"""A section as its width at each height, and the exact integrals of that width."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise

from qbank.errors import IllPosedError
from qbank.kinds.section.model import CLOSE, Section, SectionPiece, distinct
from qbank.kinds.section.polygons import PolygonSide, sides_of
from qbank.numerics.piecewise import Peak

_BRACKETS = 48  # the turning points of Q/b beside a curve or a slope are sought in so many strips


def bisect(function: Callable[[float], float], low: float, high: float) -> float:
    """The root of a function that falls through zero, to the last figure."""
    while low < (middle := (low + high) / 2) < high and (value := function(middle)):
        low, high = (middle, high) if value > 0 else (low, middle)
    return middle


def _half_chord(circle: SectionPiece, y: float) -> float:
    # The root would magnify rounding at the very top and bottom.
    square = (circle.top - y) * (y - circle.bottom)
    return math.sqrt(square) if square > 1e-13 * circle.depth**2 else 0.0


def _simpson(function: Callable[[float], float], low: float, high: float) -> float:
    """The integral of a cubic, for which Simpson's rule is exact."""
    return (high - low) * (function(low) + 4 * function((low + high) / 2) + function(high)) / 6


def polygon_integral(piece: SectionPiece, up_to: float, x_power: int, y_power: int) -> float:
    """The integral of x and y to these powers, below a height. All are from the piece's centre."""

    def along(side: PolygonSide) -> float:
        ends = (min(up_to, at.imag) for at in side)
        return _simpson(lambda y: side.x_at(y) ** (x_power + 1) * y**y_power, *ends)

    # Green's theorem turns it into one round the outline, to which a level side adds nothing.
    sides = (side for side in sides_of(piece.vertices) if side.start.imag != side.end.imag)
    return sum(map(along, sides)) / (x_power + 1)


def _integrals(piece: SectionPiece, y: float) -> tuple[float, float, float]:
    """Antiderivatives of b, bu and bu², where u is the height above the piece's centre."""
    r = piece.depth / 2
    u = max(-r, min(r, y - piece.centre.imag))
    if piece.vertices:
        area, first, second = (polygon_integral(piece, u, 0, power) for power in range(3))
        return area, first, second
    if not piece.is_round:
        return piece.width * u, piece.width * u**2 / 2, piece.width * u**3 / 3
    half = _half_chord(piece, y)
    sector = r**2 * math.atan2(u, half)
    return u * half + sector, -2 * half**3 / 3, (u * (2 * u**2 - r**2) * half + r**2 * sector) / 4


class Profile:
    """A section's properties about a horizontal axis. Its transpose gives the vertical one."""

    def __init__(self, section: Section) -> None:
        self.section = section
        self.area = self.above(-math.inf, 0)
        self.centroid = self.above(-math.inf, 1) / self.area
        self.second_moment = self.above(-math.inf, 2, self.centroid)

    def above(self, y: float, power: int, axis: float = 0.0) -> float:
        """The integral of (height - ``axis``) to this power, over all that lies above y."""
        total = 0.0
        for piece in self.section.pieces:
            if piece.tabulated:
                total += piece.weight * self._rolled_above(piece, y, power, axis)
                continue
            upper, lower = _integrals(piece, piece.top), _integrals(piece, y)
            arm = piece.centre.imag - axis
            total += piece.weight * sum(
                math.comb(power, n) * arm ** (power - n) * (upper[n] - lower[n])
                for n in range(power + 1)
            )
        return total

    def _rolled_above(self, piece: SectionPiece, y: float, power: int, axis: float) -> float:
        assert piece.tabulated
        if self._probe(y, "above") > piece.top:
            return 0.0
        if self._probe(y, "below") > piece.bottom:
            raise IllPosedError(
                "this needs a cut through a rolled section, whose table gives only the whole "
                "(use a shape with its thicknesses, or write the answer as a formula)"
            )
        area, own, *_, centroid = piece.tabulated
        return area * ((piece.centre + centroid).imag - axis) ** power + (own if power == 2 else 0)

    def first_moment(self, y: float) -> float:
        inside = self.section.levels[0] < y < self.section.levels[-1]
        return self.above(y, 1, self.centroid) if inside else 0.0

    def _probe(self, y: float, side: str) -> float:
        return y + CLOSE * self.section.size * (1 if side == "above" else -1)

    def _crossed(self, y: float, side: str) -> list[SectionPiece]:
        probe = self._probe(y, side)
        return [piece for piece in self.section.pieces if piece.bottom < probe < piece.top]

    def _chord(self, piece: SectionPiece, y: float, side: str) -> float:
        if piece.vertices:
            probe = self._probe(y, side)
            return sum(each.rise * each.x_at(y) for each in piece.sides if each.spans(probe))
        return 2 * _half_chord(piece, y) if piece.is_round else piece.width

    def width(self, y: float, side: str) -> float:
        """The true width of the material just "above" or "below" y."""
        return sum(piece.sign * self._chord(piece, y, side) for piece in self._crossed(y, side))

    def shear_ratio(self, y: float, side: str) -> float:
        """The first moment over the width, Q/b."""
        moment, width = self.first_moment(y), self.width(y, side)
        if moment and width <= CLOSE * self.section.size:
            raise IllPosedError(
                f"the section has no width at a height of {y:g}, so no shear can pass there "
                "(join its pieces)"
            )
        return moment and moment / width

    def _shear_gradient(self, y: float) -> float:
        """The top of the derivative of Q/b."""
        widening = sum(
            -2 * piece.sign * (y - piece.centre.imag) / half
            for piece in self._crossed(y, "above")
            if piece.is_round and (half := _half_chord(piece, y))
        )
        crossed = self._crossed(y, "above")
        sloping = ((p, side) for p in crossed if p.vertices for side in p.sides if side.spans(y))
        widening += sum(piece.sign * side.rise * side.lean for piece, side in sloping)
        transformed = sum(piece.weight * self._chord(piece, y, "above") for piece in crossed)
        growth = (self.centroid - y) * transformed
        return growth * self.width(y, "above") - self.first_moment(y) * widening

    def _turning_points(self) -> Iterator[float]:
        yield self.centroid
        for low, high in pairwise(self.section.levels):
            if any(piece.is_round or piece.vertices for piece in self._crossed(low, "above")):
                shares = (1e-6, *(n / _BRACKETS for n in range(1, _BRACKETS)), 1 - 1e-6)
                heights = [low + (high - low) * share for share in shares]
                for a, b in pairwise(heights):
                    if self._shear_gradient(a) > 0 >= self._shear_gradient(b):
                        yield bisect(self._shear_gradient, a, b)

    @cached_property
    def peak_shear_ratio(self) -> Peak:
        ratios = {
            y: max(self.shear_ratio(y, "above"), self.shear_ratio(y, "below"))
            for y in (*self.section.levels, *self._turning_points())
        }
        peak = max(ratios.values())
        places = (y for y, ratio in ratios.items() if ratio >= peak * (1 - 1e-11))
        return Peak(peak, tuple(distinct(places, 1e3 * self.section.size)))

    @cached_property
    def equal_area_axis(self) -> float:
        return bisect(lambda y: self.above(y, 0) - self.area / 2, 0.0, self.section.depth)

    @property
    def plastic_modulus(self) -> float:
        axis = self.equal_area_axis
        return 2 * self.above(axis, 1, axis) - self.above(-math.inf, 1, axis)
