"""Standard formulas, in letters and then with the numbers put in."""

import ast
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from qbank.kinds.plane.working.displacements.span_loads import (
    Influence,
    SpanLoad,
    area_moment,
    fixed_end,
)
from qbank.working import calculation, notation, rounding
from qbank.working.calculation import Calculation, constant
from qbank.working.exact import Exact
from qbank.working.notation import enclosed, signed_sum
from qbank.working.printer import BESIDE, MINUS, OVER, PLUS, TIMES
from qbank.working.sums import polynomial

_OPERATORS = {ast.Add: PLUS, ast.Sub: MINUS, ast.Mult: TIMES, ast.MatMult: BESIDE, ast.Div: OVER}

# For each shape of load, its effect at the start and at the end of a span. An @ multiplies
# without a sign, as in an integrand.
_TABLES: dict[Influence, dict[str, tuple[str, str]]] = {
    fixed_end: {
        "central": ("-P*L/8", "P*L/8"),
        "point": ("-P*a*b^2/L^2", "P*a^2*b/L^2"),
        "couple": ("C*b*(2*a - b)/L^2", "C*a*(2*b - a)/L^2"),
        "uniform": ("-w*L^2/12", "w*L^2/12"),
        "rising": ("-w*L^2/30", "w*L^2/20"),
        "falling": ("-w*L^2/20", "w*L^2/30"),
        "gradient": ("-M_T", "M_T"),
        "part": ("-w@x@(L - x)^2/L^2", "w@x^2@(L - x)/L^2"),
    },
    area_moment: {
        "central": ("3*P*L^2/8", "3*P*L^2/8"),
        "point": ("P*b*(L^2 - b^2)/L", "P*a*(L^2 - a^2)/L"),
        "couple": ("C*(3*b^2 - L^2)/L", "C*(L^2 - 3*a^2)/L"),
        "uniform": ("w*L^3/4", "w*L^3/4"),
        "rising": ("7*w*L^3/60", "8*w*L^3/60"),
        "falling": ("8*w*L^3/60", "7*w*L^3/60"),
        "gradient": ("3*M_T*L", "3*M_T*L"),
        "part": ("w@x@(L - x)@(2*L - x)/L", "w@x@(L^2 - x^2)/L"),
    },
}
# A couple at the very end of a span: its effect at the other end, and at that end.
_AT_AN_END: dict[Influence, tuple[str, str]] = {
    fixed_end: ("0", "-C"),
    area_moment: ("C*L", "2*C*L"),
}


class StandardFormula(NamedTuple):
    """A formula such as ``P*a*b^2/L^2``, and its numbers. With ``limits``, it is an integrand."""

    sign: int
    pattern: str
    values: Mapping[str, Calculation]
    size: Exact
    limits: tuple[Exact, Exact] | None = None
    figures: int = rounding.FIGURES  # of an integrand and its limits

    def lettered(self) -> str:
        text = formula_tree(self.pattern, {}).in_letters
        return rf"\int {text} \, d x" if self.limits else text

    def filled(self, printed: int = rounding.FIGURES) -> str:
        """The formula with its numbers put in, for a result ``printed`` to so many figures."""
        is_unit_load = "w" in self.values and self.values["w"].exact == 1
        pattern = self.pattern.removeprefix("w@") if is_unit_load else self.pattern
        tree = formula_tree(pattern, self.values)
        if not self.limits:
            return tree.to_figures(tree.figures(printed))
        limits = notation.limits(*self.limits, self.figures)
        return rf"\int{limits} {tree.to_figures(self.figures)} \, d x"


def formula_tree(pattern: str, values: Mapping[str, Calculation]) -> Calculation:
    """The pattern as a calculation. A letter that has no value stays a letter."""

    def branch(node: ast.expr) -> Calculation:
        match node:
            case ast.BinOp(base, ast.Pow(), ast.Constant(int(power))):
                return branch(base) ** power
            case ast.BinOp(left, sign, right):
                return Calculation(_OPERATORS[type(sign)], (branch(left), branch(right)))
            case ast.Constant(int(whole)):
                return calculation.number(whole)
        name = ast.unparse(node)
        return values.get(name) or constant(0, name.replace("delta", r"\delta"))

    return branch(ast.parse(pattern.replace("^", "**"), mode="eval").body)


def formula(pattern: str, size: Exact, **values: Exact) -> StandardFormula:
    """A product of magnitudes, which takes the sign of its result."""
    named = {key: calculation.number(abs(value)) for key, value in values.items()}
    return StandardFormula(size.sign, pattern, named, size)


def of_load(load: SpanLoad, influence: Influence, length: Exact, end: int) -> StandardFormula:
    """The standard formula for a load's effect at the start (0) or the end (1) of its span."""
    shape: str = load.shape
    if shape == "point" and load.start * 2 == length:
        shape = "central"
    elif load.start != load.end and load.end - load.start != length:
        shape = "part"
    pattern, sizes = (
        _TABLES[influence][shape][end],
        dict.fromkeys(["P", "C", "w", "M_T"], abs(load.size)),
    )
    places = {"L": length, "a": load.start, "b": length - load.start}
    values = {key: calculation.number(value) for key, value in (sizes | places).items()}
    limits = (load.start, load.end) if shape == "part" else None
    effect = load.effect(influence(length, end))

    def integrated(seen: rounding.Rounding) -> Exact:
        integrand = load.intensity.rounded(seen) * influence(seen(length), end)
        return integrand.integral(seen(load.start), seen(load.end))

    figures = rounding.figures_for(effect, integrated) if limits else rounding.FIGURES
    if limits and load.shape != "uniform":
        rising = load._replace(size=abs(load.size)).intensity
        values["w"] = constant(0, enclosed(polynomial(rising, figures)))
    if shape == "couple" and not (load.start and places["b"]):
        pattern = _AT_AN_END[influence][bool(load.start) == bool(end)]
    sign = load.size.sign * (-1 if pattern.startswith("-") else 1)
    if shape == "couple" and influence is area_moment and load.start == length:
        sign = -sign
    return StandardFormula(sign, pattern.lstrip("-"), values, effect, limits, figures)


def sides(formulas: Sequence[StandardFormula], in_symbols: bool) -> list[str]:
    """A sum of formulas: in letters, with the numbers put in, and term by term."""
    formulas = [each for each in formulas if each.size]
    if not formulas:
        return []
    kinds = Counter((each.sign, each.lettered()) for each in formulas)
    letters = signed_sum(
        (sign, rf"\sum {text}" if n > 1 else text) for (sign, text), n in kinds.items()
    )
    added = calculation.total(each.size for each in formulas)
    figures = added.figures()
    filled = signed_sum((each.sign, each.filled(figures)) for each in formulas)
    terms = [added.to_figures(figures)] if formulas[1:] else []
    if not in_symbols:
        return [letters, filled, *terms]
    # The model's own letters need not mean what the formula's do.
    result = terms[0] if terms else str(added)
    says_more = re.sub(r"\\times| ", "", filled) != result.replace(" ", "")
    return [filled, *terms] if says_more else terms


def legend(formulas: Sequence[StandardFormula]) -> str:
    """What the letters mean, where that is not plain."""
    patterns = " ".join(each.pattern for each in formulas)
    notes = {
        "$a$ and $b$ are a load's distances from the first and second ends named": "[ab]\\b",
        "$C$ is a couple": "C",
        "a load over part of a span is summed as point loads $w \\, d x$, with $x$ from the "
        "first end named": "x",
    }
    used = [note for note, letter in notes.items() if re.search(rf"\b{letter}", patterns)]
    return f" Here {'; '.join(used)}." if used else ""
