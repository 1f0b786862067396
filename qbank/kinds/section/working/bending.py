"""Bending stress, symmetrical or not."""

from qbank.kinds.section.working.properties import AreaProperties
from qbank.working.calculation import Calculation, arctangent, cosine, in_degrees, number, sine


class BendingStresses:
    """The stresses under a sagging moment whose plane is ``tilt`` degrees from the vertical."""

    def __init__(self, properties: AreaProperties, moment: Calculation, tilt: float) -> None:
        self.properties, self.moment = properties, moment
        ix, iy, ixy = properties.moments()
        self.is_skew = bool(tilt or ixy.value)
        self.about_x = moment * cosine(tilt).called(r"\cos\alpha")
        self.about_y = moment * sine(tilt).called(r"\sin\alpha")
        self.determinant = ix * iy - ixy**2
        mx, my = number(self.about_x, "M_x"), number(self.about_y, "M_y")
        below = number(self.determinant, "D")
        self.gradients = my / iy, -(mx / ix)  # a and b of σ = ax + by
        if ixy.value:
            self.gradients = (my * ix + mx * ixy) / below, -((mx * iy + my * ixy) / below)

    def offsets(self, at: complex) -> tuple[Calculation, Calculation]:
        """The x and y of a place, from the centroid."""
        apart, centroid = self.properties.apart, self.properties.centroid
        return number(apart(at.real, centroid["y"]), "x"), number(
            apart(at.imag, centroid["x"]), "y"
        )

    def stress(self, at: complex) -> Calculation:
        (x, y), (a, b) = self.offsets(at), map(number, self.gradients, "ab")
        if self.is_skew:
            return a * x + b * y
        return -(self.moment * y / self.properties.moments()[0])

    def extreme_fibres(self) -> tuple[complex, complex]:
        """The places of the greatest tension and the greatest compression."""
        rise = complex(*map(float, self.gradients))
        places = sorted(self.properties.section.extremes(rise), key=lambda at: (at / rise).real)
        return places[-1], places[0]

    def neutral_axis(self) -> Calculation:
        """The angle of the neutral axis, anticlockwise from x, from 0° to 180°."""
        a, b = map(number, self.gradients, "ab")
        slope = arctangent(-a / b) if b.value else number(90)
        return slope + in_degrees(180) if slope.value < -1e-7 else slope
