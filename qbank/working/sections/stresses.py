"""Bending stress, symmetrical or not, and shear stress by VQ/Ib."""

import math
from functools import cached_property
from itertools import pairwise

from qbank.figures.fine_units import stress_unit
from qbank.figures.sections import diagrams
from qbank.mechanics.sections.model import Actions, Level
from qbank.units import FORCE, LENGTH, MOMENT, STRESS, Dimension
from qbank.working.calculation import Calculation, arctangent, cosine, number, sine
from qbank.working.sections import cuts
from qbank.working.sections.areas import Areas, subscript
from qbank.working.worksheet import DEGREES, quantity

_GOLDEN = (math.sqrt(5) - 1) / 2
_TRIALS = 40


class _Stresses:
    """``where`` finishes a step's title: " at C"."""

    def __init__(self, areas: Areas, actions: Actions, where: str = "") -> None:
        self.areas, self.actions, self.where = areas, actions, where
        self.sheet, self.section = areas.sheet, areas.section
        own, usual = areas.units.unit_of(STRESS), stress_unit(areas.captions)
        self.unit = str(usual if math.isclose(own.size, usual.size) else own)

    def height(self, level: Level) -> float:
        """In the section's units."""
        length = self.areas.size_of(LENGTH)
        given = level if isinstance(level, str) else level / length
        return self.section.level(given, self.areas.height("x").value)

    def converted(self, symbol: str, value: float, dimension: Dimension) -> Calculation:
        """Write an action in the section's units."""
        areas = self.areas
        usual = areas.captions.unit(dimension)
        first = quantity(number(value / areas.captions.units.per(usual)), str(usual))
        fine = number(value / areas.size_of(dimension))
        return self.sheet.find(symbol, first, fine, str(areas.units.unit_of(dimension)))

    def draw(self, diagram: diagrams.Diagram) -> None:
        areas = self.areas
        self.sheet.add(
            lambda: diagrams.stress_figure(
                areas.given, areas.centre.imag, [diagram], areas.captions
            )
        )


class Bending(_Stresses):
    @cached_property
    def is_skew(self) -> bool:
        areas = self.areas
        return bool(self.actions.tilt or (not areas.has_symmetry and areas.product.value))

    @cached_property
    def _moment(self) -> Calculation:
        self.areas.second_moment("x")
        if self.is_skew:
            self.areas.second_moment("y")
            _ = self.areas.product
        self._step()
        self.sheet.say("Take sagging and tension as positive, and measure from the centroid.")
        return self.converted("M", self.actions.sagging or 0.0, MOMENT)

    def _step(self) -> None:
        self.sheet.step(f"Bending stress{self.where}")

    @cached_property
    def _slopes(self) -> tuple[Calculation, Calculation]:
        """a and b of σ = ax + by."""
        moment, sheet, areas = self._moment, self.sheet, self.areas
        ix, iy, ixy = areas.second_moment("x"), areas.second_moment("y"), areas.product
        mx, my, unit = moment, number(0), str(areas.units.unit_of(MOMENT))
        if tilt := math.degrees(self.actions.tilt):
            sheet.say("Resolve it into $M_x$, which stretches the bottom, and $M_y$, the right.")
            mx = sheet.find("M_x", r"M\cos\alpha", moment * cosine(tilt), unit)
            my = sheet.find("M_y", r"M\sin\alpha", moment * sine(tilt), unit)
        else:
            sheet.say("The load is vertical, so $M_x = M$ and $M_y = 0$.")
        sheet.say(r"The stress is $\sigma = ax + by$, with $x$ to the right and $y$ up, where")
        unit = str(areas.units.unit_of(Dimension(force=1, length=-3)))
        if not ixy.value:
            a = sheet.find("a", r"\frac{M_y}{I_y}", my / iy, unit)
            return a, sheet.find("b", r"-\frac{M_x}{I_x}", -(mx / ix), unit)
        below = sheet.find("D", "I_x I_y - I_{xy}^2", ix * iy - ixy**2, areas.unit(8))
        a = sheet.find("a", r"\frac{M_y I_x + M_x I_{xy}}{D}", (my * ix + mx * ixy) / below, unit)
        sums = -((mx * iy + my * ixy) / below)
        return a, sheet.find("b", r"-\frac{M_x I_y + M_y I_{xy}}{D}", sums, unit)

    def _offsets(self, at: complex) -> tuple[Calculation, Calculation]:
        areas = self.areas
        x = areas.apart(at.real, areas.height("y")) if self.is_skew else 0
        return number(x), number(areas.apart(at.imag, areas.height("x")))

    def _at(self, at: complex, name: str) -> Calculation:
        moment, (x, y) = self._moment, self._offsets(at)

        def find() -> Calculation:
            self._step()
            if self.is_skew:
                a, b = self._slopes
                formula, sums = "ax + by", a * x + b * y
            else:
                formula, sums = r"-\frac{My}{I_x}", -(moment * y / self.areas.second_moment("x"))
            sense = "tension" if sums.value > 0 else "compression" * (sums.value < 0)
            return self.sheet.find(rf"\sigma_{name}", formula, sums, self.unit, sense)

        return self.areas.once(f"stress {name} {self.actions}{self.where}", find)

    def stress(self, level: Level) -> Calculation:
        height = self.height(level)
        if isinstance(level, str) and level in self.section.points:
            return self._at(self.section.points[level], subscript(level.replace("_", " ")))
        name = subscript(level) if isinstance(level, str) else f"{{{number(height)}}}"
        across = self.areas.height("y").value if self.is_skew else 0
        return self._at(complex(across, height), name)

    @cached_property
    def extremes(self) -> tuple[Calculation, Calculation]:
        """The greatest tension and the greatest compression, with their signs."""
        areas, size = self.areas, self.areas.size_of(STRESS)
        if not self.is_skew or not self._moment.value:
            ends = [self.stress("bottom"), self.stress("top")]
            self.draw(diagrams.bending_diagram(areas.given, *(end.value * size for end in ends)))
            return max(ends, key=float), min(ends, key=float)
        angle, rise = self.neutral_axis, complex(*map(float, self._slopes))
        places, peaks = sorted(self.section.extremes(rise), key=lambda at: (at / rise).real), []
        for at, name in ((places[-1], "max"), (places[0], "min")):
            x, y = self._offsets(at)
            side = "tension" if name == "max" else "compression"
            self.sheet.say(
                f"On the {side} side, the place furthest from the neutral axis is at "
                f"$x = {quantity(x, areas.unit(1))}$, $y = {quantity(y, areas.unit(1))}$."
            )
            peaks.append((at, self._at(at, subscript(name))))
        drawn = [(at * areas.size_of(LENGTH), stress.value * size) for at, stress in peaks]
        self.sheet.add(
            lambda: diagrams.neutral_axis_figure(
                areas.given, areas.centre, angle, drawn, areas.captions
            )
        )
        return peaks[0][1], peaks[1][1]

    @cached_property
    def neutral_axis(self) -> float:
        """Its angle, in radians."""
        _ = self._moment
        self._step()
        if not self.is_skew:
            self.sheet.say(
                "The moment is about a principal axis, so the neutral axis is horizontal."
            )
            return 0.0
        a, b = self._slopes
        self.sheet.say("The neutral axis is the line $ax + by = 0$. Anticlockwise from x, it is at")
        slope = arctangent(-(a / b)) if b.value else number(90)
        formula = r"\tan^{-1}\left(-\frac{a}{b}\right)" + r" + 180^\circ" * (slope.value < -1e-7)
        sums = slope + number(180 * (slope.value < -1e-7))
        return math.radians(self.sheet.find(r"\beta", formula, sums, DEGREES).value)


class Shear(_Stresses):
    @cached_property
    def _force(self) -> Calculation:
        self.areas.second_moment("x")
        self.sheet.step(f"Shear stress{self.where}")
        self.sheet.say(
            r"The shear stress at a level is $\tau = VQ/I_x b$, where $b$ is the width there and "
            "$Q$ is the first moment, about the neutral axis, of the area beyond it."
        )
        return self.converted("V", abs(self.actions.shear or 0.0), FORCE)

    def _beyond(self, height: float) -> tuple[int, Calculation]:
        """Q from whichever side has fewer pieces, and that side."""
        centroid = self.areas.height("x").value
        sides = {way: cuts.portions(self.section, height, way) for way in (1, -1)}
        way = min(
            sides, key=lambda way: (len(sides[way]), way * self.areas.apart(centroid, height))
        )
        return way, cuts.moment_about(self.areas, sides[way], centroid, way)

    def _place(self, height: float) -> str:
        if not self.areas.apart(height, self.areas.height("x")):
            return "the neutral axis"
        return f"${quantity(number(height), self.areas.unit(1))}$ above the bottom"

    def first_moment(self, height: float) -> Calculation:
        def find() -> Calculation:
            way, sums = self._beyond(height)
            self.sheet.say(
                f"At {self._place(height)}, take each area {'above' if way > 0 else 'below'} that "
                "level times its distance from the neutral axis."
                + f" {cuts.SEGMENT}"
                * cuts.cuts_a_circle(self.section, height)
            )
            return self.sheet.find("Q", "", sums, self.areas.unit(3))

        return self.areas.once(f"Q {height:.9g}", find)

    def stress(self, height: float, side: str | None = None) -> Calculation:
        force, width = self._force, number(cuts.width_at(self.section, height, side or "above"))

        def find() -> Calculation:
            self.sheet.step(f"Shear stress{self.where}")
            moment = self.first_moment(height)
            sums = force * moment / (self.areas.second_moment("x") * width)
            place = f"just {side} " * bool(side) + f"{float(height):.4g} {self.areas.unit(1)}"
            remark = "neutral axis" if "neutral" in self._place(height) and not side else place
            return self.sheet.find(r"\tau", r"\frac{VQ}{I_x b}", sums, self.unit, remark)

        return self.areas.once(f"shear {height:.9g} {width.value} {force.value}{self.where}", find)

    def _ratio(self, height: float, side: str = "above") -> float:
        width = cuts.width_at(self.section, height, side).value
        return self._beyond(height)[1].value / width if width else 0.0

    def _trial(self, low: float, high: float) -> float:
        """The height of the greatest Q/b beside a circle."""
        step = (high - low) / _TRIALS
        best = max((low + n * step for n in range(1, _TRIALS)), key=self._ratio)
        low, high = best - step, best + step
        for _ in range(_TRIALS):
            a, b = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
            low, high = (a, high) if self._ratio(a) < self._ratio(b) else (low, b)
        return (low + high) / 2

    @cached_property
    def peak(self) -> tuple[float, Calculation]:
        """The height and the size of the greatest stress."""
        force, section, centroid = self._force, self.section, self.areas.height("x").value
        places = [
            (y, side) for y in (centroid, *section.levels[1:-1]) for side in ("above", "below")
        ]
        curved = [b for b in pairwise(section.levels) if cuts.cuts_a_circle(section, sum(b) / 2)]
        places += [(self._trial(*band), "above") for band in curved]
        greatest = max(self._ratio(*place) for place in places)
        height, side = next(p for p in places if self._ratio(*p) >= greatest * (1 - 1e-12))
        widths = {cuts.width_at(section, height, each).value for each in ("above", "below")}
        self.sheet.step(f"Shear stress{self.where}")
        self.sheet.say(
            "The stress is greatest where $Q/b$ is. Of the neutral axis, each change of width"
            + " and trial levels across each circle" * bool(curved)
            + f", that is at {self._place(height)}, as the diagram shows."
        )
        stress = self.stress(height, side if len(widths) > 1 else None)
        length = self.areas.size_of(LENGTH)
        per_ratio = force.value / self.areas.second_moment("x").value * self.areas.size_of(STRESS)
        self.draw(
            diagrams.shear_diagram(
                self.areas.given,
                lambda y, s: per_ratio * self._ratio(y / length, s),
                height * length,
            )
        )
        return height, stress
