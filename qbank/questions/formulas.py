"""An expression as it would be written by hand: with its letters, or with its numbers put in."""

import ast
import re
from dataclasses import dataclass

from qbank.questions.arithmetic import FUNCTIONS
from qbank.questions.expressions import expression
from qbank.questions.quantities import latex_number
from qbank.questions.scope import Scope
from qbank.questions.template import Template

_GREEK = re.compile(
    "alpha|beta|[Gg]amma|[Dd]elta|epsilon|zeta|[Tt]heta|eta|kappa|lambda|mu|nu|xi|rho|[Ss]igma|tau"
    "|[Pp]hi|psi|[Oo]mega|pi$"
)
_PRODUCTS = ("EI", "EA", "AE", "GJ")
_OPERATORS = {"log": r"\ln", "log10": r"\log_{10}", "ln": r"\ln", "exp": r"\exp"}
_OPERATORS |= {name: f"\\{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "min", "max")}
_OPERATORS |= {f"a{name}": rf"\{name}^{{-1}}" for name in ("sin", "cos", "tan", "sinh")}
# How tightly each form binds, and so where brackets are needed.
SUM, PRODUCT, FRACTION, POWER, ATOM = range(5)


def symbol(name: str) -> str:
    """``sigma_1`` is σ₁, ``RA`` is R with a subscript, and ``thrust`` is a word."""
    greek = _GREEK.match(name)
    if name in _PRODUCTS:
        return name
    if greek and not re.match("[a-z]{2}", name[greek.end() :]):
        head, rest = rf"\{'varepsilon' if greek[0] == 'epsilon' else greek[0]}", name[greek.end() :]
    elif re.match("[A-Za-z][a-z]{2}", name) and not re.fullmatch(".(max|min|eff|net)", name):
        return rf"\text{{{name.replace('_', ' ')}}}"
    else:
        head, rest = name[0], name[1:]
    rest = rest.strip("_").replace("_", ",")
    if not rest:
        return head
    if _GREEK.fullmatch(rest):
        return f"{head}_{{{symbol(rest)}}}"
    return rf"{head}_{{\text{{{rest}}}}}" if re.search("[a-z]{3}", rest) else f"{head}_{{{rest}}}"


@dataclass
class Writer:
    """Takes the branch of each ``if`` that this variant takes. A query appears as its value."""

    scope: Scope
    numbers: bool

    def __post_init__(self) -> None:
        self.used: list[str] = []

    @property
    def template(self) -> Template:
        return self.scope.template

    def latex(self, node: ast.expr, least: int = SUM) -> str:
        text, binding = self._form(node)
        return text if binding >= least else rf"\left({text}\right)"

    def _value(self, node: ast.expr) -> object:
        return expression(ast.unparse(node))(self.scope)

    def _number(self, value: object, figures: int = 5) -> tuple[str, int]:
        if not isinstance(value, int | float):
            return rf"\text{{{value}}}", ATOM
        text = latex_number(value, figures)
        return text, SUM if text.startswith("-") or not re.fullmatch(r"[\d.]+", text) else ATOM

    def _name(self, name: str) -> tuple[str, int]:
        self.used.append(name)
        unit, value = self.template.unit_of(name), self.scope.value(name)
        if not self.numbers or name == "pi":
            return symbol(name), ATOM
        figures = 10 if name in self.template.params else 5
        if unit and str(unit) == "°":
            return latex_number(value / unit.size, figures) + r"^\circ", POWER
        return self._number(value, figures)

    def _form(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name(id=name):
                return self._name(name)
            case ast.IfExp(test, body, orelse):
                return self._form(body if self._value(test) else orelse)
            case ast.UnaryOp(ast.USub(), operand):
                return f"-{self.latex(operand, PRODUCT)}", SUM
            case ast.BinOp(left, ast.Add() | ast.Sub() as op, right):
                sign = "+" if isinstance(op, ast.Add) else "-"
                return f"{self.latex(left)} {sign} {self.latex(right, PRODUCT)}", SUM
            case ast.BinOp(left, ast.Mult(), right):
                a, b = self.latex(left, PRODUCT), self.latex(right, PRODUCT)
                joint = r" \times " if re.match(r"\d|\\frac|\\text", b) or self.numbers else r"\,"
                return a + joint + b, PRODUCT
            case ast.BinOp(left, ast.Div(), right):
                return rf"\frac{{{self.latex(left)}}}{{{self.latex(right)}}}", FRACTION
            case ast.BinOp(left, ast.Pow(), right):
                return f"{self.latex(left, ATOM)}^{{{self.latex(right)}}}", POWER
            case ast.Call(ast.Name(id=name), args) if name in FUNCTIONS:
                return self._call(name, args)
        return self._number(self._value(node), 10 if isinstance(node, ast.Constant) else 5)

    def _call(self, name: str, args: list[ast.expr]) -> tuple[str, int]:
        inside = ", ".join(map(self.latex, args))
        match name:
            case "sqrt":
                return rf"\sqrt{{{inside}}}", POWER
            case "cbrt":
                return rf"\sqrt[3]{{{inside}}}", POWER
            case "hypot":
                squares = " + ".join(f"{self.latex(arg, ATOM)}^{{2}}" for arg in args)
                return rf"\sqrt{{{squares}}}", POWER
            case "abs":
                return rf"\left|{inside}\right|", ATOM
            case "radians":
                return rf"{self.latex(args[0], ATOM)}^\circ", POWER
            case "atan2":
                return self._call("atan", [ast.BinOp(args[0], ast.Div(), args[1])])
        operator = _OPERATORS.get(name, rf"\operatorname{{{name}}}")
        return rf"{operator}\left({inside}\right)", FRACTION
