"""Writing out the bending and shear stresses on a section."""

import math

from qbank.drawing.figure import Figure
from qbank.kinds.section.figure import diagrams
from qbank.kinds.section.model import Actions, Level
from qbank.kinds.section.working import cuts
from qbank.kinds.section.working.bending import BendingStresses
from qbank.kinds.section.working.shear import ShearStresses
from qbank.kinds.section.working.writing_plastic import SEGMENT
from qbank.kinds.section.working.writing_properties import PropertyWriter, subscript
from qbank.units import FORCE, MOMENT, STRESS, Dimension
from qbank.working.calculation import Calculation, number
from qbank.working.worksheet import DEGREES, once, quantity


class _StressWriter:
    """What the two writers share. ``where`` finishes a step's title: " at C"."""

    def __init__(self, properties: PropertyWriter, actions: Actions, where: str = "") -> None:
        self.properties, self.actions, self.where = properties, actions, where
        self.sheet, self.units, self.found = properties.sheet, properties.units, properties.found
        self.section, self.unit = self.found.section, str(self.units.unit(STRESS))

    def height(self, level: Level) -> float:
        """The height of a level, in the section's units, once the centroid is written."""
        given = level if isinstance(level, str) else level / self.properties.length
        return self.section.level(given, self.properties.centroid("x").value)

    def _action(self, symbol: str, value: float, dimension: Dimension) -> None:
        """Write a moment or a shear in the question's unit, and then in the section's."""
        formatter, own = self.properties.formatter, self.units.unit(dimension)
        usual, size = formatter.unit(dimension), number(formatter.convert(value, dimension))
        first = "" if usual == own else quantity(size, str(usual))
        self.sheet.find(symbol, first, number(self.units.convert(value, dimension)), str(own))

    def _beside_section(self, diagram: diagrams.Diagram) -> Figure:
        drawn = self.properties
        return diagrams.stress_figure(drawn.given, drawn.centre.imag, [diagram], drawn.formatter)


class BendingWriter(_StressWriter):
    """Writes the stresses that one bending moment causes."""

    def __init__(self, properties: PropertyWriter, actions: Actions, where: str = "") -> None:
        super().__init__(properties, actions, where)
        moment = self.units.convert(actions.sagging or 0.0, MOMENT)
        self.bending = BendingStresses(self.found, number(moment, "M"), math.degrees(actions.tilt))
        self.title = f"Bending stress{where}"

    @once
    def _moment(self) -> None:
        self.properties.second_moment("x")
        if not self.found.symmetries:
            self.properties.product_moment()
        if self.bending.is_skew:
            self.properties.moments()
        self.sheet.step(self.title)
        self.sheet.say("Take sagging and tension as positive, and measure from the centroid.")
        self._action("M", self.actions.sagging or 0.0, MOMENT)

    @once
    def _gradients(self) -> None:
        sheet, bending, unit = self.sheet, self.bending, str(self.units.unit(MOMENT))
        if self.actions.tilt:
            sheet.say("Resolve it into $M_x$, which stretches the bottom, and $M_y$, the right.")
            sheet.derive("M_x", bending.about_x, unit)
            sheet.derive("M_y", bending.about_y, unit)
        else:
            sheet.say("The load is vertical, so $M_x = M$ and $M_y = 0$.")
        sheet.say(r"The stress is $\sigma = ax + by$, with $x$ to the right and $y$ up, where")
        if self.found.product.value:
            sheet.derive("D", bending.determinant, self.properties.unit(8))
        for symbol, gradient in zip("ab", bending.gradients, strict=True):
            sheet.derive(symbol, gradient, str(self.units.unit(Dimension(force=1, length=-3))))

    @once
    def _stress_at(self, at: complex, name: str, place: str = "The place") -> Calculation:
        self._moment()
        self.sheet.step(self.title)
        sums = self.bending.stress(at)
        if self.bending.is_skew:
            self._gradients()
            x, y = (quantity(each, self.properties.unit(1)) for each in self.bending.offsets(at))
            self.sheet.say(f"{place} is at $x = {x}$, $y = {y}$.")
        sense = "tension" if sums.value > 0 else "compression" if sums.value else ""
        return self.sheet.derive(rf"\sigma_{name}", sums, self.unit, sense)

    def stress(self, level: Level) -> Calculation:
        height = self.height(level)
        if isinstance(level, str) and level in self.section.points:
            return self._stress_at(self.section.points[level], subscript(level), level)
        name = subscript(level) if isinstance(level, str) else f"{{{number(height)}}}"
        return self._stress_at(complex(self.found.centroid["y"].value, height), name)

    def extremes(self) -> tuple[Calculation, Calculation]:
        """Write the greatest tension and the greatest compression, with their signs."""
        self._moment()
        if not (self.bending.moment.value and self.bending.is_skew):
            ends = [self.stress("bottom"), self.stress("top")]
            return max(ends, key=float), min(ends, key=float)
        self.neutral_axis()
        place = "The place furthest from the neutral axis on the {} side"
        stretched, compressed = self.bending.extreme_fibres()
        return (
            self._stress_at(stretched, subscript("max"), place.format("tension")),
            self._stress_at(compressed, subscript("min"), place.format("compression")),
        )

    @once
    def neutral_axis(self) -> float:
        """Write the angle of the neutral axis, and give it in radians."""
        self._moment()
        sheet = self.sheet
        sheet.step(self.title)
        if not self.bending.is_skew:
            sheet.say("The moment is about a principal axis, so the neutral axis is horizontal.")
            return 0.0
        self._gradients()
        sheet.say("The neutral axis is the line $ax + by = 0$. Anticlockwise from x, it is at")
        return math.radians(sheet.derive(r"\beta", self.bending.neutral_axis(), DEGREES).value)

    def figure(self) -> Figure:
        bending, drawn = self.bending, self.properties

        def stress(at: complex) -> float:
            return bending.stress(at).value * self.units.size_of(STRESS)

        if not (bending.moment.value and bending.is_skew):
            ends = stress(0j), stress(1j * self.section.depth)
            return self._beside_section(diagrams.bending_diagram(drawn.given, *ends))
        angle = math.radians(bending.neutral_axis().value)
        peaks = [(at * drawn.length, stress(at)) for at in bending.extreme_fibres()]
        return diagrams.neutral_axis_figure(
            drawn.given, drawn.centre, angle, peaks, drawn.formatter
        )


class ShearWriter(_StressWriter):
    """Writes the stresses that one shear force causes."""

    def __init__(self, properties: PropertyWriter, actions: Actions, where: str = "") -> None:
        super().__init__(properties, actions, where)
        force = number(self.units.convert(abs(actions.shear or 0.0), FORCE), "V")
        self.shear, self.title = ShearStresses(self.found, force), f"Shear stress{where}"
        self._stresses: dict[tuple[str, float], Calculation] = {}  # by height and width

    @once
    def _force(self) -> None:
        self.properties.second_moment("x")
        self.sheet.step(self.title)
        self.sheet.say(
            r"The shear stress at a level is $\tau = VQ/I_x b$, where $b$ is the width there and "
            "$Q$ is the first moment, about the neutral axis, of the area beyond it."
        )
        self._action("V", abs(self.actions.shear or 0.0), FORCE)

    def stress(self, height: float, side: str | None = None) -> Calculation:
        width = cuts.width_at(self.section, height, side or "above").value
        if (key := (f"{height:.9g}", width)) not in self._stresses:
            self._force()
            self.sheet.step(self.title)
            first_moment(self.properties, height)
            place = f"Just {side}" if side else "At"
            size = quantity(number(width), self.properties.unit(1))
            self.sheet.say(f"{place} {_level(self.properties, height)}, $b = {size}$.")
            sums = self.shear.stress(height, side or "above")
            self._stresses[key] = self.sheet.derive(r"\tau", sums, self.unit)
        return self._stresses[key]

    @once
    def peak(self) -> tuple[float, Calculation]:
        """Write the greatest stress, and give its height and its size."""
        self._force()
        height, side = self.shear.critical_level
        widths = {cuts.width_at(self.section, height, each).value for each in ("above", "below")}
        self.sheet.step(self.title)
        self.sheet.say(
            "$Q$ is greatest at the neutral axis, so the stress peaks there or where the section "
            f"is narrower. Here $Q/b$ is greatest at {_level(self.properties, height)}, as the "
            "diagram shows."
        )
        return height, self.stress(height, side if len(widths) > 1 else None)

    def figure(self) -> Figure:
        length, size = self.properties.length, self.units.size_of(STRESS)
        per_ratio = self.shear.force.value / self.found.second_moment["x"].value * size

        def stress(y: float, side: str) -> float:
            return per_ratio * self.shear.ratio(y / length, side)

        peak = self.shear.critical_level[0] * length
        return self._beside_section(diagrams.shear_diagram(self.properties.given, stress, peak))


def _level(properties: PropertyWriter, height: float) -> str:
    if not properties.found.apart(height, properties.found.centroid["x"]):
        return "the neutral axis"
    return f"a height of ${quantity(number(height), properties.unit(1))}$"


@once
def first_moment(properties: PropertyWriter, height: float) -> Calculation:
    """Write Q at a level. It serves every shear force on the section."""
    way, sums = cuts.first_moment_beyond(properties.found, height)
    segment = f" {SEGMENT}" if cuts.cuts_a_circle(properties.found.section, height) else ""
    properties.sheet.say(
        f"At {_level(properties, height)}, take each area {'above' if way > 0 else 'below'} that "
        f"level times its distance from the neutral axis.{segment}"
    )
    return properties.sheet.find("Q", "", sums, properties.unit(3))
