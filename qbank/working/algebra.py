"""An equation in one unknown, reduced to a polynomial and solved as it would be by hand."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from qbank.symbolic import Formula
from qbank.working import calculation
from qbank.working.exact import Exact, exact
from qbank.working.notation import equations, number
from qbank.working.polynomial import Polynomial
from qbank.working.rounding import FIGURES, Rounding, figures_for_all
from qbank.working.steps import Block, Equation, Text
from qbank.working.sums import in_powers


@dataclass(frozen=True)
class Algebra:
    """Writes formulas in ``letter``, a sympy symbol, which is set as ``latex``."""

    letter: Formula
    latex: str
    figures: int = FIGURES

    def rounded_for(self, left: Formula, right: Formula) -> "Algebra":
        """This writer, with enough figures for the roots of ``left = right`` to follow in print."""
        vanishing = (left - right).cancel()
        roots = self.roots(vanishing)
        printed = (*self._ratio(left), *self._ratio(right), self._monic(vanishing))

        def redo(seen: Rounding) -> list[Exact]:
            import numpy

            top, bottom, other_top, other_bottom, monic = (
                [float(seen(exact(each))) for each in coefficients] for coefficients in printed
            )
            sides = numpy.polymul(top, other_bottom), numpy.polymul(other_top, bottom)
            crossed = list(numpy.polysub(*sides))
            return [_nearest_root(curve, root) for curve in (crossed, monic) for root in roots]

        return replace(self, figures=figures_for_all([*map(exact, roots)] * 2, redo))

    def is_rational(self, form: Formula) -> bool:
        return bool(form.free_symbols <= {self.letter} and form.is_rational_function(self.letter))

    def written(self, form: Formula) -> str:
        """A polynomial with decimal coefficients, or one over another."""
        top, bottom = self._ratio(form)
        if len(bottom) == 1:
            return self._polynomial(top)
        return rf"\frac{{{self._polynomial(top)}}}{{{self._polynomial(bottom)}}}"

    def roots(self, form: Formula) -> list[float]:
        """The real values that make it zero."""
        import numpy

        found = numpy.roots(self._monic(form))
        return sorted({float(root.real) for root in found if abs(root.imag) <= 1e-7 * abs(root)})

    def solving(self, form: Formula) -> Iterator[Block]:
        """The lines that lead from ``form = 0`` to its roots."""
        monic = self._monic(form)
        if len(monic) == 2:
            top, bottom = map(self._coefficients, form.cancel().as_numer_denom())
            slope, constant = (each / math.copysign(bottom[0], top[0]) for each in top)
            if not math.isclose(slope, 1):
                yield Equation(f"{self._polynomial([slope, 0])} = {self._polynomial([-constant])}")
            return
        yield Text("Collect the terms, and divide by the coefficient of the highest power:")
        yield Equation(f"{self._polynomial(monic)} = 0")
        roots = r" \ \text{or}\ ".join(number(exact(root)) for root in self.roots(form))
        if len(monic) == 3 and monic[1] and monic[2]:
            half = calculation.number(exact(-monic[1] / 2))
            spread = calculation.root(half**2 + exact(-monic[2]))
            figures = max(self.figures, (half + spread).figures(), (half - spread).figures())
            formula = rf"{half.to_figures(figures)} \pm {spread.to_figures(figures)}"
            yield equations([self.latex, formula, roots])
            return
        if len(monic) > 3 and any(monic[1:-1]):
            yield Text("Solving by trial, or with a calculator:")
        yield equations([self.latex, roots])

    def _coefficients(self, polynomial: Formula) -> list[float]:
        return [float(each) for each in polynomial.as_poly(self.letter).all_coeffs()]

    def _ratio(self, form: Formula) -> tuple[list[float], list[float]]:
        """The coefficients above and below the line, scaled so that those below start with 1."""
        top, bottom = map(self._coefficients, form.cancel().as_numer_denom())
        return [each / bottom[0] for each in top], [each / bottom[0] for each in bottom]

    def _monic(self, form: Formula) -> list[float]:
        top = self._coefficients(form.cancel().as_numer_denom()[0])
        return [each / top[0] for each in top]

    def _polynomial(self, coefficients: list[float]) -> str:
        """The polynomial, highest power first unless the other order avoids a leading minus."""
        terms = in_powers(Polynomial.of(*map(exact, reversed(coefficients))), self.latex)
        is_rising = terms and terms[-1].value < 0 < terms[0].value
        return calculation.total(terms if is_rising else terms[::-1]).to_figures(self.figures)


def _nearest_root(coefficients: Sequence[float], near: float) -> Exact:
    """The root of a polynomial that is nearest to ``near``, or infinity if it has none."""
    import numpy

    roots = numpy.roots(coefficients)
    return Exact(float(min(roots, key=lambda root: abs(root - near), default=math.inf).real))
