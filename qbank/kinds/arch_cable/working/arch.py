"""An arch's worked solution: the forces at its sections and springings, and its peak moments."""

from qbank.errors import QbankError
from qbank.kinds.arch_cable.model import Place
from qbank.kinds.arch_cable.working.rib import CircularRib
from qbank.kinds.arch_cable.working.thrust import ThrustWork
from qbank.kinds.arch_cable.working.writing_rib import write_turning_points
from qbank.units import ANGLE, FORCE, LENGTH, MOMENT
from qbank.working.calculation import arctangent, cosine, hypotenuse, number, sine
from qbank.working.exact import ZERO, Exact, exact
from qbank.working.polynomial import Polynomial
from qbank.working.sums import polynomial
from qbank.working.worksheet import once


class ArchWork(ThrustWork):
    def radius(self) -> Exact:
        rib = self.rib()
        if not isinstance(rib, CircularRib):
            raise QbankError("a parabola has no one radius")
        return rib.radius

    def position(self, place: Place) -> Exact:
        return self.rib().crown if self.x(place) == self.rib().crown else self.x(place)

    def _open_section(self, x: Exact) -> None:
        self.rib()  # its shape is worked out first
        self.sheet.step(f"The section at {self.where(x)}")

    def height(self, place: Place) -> Exact:
        self._open_section(self.x(place))
        return self.height_at(self.x(place))

    def slope(self, place: Place) -> Exact:
        self._open_section(self.x(place))
        return self._slope(self.x(place))

    @once
    def _slope(self, x: Exact) -> Exact:
        return self.find(self.at(r"\theta", x), self.rib().slope(x), ANGLE)

    def _components(self, place: Place) -> tuple[str, Exact, Exact]:
        end = self.span.end(place)
        vertical, thrust = self.vertical_reactions()[end], self.thrust()
        self.sheet.step("Resultant reactions")
        return (self.left, self.right)[end], abs(vertical), abs(thrust)

    def resultant(self, place: Place) -> Exact:
        name, vertical, thrust = self._components(place)
        formula = rf"F_{{{name}}} = \sqrt{{V_{{{name}}}^{{2}} + H^{{2}}}}"
        return self.find(formula, hypotenuse(vertical, thrust), FORCE)

    def resultant_angle(self, place: Place) -> Exact:
        name, vertical, thrust = self._components(place)
        if not thrust:
            self.sheet.say(f"There is no thrust, so the reaction at {name} is vertical.")
            return exact(90)
        self.sheet.say(f"The angle between the reaction at {name} and the horizontal is")
        return self.find(rf"\beta_{{{name}}}", arctangent(number(vertical) / thrust), ANGLE)

    def moment(self, place: Place) -> Exact:
        self.find_reactions()
        self._open_section(self.x(place))
        return self._moment(self.x(place))

    @once
    def _moment(self, x: Exact) -> Exact:
        height = self.height_at(x)
        self.sheet.say(
            "Take moments of the forces to the left, the thrust acting at a lever arm $y$:"
        )
        numbers = (
            self.moment_from_left(self.vertical_reactions()[0], x) - number(self.thrust()) * height
        )
        return self.find(self.at("M", x), numbers, MOMENT, ("sagging", "hogging"))

    @once
    def _forces(self, x: Exact, side: str | None) -> tuple[Exact, Exact]:
        """The vertical force left of a section, and the slope there."""
        lift = self.find_reactions()[0]
        self._open_section(x)
        angle = self._slope(x)
        return self.write_shear(lift, x, side), angle

    def _cut(self, place: Place, side: str | None, what: str) -> tuple[Exact, Exact]:
        x = self.x(place)
        side = self.side_of(x, side)
        forces = self._forces(x, side)
        self._open_section(x)
        self.sheet.say(f"Resolving {what} {self.section(x, side)} is")
        return forces

    def normal_thrust(self, place: Place, side: str | None = None) -> Exact:
        shear, angle = self._cut(place, side, "along the tangent, the normal thrust")
        numbers = number(shear) * sine(angle) + number(self.thrust()) * cosine(angle)
        formula = r"N = V\sin\theta + H\cos\theta"
        return self.find(formula, numbers, FORCE, ("compression", "tension"))

    def radial_shear(self, place: Place, side: str | None = None) -> Exact:
        shear, angle = self._cut(place, side, "square to the tangent, the radial shear")
        numbers = number(shear) * cosine(angle) - number(self.thrust()) * sine(angle)
        return self.find(r"Q = V\cos\theta - H\sin\theta", numbers, FORCE)

    @once
    def _stations(self) -> list[tuple[Exact, Exact]]:
        """Write and give the (x, moment) of every place that could be a peak."""
        rib, thrust = self.rib(), self.thrust()
        extra = Polynomial.of(self.vertical_reactions()[0] - self.beam_reactions()[0])
        self.sheet.step("Greatest moments")
        self.sheet.say(
            "The moment can peak only under a point load, or where the radial shear is zero: "
            r"there the net vertical force on the left is $V = H\tan\theta$."
        )
        places: list[Exact] = []
        for start, end, moment in self.stretches():
            shear = moment.derivative() + extra
            turns = rib.turning_points(shear, thrust, [start, end])
            between = f"Between {self.where(start)} and {self.where(end)}"
            found = " and ".join(f"$x = {self.quantity(x, LENGTH)}$" for x in turns)
            outcome = f"the radial shear is zero at {found}:" if turns else "there is no peak."
            self.sheet.say(f"{between}, $V = {polynomial(shear)}$ and {outcome}")
            if turns:
                write_turning_points(self, rib, shear, thrust)
            places += [*turns, end]
        return [(x, self._moment(x)) for x in places[:-1] if not self._is_hinge(x)]

    def _is_hinge(self, x: Exact) -> bool:
        return self.arch.hinge is not None and x == self.x(self.arch.hinge)

    @once
    def _peak(self, sign: int) -> tuple[Exact, Exact]:
        stations = self._stations()
        size = max([ZERO, *(moment * sign for _, moment in stations)])
        sense = "sagging" if sign > 0 else "hogging"
        self.sheet.step("Greatest moments")
        if not size:
            self.sheet.say(f"There is no {sense} moment anywhere.")
            return ZERO, ZERO
        places = [x for x, moment in stations if moment * sign == size]
        at = " and ".join(map(self.where, places))
        self.sheet.say(f"The greatest {sense} moment is ${self.quantity(size, MOMENT)}$, at {at}.")
        return places[0], size

    def max_sagging(self) -> Exact:
        return self._peak(1)[1]

    def max_hogging(self) -> Exact:
        return self._peak(-1)[1]

    def max_sagging_at(self) -> Exact:
        return self._peak(1)[0]

    def max_hogging_at(self) -> Exact:
        return self._peak(-1)[0]
