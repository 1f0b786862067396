"""Polynomials with exact coefficients, and their roots."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from math import comb

from qbank.errors import QbankError
from qbank.working.exact import ZERO, Exact, exact


@dataclass(frozen=True, slots=True)
class Polynomial:
    """The constant term comes first, and the last coefficient is never zero."""

    coefficients: tuple[Exact, ...] = ()

    @classmethod
    def of(cls, *coefficients: Exact) -> "Polynomial":
        while coefficients and not coefficients[-1]:
            coefficients = coefficients[:-1]
        return cls(coefficients)

    @classmethod
    def power(cls, size: Exact, start: Exact, power: int) -> "Polynomial":
        """``size × (x − start)^power``, multiplied out."""
        coefficients = []
        for n in range(power, -1, -1):
            coefficients.append(size * comb(power, n) if 0 < n < power else size)
            size *= -start
        return cls.of(*reversed(coefficients))

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __add__(self, other: "Polynomial") -> "Polynomial":
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=ZERO)
        return Polynomial.of(*(a + b for a, b in pairs))

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        result = [ZERO] * (len(self.coefficients) + len(other.coefficients))
        for i, a in enumerate(self.coefficients):
            for j, b in enumerate(other.coefficients):
                result[i + j] += a * b
        return Polynomial.of(*result)

    def __call__(self, x: Exact) -> Exact:
        value = ZERO
        for coefficient in reversed(self.coefficients):
            value = value * x + coefficient
        return value

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    def times(self, factor: Exact) -> "Polynomial":
        return Polynomial.of(*(c * factor for c in self.coefficients))

    def rounded(self, seen: Callable[[Exact], Exact]) -> "Polynomial":
        """The polynomial with each coefficient as it is ``seen`` in print."""
        return Polynomial.of(*map(seen, self.coefficients))

    def derivative(self) -> "Polynomial":
        return Polynomial.of(*(c * n for n, c in enumerate(self.coefficients) if n))

    def antiderivative(self) -> "Polynomial":
        return Polynomial.of(ZERO, *(c / n for n, c in enumerate(self.coefficients, 1)))

    def integral(self, start: Exact, end: Exact) -> Exact:
        primitive = self.antiderivative()
        return primitive(end) - primitive(start)

    def about(self, origin: Exact) -> "Polynomial":
        """The same curve, in the distance from ``origin``."""
        shifted = list(self.coefficients)
        for done in range(self.degree):
            for n in range(self.degree - 1, done - 1, -1):
                shifted[n] += shifted[n + 1] * origin
        return Polynomial.of(*shifted)

    def crossings(self, start: Exact, end: Exact) -> list[Exact]:
        """Where the sign changes, strictly between ``start`` and ``end``."""
        if self.degree < 1:
            return []
        # Roots at the ends are divided out, which often leaves a degree with a formula.
        for edge in (start, end):
            if not self(edge):
                return self._without_root(edge).crossings(start, end)
        if self.degree > 2:
            return self._crossings_by_bisection(start, end)
        return sorted(root for root in self._simple_roots() if start < root < end)

    def _without_root(self, root: Exact) -> "Polynomial":
        quotient = [ZERO]
        for coefficient in reversed(self.coefficients[1:]):
            quotient.append(quotient[-1] * root + coefficient)
        return Polynomial.of(*reversed(quotient[1:]))

    def _simple_roots(self) -> list[Exact]:
        if self.degree == 1:
            return [-self.coefficients[0] / self.coefficients[1]]
        c, b, a = self.coefficients
        middle = -b / (a * 2)
        square = middle * middle - c / a
        return [middle - square.sqrt(), middle + square.sqrt()] if square > 0 else []

    def _crossings_by_bisection(self, start: Exact, end: Exact) -> list[Exact]:
        length = end - start
        local = self.about(start).coefficients
        lead = local[-1] * length**self.degree
        # In the fraction of the way along, and over its leading term, a formula's symbols cancel.
        unit = Polynomial.of(*(c * length**n / lead for n, c in enumerate(local)))
        fractions = _bisect([float(c) for c in unit.coefficients])
        return [start + length * unit._closed_form(fraction) for fraction in fractions]

    def _closed_form(self, root: float) -> Exact:
        """A root found numerically, as a fraction or a surd if it is one."""
        if any(c.has_symbols for c in self.coefficients):
            raise QbankError(
                "the place asked for is the root of a cubic or worse, with no closed form in "
                "these symbols (give the lengths and loads as multiples of one symbol each)"
            )
        if all(c.form is None for c in self.coefficients):
            guess = exact(round(root, 9))
            return Exact(root) if self(guess) else guess
        from sympy import Dummy, Poly, roots

        # Roots of roots say less than a decimal does.
        factors = Poly([c.formula() for c in reversed(self.coefficients)], Dummy()).factor_list()
        simple = [r for factor, _ in factors[1] if factor.degree() <= 2 for r in roots(factor)]
        near = [r for r in simple if r.is_real and abs(r - root) < 1e-9]
        return Exact(root, near[0]) if near else Exact(root)


def zero_of(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function that changes sign once between ``low`` and ``high`` does so, by trial."""
    rising = function(low) < 0
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if (function(middle) < 0) == rising else (low, middle)
    return low


def _bisect(coefficients: list[float]) -> list[float]:
    """The sign changes in (0, 1). There is one at most between successive turning points."""

    def value(t: float) -> float:
        return sum(c * t**n for n, c in enumerate(coefficients))

    if len(coefficients) < 2:
        return []
    slope = [n * c for n, c in enumerate(coefficients) if n]
    # A multiple root, which bisection would blur, lies on a turning point or an inflexion.
    turns = sorted(_bisect(slope) + _bisect([n * c for n, c in enumerate(slope) if n]))
    noise = 1e-13 * sum(map(abs, coefficients))
    found = []
    for low, high in pairwise(t for t in (0.0, *turns, 1.0) if abs(value(t)) > noise):
        if (value(low) < 0) == (value(high) < 0):
            continue
        if flat := [t for t in turns if low < t < high]:
            low = high = flat[0]
        found.append(zero_of(value, low, high))
    return found
