"""The questions that a template can put to a thin-walled section."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property

from qbank.errors import IllPosedError, unknown
from qbank.kinds.section.thin_walled_model import WAYS, ThinWall, ThinWalledSection
from qbank.numerics.tolerances import denoised

Values = Mapping[str, float]  # at each point, of something that is linear along each wall


class ThinWalledQueries:
    def __init__(self, section: ThinWalledSection) -> None:
        self.section, self.walls = section, section.walls
        centre = (
            sum(w.thickness * w.length * (w.start + w.end) / 2 for w in self.walls) / self.area()
        )
        self.centre = centre
        self.x = {name: (at - centre).real for name, at in section.points.items()}
        self.y = {name: (at - centre).imag for name, at in section.points.items()}

    def area(self) -> float:
        return sum(wall.thickness * wall.length for wall in self.walls)

    def second_moment(self, axis: str = "x") -> float:
        arms = {"x": self.y, "y": self.x}
        if axis not in arms:
            raise unknown("axis name", axis, arms)
        return self._integral(arms[axis], arms[axis])

    def shear_centre(self, point: str, direction: str) -> float:
        if direction not in WAYS:
            raise unknown("direction", direction, WAYS)
        offset = (self.pole - self.section.point(point)) / WAYS[direction]
        return denoised(offset.real, self.section.size)

    def shear_flow(self, wall: str, point: str) -> float:
        found = self.section.wall(wall)
        if point not in (found.first, found.last):
            raise unknown("end", str(point), (found.first, found.last))
        return abs(self._flow(found)(float(point == found.last)))

    def shear_stress(self, wall: str, point: str) -> float:
        return self.shear_flow(wall, point) / self.section.wall(wall).thickness

    def max_shear_stress(self) -> float:
        stresses = []
        for wall in self.walls:
            first, last = self._rate[wall.first], self._rate[wall.last]
            shares = (0, 1, first / (first - last) if first * last < 0 else 0)
            stresses += [abs(self._flow(wall)(share)) / wall.thickness for share in shares]
        return max(stresses)

    def wall_force(self, wall: str) -> float:
        flow = self._flow(found := self.section.wall(wall))
        force = (flow(0) + 4 * flow(0.5) + flow(1)) * found.length / 6
        return denoised(abs(force), abs(self.section.given("shear")))

    def torsion_constant(self) -> float:
        if self.section.is_closed:
            return self._twice_enclosed() ** 2 / sum(w.length / w.thickness for w in self.walls)
        return sum(wall.length * wall.thickness**3 for wall in self.walls) / 3

    def torsion_flow(self) -> float:
        if not self.section.is_closed:
            raise IllPosedError("no flow circulates in an open section (ask for torsion_stress)")
        return abs(self.section.given("torque")) / self._twice_enclosed()

    def torsion_stress(self, wall: str) -> float:
        thickness = self.section.wall(wall).thickness
        if self.section.is_closed:
            return self.torsion_flow() / thickness
        return abs(self.section.given("torque")) * thickness / self.torsion_constant()

    def max_torsion_stress(self) -> float:
        return max(self.torsion_stress(wall.name) for wall in self.walls)

    def twist(self) -> float:
        torque, length, modulus = map(self.section.given, ("torque", "length", "G"))
        return abs(torque) * length / (modulus * self.torsion_constant())

    @cached_property
    def pole(self) -> complex:
        """The shear centre: the pole about which warping causes no bending moment."""
        ix, iy, ixy, determinant = self._open_moments()
        swept = {self.walls[-1].last: 0.0}
        for wall in reversed(self.walls):
            step = ((wall.start - self.centre).conjugate() * (wall.end - wall.start)).imag
            swept[wall.first] = swept[wall.last] - step
        with_x, with_y = self._integral(swept, self.x), self._integral(swept, self.y)
        return (
            self.centre
            + complex(iy * with_y - ixy * with_x, ixy * with_y - ix * with_x) / determinant
        )

    @cached_property
    def _rate(self) -> Values:
        """How fast the bending stress changes along the beam, at each point."""
        _, iy, ixy, determinant = self._open_moments()
        factor = self.section.given("shear") / determinant
        return {name: factor * (iy * self.y[name] - ixy * self.x[name]) for name in self.x}

    def _flow(self, wall: ThinWall) -> Callable[[float], float]:
        """The flow toward a wall's last point, against the fraction of its length."""
        first, last = self._rate[wall.first], self._rate[wall.last]
        entering = sum(self._flow(each)(1) for each in self.walls if each.last == wall.first)
        area, scale = (
            wall.thickness * wall.length,
            abs(self.section.given("shear")) / self.section.size,
        )
        return lambda s: denoised(entering + area * s * (first + (last - first) * s / 2), scale)

    def _open_moments(self) -> tuple[float, float, float, float]:
        """Ix, Iy, Ixy and their determinant, for a section whose flow statics can find."""
        if self.section.is_closed:
            raise IllPosedError(
                "a tube is solved only for torsion "
                '(for its shear stress, use kind = "section" with a box or a polygon)'
            )
        ix, iy, ixy = (
            self.second_moment("x"),
            self.second_moment("y"),
            self._integral(self.x, self.y),
        )
        if ix * iy - ixy**2 <= 1e-10 * (ix + iy) ** 2:
            raise IllPosedError('the walls are in one line (use kind = "section" for a plate)')
        return ix, iy, ixy, ix * iy - ixy**2

    def _integral(self, f: Values, g: Values) -> float:
        """The integral of a product over the area."""
        total = 0.0
        for wall in self.walls:
            a, b = wall.first, wall.last
            sums = f[a] * (2 * g[a] + g[b]) + f[b] * (g[a] + 2 * g[b])
            total += wall.thickness * wall.length * sums / 6
        return total

    def _twice_enclosed(self) -> float:
        return math.fabs(sum((w.start + w.end).real * (w.end - w.start).imag for w in self.walls))
