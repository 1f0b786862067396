"""The answer to one part of one variant. An issued paper stores these, so fields only get added."""

from collections.abc import Sequence
from string import ascii_uppercase

from msgspec import Struct
from msgspec.structs import replace

from qbank.numerals import printed
from qbank.phrasing import listed
from qbank.questions.schema import PartType
from qbank.questions.tolerance import Tolerance
from qbank.units import parse_unit

LETTERS = ascii_uppercase


class Option(Struct, frozen=True, omit_defaults=True):
    """One option of a choice, with its texts filled in."""

    text: str
    why: str = ""
    right: bool = False
    value: float | None = None  # of a numeric choice


class Key(Struct, frozen=True, omit_defaults=True):
    id: str
    value: int | float | str  # a number in ``unit``; a formula; letters, as "A, C"; a model answer
    unit: str = ""
    type: PartType = "number"
    scale: float = 0.0  # of a zero key: the size of such quantities in this question
    options: tuple[Option, ...] = ()  # in the order printed
    per: str = ""  # "EI" or "EA": ``value`` is the multiple of one over it
    symbols: tuple[str, ...] = ()  # of a formula: the letters that an answer may use
    typeset: str = ""  # and the formula as a textbook sets it

    @property
    def formula(self) -> str:
        """Such as ``3*P*L/16``, if the answer is in symbols."""
        return str(self.value) if self.symbols else ""

    @property
    def box_unit(self) -> str:
        """What the answer box prints: "kN·m", "/EI" or "in terms of P and L"."""
        if self.formula:
            return f"in terms of {listed(self.symbols)}"
        if self.per:
            return f"/{self.per}"
        unit = "" if self.options else str(parse_unit(self.unit))
        return "degrees" if unit == "°" else unit  # alone, the sign is easy to miss

    def with_options(self, options: Sequence[Option]) -> "Key":
        """This key with these options in this order, and the letters of the right ones."""
        letters = (letter for letter, each in zip(LETTERS, options, strict=False) if each.right)
        return replace(self, value=", ".join(letters), options=tuple(options)) if options else self

    def shown(self, tolerance: Tolerance | None = None) -> str:
        """As the instructor's key prints it: with figures enough to earn the marks."""
        if isinstance(self.value, str):
            return self.typeset or self.value
        number = self.number(tolerance)
        return f"{number}/{self.per}" if self.per else parse_unit(self.unit).after(number)

    def number(self, tolerance: Tolerance | None = None) -> str:
        """A numeric key as it is shown, but with no unit."""
        value, figures = float(self.value), 4
        while tolerance and figures < 12 and not self._survives(value, figures, tolerance):
            figures += 1
        return printed(value, figures)

    def _survives(self, value: float, figures: int, tolerance: Tolerance) -> bool:
        error = abs(float(f"{value:.{figures}g}") - value)
        return error <= tolerance.allowance(value) / 2
