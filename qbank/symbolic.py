"""Numbers that stand for formulas, so that a model can hold P, w and L.

sympy is slow to load, so it is imported only when a formula is looked at.
"""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

from qbank import numerals

Formula: TypeAlias = Any  # a sympy expression
_Operation = Callable[..., Any]

# Products are written load first, then stiffness, then length: wL², not L²w.
_ORDER = "PWwqpFHMTQkEGIAJabcdhrRlL"


def _forward(operation: _Operation) -> _Operation:
    def method(self: "Symbolic", other: object) -> Any:
        return _combined(operation, self, other)

    return method


def _reflected(operation: _Operation) -> _Operation:
    def method(self: "Symbolic", other: object) -> Any:
        return _combined(operation, other, self)

    return method


def _combined(operation: _Operation, left: object, right: object) -> Any:
    if not (isinstance(left, int | float) and isinstance(right, int | float)):
        return NotImplemented
    value = operation(float(left), float(right))
    if isinstance(value, complex):
        return value
    return Symbolic(value, lambda: operation(formula(left), formula(right)))


class Symbolic(float):
    """A stand-in number that carries its formula through ``+ - * / **``, ``abs`` and negation.

    Comparisons and the ``math`` module see only the stand-in. The numeric solver uses ``math``,
    so only the value of what it returns can be trusted: closed forms come from the working.
    """

    _derive: Callable[[], Formula]

    def __new__(cls, stand_in: float, derive: Callable[[], Formula]) -> "Symbolic":
        number = super().__new__(cls, stand_in)
        number._derive = derive
        return number

    @classmethod
    def named(cls, name: str, stand_in: float) -> "Symbolic":
        """A positive quantity left as a symbol."""
        return cls(stand_in, lambda: _sympy().Symbol(name, positive=True))

    @classmethod
    def of(cls, stand_in: float, expr: Formula) -> "Symbolic":
        return cls(stand_in, lambda: expr)

    @cached_property
    def expr(self) -> Formula:
        return self._derive()

    __add__, __radd__ = _forward(operator.add), _reflected(operator.add)
    __sub__, __rsub__ = _forward(operator.sub), _reflected(operator.sub)
    __mul__, __rmul__ = _forward(operator.mul), _reflected(operator.mul)
    __truediv__, __rtruediv__ = _forward(operator.truediv), _reflected(operator.truediv)
    __pow__, __rpow__ = _forward(operator.pow), _reflected(operator.pow)

    def __neg__(self) -> "Symbolic":
        return Symbolic(-float(self), lambda: -self.expr)

    def __pos__(self) -> "Symbolic":
        return self

    def __abs__(self) -> "Symbolic":
        return -self if self < 0 else self

    def __reduce__(self) -> tuple[Any, ...]:
        return Symbolic.of, (float(self), self.expr)


def _sympy() -> Any:
    import sympy

    return sympy


def rational(value: float) -> Fraction | None:
    """The short decimal or simple fraction that ``value`` is, but for binary rounding."""
    for guess in (Fraction(f"{value:.10g}"), Fraction(value).limit_denominator(10_000)):
        if math.isclose(guess, value, rel_tol=2e-15):
            return guess
    return None


def formula(value: float | Fraction) -> Formula:
    """The formula of any number. Fractions, square roots and multiples of π are recognised."""
    sympy = _sympy()
    if isinstance(value, Symbolic):
        return value.expr
    if not math.isfinite(value):
        return sympy.Float(value)
    if (ratio := value if isinstance(value, Fraction) else rational(value)) is not None:
        return sympy.Rational(ratio)
    if square := rational(float(value) ** 2):
        return sympy.sqrt(sympy.Rational(square)) * (1 if value > 0 else -1)
    if turns := rational(value / math.pi):
        return sympy.Rational(turns) * sympy.pi
    return sympy.Float(value)


def written(expr: Formula, latex: bool = False) -> str:
    """A formula as a textbook sets it: ``3PL/16`` and ``wL²/8``, or the same in LaTeX."""
    return _sum(expr.factor() if expr.free_symbols else expr, latex)


def _sum(expr: Formula, latex: bool) -> str:
    minus = "-" if latex else numerals.MINUS
    text = ""
    for term in sorted(expr.as_ordered_terms(), key=lambda t: t.could_extract_minus_sign()):
        negative = term.could_extract_minus_sign()
        sign = f" {minus if negative else '+'} " if text else minus * negative
        text += sign + _quotient(-term if negative else term, latex)
    return text


def _quotient(term: Formula, latex: bool) -> str:
    top, bottom = term.as_numer_denom()
    if bottom == 1:
        return _product(top, latex)
    if latex:
        above, below = (_sum(part, latex) for part in (top, bottom))
        return rf"\frac{{{above}}}{{{below}}}"
    several = bottom.is_Mul and bottom.free_symbols
    below = f"({_product(bottom, latex)})" if several else _product(bottom, latex)
    return f"{_product(top, latex)}/{below}"


def _product(term: Formula, latex: bool) -> str:
    def place(factor: Formula) -> tuple[bool, bool, bool, int, str]:
        base = factor.as_base_exp()[0]
        name = str(base)
        return not factor.is_Number, base.is_Add, base.is_Symbol, _ORDER.find(name[0]), name

    factors = sorted(term.as_ordered_factors(), key=place)
    return (" " * latex).join(_power(factor, latex) for factor in factors)


def _power(factor: Formula, latex: bool) -> str:
    base, power = factor.as_base_exp()
    if power * 2 == 1:
        inside = _sum(base, latex)
        if latex:
            return rf"\sqrt{{{inside}}}"
        return f"√{inside}" if base.is_Atom else f"√({inside})"
    if power.is_Integer and power > 1:
        return _power(base, latex) + (f"^{{{power}}}" if latex else numerals.superscript(power))
    if factor.is_Add:
        return f"({_sum(factor, latex)})"
    if factor.is_Float:
        return f"{float(factor):.5g}"
    return str(_sympy().latex(factor) if latex else _sympy().pretty(factor, use_unicode=True))
