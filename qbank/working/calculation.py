"""Arithmetic that writes itself out, so that what is printed is what was computed."""

import math
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from qbank.working import notation
from qbank.working.exact import Exact

Seen = Callable[[float], float]  # a number as the reader has it

_SUM, _PRODUCT, _FRACTION, _ATOM = range(4)  # how tightly each form binds


@dataclass(frozen=True)
class Calculation:
    """Zeros vanish from sums and products, and so are never printed in them."""

    value: float
    redo: Callable[[Seen], float]
    write: Callable[[int], str]  # LaTeX, to so many figures
    binding: int = _ATOM
    is_number: bool = False

    def __float__(self) -> float:
        return self.value

    def __str__(self) -> str:
        """The result, as printed."""
        return notation.number(Exact(self.value))

    @property
    def latex(self) -> str:
        """The arithmetic, with as many figures as it needs to give the printed result."""
        figures = notation.figures_for(
            Exact(self.value), lambda seen: Exact(self.redo(lambda x: float(seen(Exact(x)))))
        )
        return self.write(figures)

    def _operand(self, figures: int, least: int) -> str:
        text = self.write(figures)
        scientific = self.is_number and "times" in text and least == _ATOM
        is_loose = self.binding < least or text.startswith("-") or scientific
        return notation.enclosed(text) if is_loose else text

    def _joined(
        self,
        other: "Calculation",
        operation: Callable[[float, float], float],
        write: Callable[[int], str],
        binding: int,
    ) -> "Calculation":
        def redo(seen: Seen) -> float:
            return operation(self.redo(seen), other.redo(seen))

        value = operation(self.value, other.value)
        if binding == _SUM and abs(value) <= 1e-11 * abs(self.value):
            value = 0.0
        return Calculation(value, redo, write, binding)

    def __add__(self, other: "Calculation") -> "Calculation":
        if not (self.value and other.value):
            return self if self.value else other
        if other.is_number and other.value < 0:
            return self - -other
        return self._joined(
            other,
            operator.add,
            lambda n: f"{self.write(n)} + {other._operand(n, _PRODUCT)}",
            _SUM,
        )

    def __sub__(self, other: "Calculation") -> "Calculation":
        if not (self.value and other.value):
            return self if self.value else -other
        return self._joined(
            other,
            operator.sub,
            lambda n: f"{self.write(n)} - {other._operand(n, _PRODUCT)}",
            _SUM,
        )

    def __neg__(self) -> "Calculation":
        if self.is_number or not self.value:
            return number(0.0 - self.value)
        return Calculation(
            -self.value,
            lambda seen: -self.redo(seen),
            lambda n: f"-{self._operand(n, _PRODUCT)}",
            _PRODUCT,
        )

    def __mul__(self, other: "Calculation") -> "Calculation":
        if not (self.value and other.value):
            return number(0)
        return self._joined(
            other,
            operator.mul,
            lambda n: rf"{self._operand(n, _PRODUCT)} \times {other._operand(n, _PRODUCT)}",
            _PRODUCT,
        )

    def __rmul__(self, factor: float) -> "Calculation":
        return number(factor) * self

    def __truediv__(self, other: "Calculation | float") -> "Calculation":
        below = other if isinstance(other, Calculation) else number(other)
        if not self.value:
            return number(0)
        return self._joined(
            below,
            lambda a, b: a / b if b else 0.0,  # too few figures can leave a divisor of zero
            lambda n: rf"\frac{{{self.write(n)}}}{{{below.write(n)}}}",
            _FRACTION,
        )

    def __pow__(self, power: int) -> "Calculation":
        return Calculation(
            self.value**power,
            lambda seen: self.redo(seen) ** power,
            lambda n: f"{self._operand(n, _ATOM)}^{{{power}}}",
            _FRACTION,
        )

    def through(self, function: Callable[[float], float], form: str) -> "Calculation":
        """A function of this. ``form`` is its LaTeX, with # where the argument goes."""
        value = function(self.value)
        return Calculation(
            value if abs(value) > 1e-13 or "circ" not in form else 0.0,  # cos 90° is zero
            lambda seen: function(self.redo(seen)),
            lambda n: form.replace("#", self.write(n)),
            _FRACTION,
        )


def number(value: float | Calculation) -> Calculation:
    """A plain number; for a calculation, its result."""
    size = float(value)
    return Calculation(
        size, lambda seen: seen(size), lambda n: notation.number(Exact(size), n), is_number=True
    )


def constant(value: float, latex: str) -> Calculation:
    """A number that is never rounded."""
    return Calculation(value, lambda _: value, lambda _: latex)


PI = constant(math.pi, r"\pi")


def total(terms: Iterable[Calculation]) -> Calculation:
    return sum(terms, number(0))


def root(square: Calculation) -> Calculation:
    return square.through(lambda x: math.sqrt(max(0.0, x)), r"\sqrt{#}")


def cosine(degrees: float) -> Calculation:
    return number(degrees).through(lambda x: math.cos(math.radians(x)), r"\cos(#^\circ)")


def sine(degrees: float) -> Calculation:
    return number(degrees).through(lambda x: math.sin(math.radians(x)), r"\sin(#^\circ)")


def in_degrees(angle: float) -> Calculation:
    """A whole angle, to be added to one that is found."""
    return constant(angle, rf"{angle}^\circ")


def arctangent(ratio: Calculation) -> Calculation:
    """In degrees."""
    return ratio.through(lambda x: math.degrees(math.atan(x)), r"\tan^{-1}\left(#\right)")
