"""An arch's thrust, from its third hinge or the thrust integral, and its crown's rise with heat."""

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.arch_cable.model import Arch
from qbank.kinds.arch_cable.working.beam import SpanWork, thermal_strain
from qbank.kinds.arch_cable.working.integrals import Variable, variable_for
from qbank.kinds.arch_cable.working.rib import CircularRib, ParabolicRib
from qbank.kinds.arch_cable.working.writing_rib import write_shape
from qbank.units import FORCE, LENGTH, MOMENT, NUMBER, STIFFNESS, Dimension
from qbank.working.calculation import number, total
from qbank.working.exact import ZERO, Exact, exact
from qbank.working.piecewise import DiagramPiece
from qbank.working.polynomial import Polynomial
from qbank.working.sums import polynomial
from qbank.working.worksheet import once

_INWARD = ("inward", "outward")
_CUBED = LENGTH.to_the(3)


class ThrustWork(SpanWork):
    def __init__(self, arch: Arch, formatter: QuantityFormatter) -> None:
        method = "equilibrium" if arch.hinge else "thrust-integral"
        super().__init__(arch.span, arch.step, formatter, method)
        self.arch, self._strain = arch, thermal_strain(arch.heat)
        # The height above the chord, which between level springings is y itself.
        self._arm = "z" if arch.step else "y"
        self._along = "dx" if arch.inertia == "secant" else "ds"

    @once
    def rib(self) -> ParabolicRib | CircularRib:
        """Write the shape of the rib, and give it."""
        kind = ParabolicRib if self.arch.shape == "parabolic" else CircularRib
        rib = kind(self.width, self.step, self.arch.rises)
        write_shape(self, rib)
        return rib

    def height_at(self, x: Exact) -> Exact:
        """The rib's height, worked out in the step in hand unless it is given."""
        if not x or x == self.width:
            return self.step if x else ZERO
        if self._is_mid_span(x) or x == self.rib().crown:
            return exact(float(self.arch.rises[0]))
        return self._height(x)

    def _is_mid_span(self, x: Exact) -> bool:
        return not self.step and x == self.width / 2

    @once
    def _height(self, x: Exact) -> Exact:
        return self.find(self.at("y", x), self.rib().height(x), LENGTH)

    @once
    def _above_chord(self, x: Exact) -> Exact:
        height = self.height_at(x)
        if not self.step:
            return height
        self.sheet.say(f"Its height above the chord {self.left}{self.right} is")
        return self.find(self.at("z", x), number(height) - self.chord_height(x), LENGTH)

    @once
    def thrust(self) -> Exact:
        return self._from_hinge(self.x(self.arch.hinge)) if self.arch.hinge else self._from_spread()

    def _from_hinge(self, x: Exact) -> Exact:
        hinge = self.where(x)
        if not self._is_mid_span(x):
            self.rib()  # the hinge's height needs the rib's shape
        lift = self.beam_reactions()[0]
        self.sheet.step("Horizontal thrust")
        self.sheet.say(f"There is no bending moment at the hinge {hinge}.")
        if self.arch.heat:
            self.sheet.say("The arch is determinate, so the change of temperature causes no force.")
        arm = self._above_chord(x)
        if self.step:
            self.sheet.say("The thrust times this height must cancel the beam's moment there:")
        else:
            self.sheet.say(f"Moments about {hinge}, for the part to its left, give")
        return self.find("H", self.moment_from_left(lift, x) / arm, FORCE, _INWARD)

    @once
    def _flexibility(self) -> tuple[Variable, Exact]:
        arm = self._arm
        variable = variable_for(self, self.rib(), self.arch.inertia == "secant")
        self.sheet.step("The thrust integral")
        above = f"the height above the chord {self.left}{self.right}" if self.step else "the height"
        self.sheet.say(
            f"Let {self.right} slide. The arch then bends under the moment $M_0$ of a simple beam, "
            f"and spreads. The thrust $H$ must close the gap. With ${arm}$ for {above},"
        )
        gap = r" + \Delta" if self.arch.heat else ""
        self.sheet.equation(
            rf"H \int \frac{{{arm}^{{2}}\,ds}}{{EI}}", rf"\int \frac{{M_0\,{arm}\,ds}}{{EI}}{gap}"
        )
        self.sheet.say(variable.introduction)
        self.sheet.equation(arm, variable.latex(variable.above_chord))
        self.sheet.say(
            "Multiply out each product, and integrate it term by term between the limits."
        )
        name = rf"\int {arm}^{{2}}\,{self._along}"
        return variable, variable.integrate(name, variable.above_chord, (ZERO, self.width), _CUBED)

    def _opening(self, symbol: str, stretches: list[DiagramPiece], dimension: Dimension) -> Exact:
        """The integral of a beam moment times the height, stretch by stretch."""
        variable, parts = self._flexibility()[0], []
        whole = rf"\int {symbol}\,{self._arm}\,{self._along}"
        for n, (start, end, moment) in enumerate(stretches, 1):
            self.sheet.say(f"From {self.where(start)} to {self.where(end)},")
            terms = variable.of(moment)
            forms = dict.fromkeys([polynomial(moment), variable.latex(terms)])
            self.sheet.equation(symbol, *forms)
            name = f"J_{{{n}}}" if len(stretches) > 1 else whole
            parts.append(variable.integrate(name, terms, (start, end), dimension))
        if len(parts) == 1:
            return parts[0]
        self.sheet.say("Over the whole arch,")
        return self.find(whole, total(parts), dimension)

    def _from_spread(self) -> Exact:
        self.rib()  # its shape is worked out first
        stretches = self.stretches() if self.span.total_load else []
        flexibility = self._flexibility()[1]
        self.sheet.step("The thrust integral")
        gap = number(
            self._opening("M_0", stretches, MOMENT.times(LENGTH.to_the(2))) if stretches else 0
        )
        if self.arch.heat:
            rigidity = exact(float(self.arch.EI))
            gap += number(rigidity) * self._free_spread()
            symbol = "EI_0" if self.arch.inertia == "secant" else "EI"
            self.sheet.say(
                f"With ${symbol} = {self.quantity(rigidity, STIFFNESS['EI'])}$, the thrust is"
            )
        else:
            self.sheet.say("The rigidity cancels, and the thrust is")
        return self.find("H", gap / flexibility, FORCE, _INWARD)

    @once
    def _free_spread(self) -> Exact:
        self.sheet.say(
            f"With {self.right} free to slide, temperature alone would widen the span by"
        )
        if not self.step:
            return self.find(r"\Delta = \alpha T L", self._strain * self.width, LENGTH)
        chord = (number(self.width) ** 2 + number(self.step) ** 2) / self.width
        formula = rf"\Delta = \alpha T \frac{{({self.left}{self.right})^{{2}}}}{{L}}"
        return self.find(formula, self._strain * chord, LENGTH)

    def crown_rise(self) -> Exact:
        span, hinge = self.width, self.arch.hinge
        crown = span / 2 if hinge and self._is_mid_span(self.x(hinge)) else self.rib().crown
        flexibility = ZERO if hinge else self._flexibility()[1]
        self.sheet.step("Rise of the crown with temperature")
        self.sheet.say(
            "Use virtual work, with a unit load at the crown. Its simple beam moment is $m$."
        )
        unit = [
            DiagramPiece(ZERO, crown, Polynomial.of(ZERO, 1 - crown / span)),
            DiagramPiece(crown, span, Polynomial.of(crown, -crown / span)),
        ]
        if hinge:
            x = self.x(hinge)
            self.sheet.say(f"There is no moment at the hinge {self.where(x)}.")
            near, far = sorted((x, crown))
            ratio = number(near) * (span - far) / (number(span) * self._above_chord(x))
        else:
            ratio = number(self._opening("m", unit, _CUBED)) / flexibility
        self.sheet.say("The unit load's thrust is therefore")
        thrust = self.find(rf"H_1 = \frac{{m}}{{{self._arm}}}" if hinge else "H_1", ratio, NUMBER)
        spread = self._free_spread()
        self.sheet.say("The crown rises as the rib swells, and again as the span is closed.")
        rise = self._strain * self._above_chord(crown) + number(thrust) * spread
        formula = rf"\delta = \alpha T {self._arm} + H_1 \Delta"
        return self.find(formula, rise, LENGTH, ("upward", "downward"))
