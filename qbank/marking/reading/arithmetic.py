"""A student's arithmetic or algebra, worked out in floating point as it is read."""

import math
import operator
import re
from collections.abc import Callable, Collection, Mapping
from functools import lru_cache
from typing import Generic, Protocol, TypeVar

from qbank.marking.reading.numerals import NUMERAL, numeral_value
from qbank.marking.reading.plain_spelling import RATIOS, UnreadableError

MAX_DEPTH = 25
NOT_A_NUMBER = "This cannot be read as one number."

_NUMBER = rf"(?P<numeral>{NUMERAL})(?: ?[eE] ?(?P<power>[-+]?\d+))?"
_SIGN = r"(?P<sign>(?i:sqrt|root|cbrt)|pi|Pi|PI|[-+*/^()·√∛π]|[xX](?= ?[-\w.(√]))"
_RATIO = rf"(?P<ratio>(?i:{RATIOS})) ?(?P<angle>\([^()]+\)|\d+(?:[.,]\d+)?(?![\d/^]))"
_RATIOS = {"sin": math.sin, "cos": math.cos, "tan": math.tan}
_RECIPROCAL_OF = {"cosec": "sin", "csc": "sin", "sec": "cos", "cot": "tan"}
_SIGNS = {"·": "*", "x": "*", "sqrt": "√", "root": "√", "cbrt": "∛", "pi": "π"}
_ROOTS = {"√": math.sqrt, "∛": math.cbrt}
_OPERATIONS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}
_LEADING_FRACTION = re.compile(
    r"(?<![\w.,^/)√])([\d.,]+ ?/ ?[\d.,]+)(?= ?(?![eExX] ?[-+]?\d)(?:[^\W\d]|[(√∛]))"
)
ARITHMETIC = re.compile(rf"(?: ?(?:{_NUMBER}|{_RATIO}|{_SIGN}))*")

Token = float | str
Term = TypeVar("Term")


class TermAlgebra(Protocol[Term]):
    """What a text is built into as it is read: its value, or its typeset form."""

    def number(self, value: float) -> Term: ...
    def letter(self, name: str) -> Term: ...
    def negated(self, term: Term) -> Term: ...
    def root(self, sign: str, term: Term) -> Term: ...
    def joined(self, left: Term, sign: str, right: Term) -> Term: ...


class _Values:
    """The algebra that works a text out."""

    def __init__(self, letters: Mapping[str, float]) -> None:
        self._letters = letters

    def number(self, value: float) -> float:
        return value

    def letter(self, name: str) -> float:
        return math.pi if name == "π" else self._letters[name]

    def negated(self, term: float) -> float:
        return -term

    def root(self, sign: str, term: float) -> float:
        return _ROOTS[sign](term)

    def joined(self, left: float, sign: str, right: float) -> float:
        return _OPERATIONS[sign](left, right)


@lru_cache(maxsize=256)
def _pattern(letters: tuple[str, ...]) -> re.Pattern[str]:
    names = "|".join(map(re.escape, sorted(letters, key=len, reverse=True))) or "(?!)"
    letter = rf"(?!sqrt|root|cbrt|pi)(?P<letter>{names})"
    return re.compile(rf" ?(?:{_NUMBER}|{_RATIO}|{letter}|{_SIGN})")


def with_fraction_bracketed(text: str) -> str:
    """Bracket a leading fraction of two numerals: ``3/16 PL`` becomes ``(3/16) PL``."""
    return _LEADING_FRACTION.sub(r"(\1)", text)


def work_out(text: str, mark: str = ".", letters: Mapping[str, float] | None = None) -> float:
    """The value of ``text``, with ``mark`` to settle a doubtful decimal.

    Factors side by side bind tighter than ``/``, as in PL^3/48EI.
    """
    letters = letters or {}
    tokens = _tokens(text, mark, letters)
    try:
        value = _Parser(tokens, letters, _Values(letters)).whole()
    except (ArithmeticError, ValueError):
        value = math.nan
    if not abs(value) < 1e100:
        raise UnreadableError("This works out to no ordinary number.")
    return value


def read_into(algebra: TermAlgebra[Term], text: str, letters: Collection[str]) -> Term:
    """Read ``text`` just as ``work_out`` does, and build it in another algebra."""
    return _Parser(_tokens(text, ".", letters), letters, algebra).whole()


def _tokens(text: str, mark: str, letters: Collection[str]) -> list[Token]:
    pattern, at = _pattern(tuple(letters)), 0
    tokens: list[Token] = []
    text = text.strip()
    while at < len(text):
        if not (found := pattern.match(text, at)):
            raise UnreadableError(NOT_A_NUMBER)
        if found["numeral"]:
            tokens.append(numeral_value(found["numeral"], mark) * float(f"1e{found['power'] or 0}"))
        elif found["ratio"]:
            tokens += ["(", _ratio(found["ratio"].lower(), found["angle"], mark), ")"]
        else:
            tokens.append(found["letter"] or _SIGNS.get(found["sign"].lower(), found["sign"]))
        at = found.end()
    return tokens


def _ratio(name: str, angle: str, mark: str) -> float:
    """A trigonometric ratio of an angle.

    The angle is in radians if it says so or holds π; in degrees if it says so or is over 2π.
    """
    size, unit = re.subn("°|rad", "", angle)
    value = work_out(size, mark)
    if "°" in angle:
        value = math.radians(value)
    elif not unit and not re.search("(?i)π|pi", size):
        if abs(value) <= 2 * math.pi:
            raise UnreadableError("The angle in this may be in degrees or in radians.")
        value = math.radians(value)
    ratio = _RATIOS[_RECIPROCAL_OF.get(name, name)](value)
    if name in _RECIPROCAL_OF:
        ratio = 1 / ratio if ratio else math.inf
    # Rounding leaves cos 90° not quite zero, and tan 90° not quite infinite.
    return round(ratio, 15) if abs(ratio) < 1e12 else math.inf


class _Parser(Generic[Term]):
    def __init__(
        self, tokens: list[Token], letters: Collection[str], algebra: TermAlgebra[Term]
    ) -> None:
        self._tokens: list[Token] = ["", *reversed(tokens)]
        self._letters, self._algebra, self._depth = {*letters, "π"}, algebra, 0

    def whole(self) -> Term:
        value = self._sum()
        if self._tokens[-1] != "":
            raise UnreadableError(NOT_A_NUMBER)
        return value

    def _take(self, *signs: str) -> str:
        return str(self._tokens.pop()) if self._tokens[-1] in signs else ""

    def _sum(self) -> Term:
        value = self._product()
        while sign := self._take("+", "-"):
            value = self._algebra.joined(value, sign, self._product())
        return value

    def _product(self) -> Term:
        value = self._run()
        while sign := self._take("*", "/"):
            value = self._algebra.joined(value, sign, self._run())
        return value

    def _run(self) -> Term:
        """The product of factors side by side. A numeral can only be first, so 2 3 is none."""
        sign, tokens = self._take("+", "-"), self._tokens
        value = self._power()
        while tokens[-1] in self._letters or tokens[-1] in ("(", *_ROOTS):
            value = self._algebra.joined(value, "*", self._power())
        return self._signed(sign, value)

    def _signed(self, sign: str, term: Term) -> Term:
        return self._algebra.negated(term) if sign == "-" else term

    def _power(self) -> Term:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise UnreadableError("This has too many brackets or powers within one another.")
        value = self._atom()
        if self._take("^"):
            exponent = self._signed(self._take("+", "-"), self._power())
            value = self._algebra.joined(value, "^", exponent)
        self._depth -= 1
        return value

    def _atom(self) -> Term:
        token = self._tokens.pop()
        if isinstance(token, float):
            return self._algebra.number(token)
        if token in self._letters:
            return self._algebra.letter(token)
        if token in _ROOTS:
            return self._algebra.root(token, self._power())
        if token == "(":
            value = self._sum()
            if self._take(")"):
                return value
        raise UnreadableError(NOT_A_NUMBER)
