"""Prints a calculation as LaTeX, in letters or in numbers, with only the brackets that it needs."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from enum import IntEnum
from itertools import chain, repeat
from typing import TYPE_CHECKING, NamedTuple

from qbank.working import notation
from qbank.working.exact import Exact

if TYPE_CHECKING:
    from qbank.working.calculation import Calculation


class Binding(IntEnum):
    """How tightly a form holds together. A looser form inside a tighter one gets brackets."""

    SUM = 0
    PRODUCT = 1
    FRACTION = 2
    POWER = 3
    ATOM = 4


class Operator(NamedTuple):
    """What a branch of a calculation does, and its LaTeX, with a # for each operand."""

    form: str
    apply: Callable[..., Exact]
    binding: Binding = Binding.FRACTION
    operand_bindings: tuple[Binding, ...] = ()  # an operand that is looser gets brackets


PLUS = Operator("# + #", operator.add, Binding.SUM)
MINUS = Operator("# - #", operator.sub, Binding.SUM)
NEGATIVE = Operator("-#", operator.neg, Binding.PRODUCT, (Binding.PRODUCT,))
TIMES = Operator(r"# \times #", operator.mul, Binding.PRODUCT)
OVER = Operator(r"\frac{#}{#}", operator.truediv)
# A product without its sign, as in 2 R_A; and brackets that only show what belongs together.
BESIDE = Operator("# #", operator.mul, Binding.PRODUCT, (Binding.PRODUCT, Binding.PRODUCT))
BRACKETED = Operator("#", lambda inside: inside, Binding.ATOM, (Binding.ATOM,))
MACAULAY = Operator(r"\langle # \rangle", lambda inside: inside, Binding.ATOM)

_ONE_NUMBER_OR_LETTER = re.compile(r"[\d.]+|\\?[A-Za-z]+(_\{\w+\})?")
_STARTS_UNLIKE_A_LETTER = re.compile(r"\d|\\frac|\\text")
# After "sin θ", another letter would read as part of the angle.
_ENDS_IN_AN_ANGLE = re.compile(r"\\(sin|cos|tan)(\^\{\d\})? [^ ,]+$")


class Printer(NamedTuple):
    """Prints numbers to so many ``figures``, or the letters of those that have them."""

    figures: int
    in_letters: bool = False

    def latex(self, tree: Calculation, least: Binding = Binding.SUM, leads: bool = False) -> str:
        """The tree, in brackets if it is looser than ``least``, or has a minus and is not first."""
        text, binding = self._form(tree)
        has_inner_minus = text.startswith("-") and least > Binding.SUM and not leads
        return notation.enclosed(text) if binding < least or has_inner_minus else text

    def _form(self, tree: Calculation) -> tuple[str, Binding]:
        if self.in_letters and tree.unabridged:
            return self._form(tree.unabridged)
        if tree.letter and (self.in_letters or tree.is_constant):
            return tree.letter, Binding.ATOM
        if tree.operator is None:
            return self._number(tree)
        if tree.operator in (PLUS, MINUS):
            return self._sum(tree.operator is MINUS, *tree.operands), Binding.SUM
        if tree.operator is TIMES:
            return self._product(*tree.operands), Binding.PRODUCT
        if tree.operator is OVER:
            return self._fraction(*tree.operands), Binding.FRACTION
        pairs = zip(
            tree.operands, chain(tree.operator.operand_bindings, repeat(Binding.SUM)), strict=False
        )
        texts = [self.latex(operand, least) for operand, least in pairs]
        remaining = iter(texts)
        return re.sub("#", lambda _: next(remaining), tree.operator.form), tree.operator.binding

    def _number(self, leaf: Calculation) -> tuple[str, Binding]:
        text = notation.number(leaf.exact, max(self.figures, leaf.least_figures))
        if _ONE_NUMBER_OR_LETTER.fullmatch(text):
            return text, Binding.ATOM
        return text, Binding.SUM if len(notation.addends(text)) > 1 else Binding.PRODUCT

    def _sum(self, subtracts: bool, first: Calculation, second: Calculation) -> str:
        """A sum or difference. ``a + -b`` is ``a - b``, but ``a - (-b)`` shows what was put in."""
        start, term = self.latex(first), self.latex(second, Binding.PRODUCT, leads=not subtracts)
        if term.startswith("-"):
            return f"{start} - {term[1:].lstrip()}"
        return f"{start} {'-' if subtracts else '+'} {term}"

    def _fraction(self, first: Calculation, second: Calculation) -> str:
        """A minus goes in front, and a fraction within a fraction stays at full size."""
        (top, binding), bottom = self._form(first), self.latex(second)
        sign = "-" if top.startswith("-") and binding > Binding.SUM else ""
        inside = f"{{{top.removeprefix(sign)}}}{{{bottom}}}".replace(r"\frac", r"\dfrac")
        return rf"{sign}\frac{inside}"

    def _product(self, first: Calculation, second: Calculation) -> str:
        left = self.latex(first, Binding.PRODUCT, leads=True)
        right = self.latex(second, Binding.PRODUCT)
        is_unclear = _STARTS_UNLIKE_A_LETTER.match(right) or _ENDS_IN_AN_ANGLE.search(left)
        return left + (r"\," if self.in_letters and not is_unclear else r" \times ") + right
