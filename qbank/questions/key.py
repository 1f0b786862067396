"""The answer to one part of one variant. An issued paper stores these, so fields only get added."""

from collections.abc import Sequence
from string import ascii_uppercase

from msgspec import Struct
from msgspec.structs import replace

from qbank.drawing.diagram_sketch import DiagramSketch
from qbank.numerals import printed
from qbank.questions.answer_type import AnswerType, type_of_key
from qbank.questions.diagram_key import DiagramKey
from qbank.questions.tolerance import Tolerance

LETTERS = ascii_uppercase


class Option(Struct, frozen=True, omit_defaults=True):
    """One option of a choice, with its texts filled in."""

    text: str
    why: str = ""
    right: bool = False
    value: float | None = None  # of a numeric choice
    sketch: DiagramSketch | None = None  # of a choice of pictures, which ``text`` describes


class Key(Struct, frozen=True, omit_defaults=True):
    """The right answer to one part of one variant."""

    id: str
    value: int | float | str  # a number in ``unit``; a formula; letters, as "A, C"; a model answer
    unit: str = ""
    type: str = "number"
    scale: float = 0.0  # of a zero key: the size of such quantities in this question
    options: tuple[Option, ...] = ()  # in the order printed
    per: str = ""  # "EI" or "EA": ``value`` is the multiple of one over it
    symbols: tuple[str, ...] = ()  # of a formula: the letters that an answer may use
    typeset: str = ""  # and the formula as a textbook sets it
    diagram: DiagramKey | None = None  # of a drawing, whose ``value`` is its text form

    @property
    def answer_type(self) -> AnswerType:
        return type_of_key(self)

    @property
    def formula(self) -> str:
        """The answer if it is in symbols, such as ``3*P*L/16``; otherwise empty."""
        return str(self.value) if self.symbols else ""

    @property
    def box_unit(self) -> str:
        """What the answer box prints: "kN·m", "/EI" or "in terms of P and L"."""
        return self.answer_type.box_unit(self)

    def with_options(self, options: Sequence[Option]) -> "Key":
        """This key with these options in this order, and the letters of the right ones."""
        letters = (letter for letter, each in zip(LETTERS, options, strict=False) if each.right)
        return replace(self, value=", ".join(letters), options=tuple(options)) if options else self

    def shown(self, tolerance: Tolerance | None = None) -> str:
        """The key as the instructor's copy prints it, with figures enough to earn the marks."""
        return self.answer_type.shown(self, tolerance)

    def number(self, tolerance: Tolerance | None = None) -> str:
        """A numeric key as it is shown, but with no unit."""
        value, figures = float(self.value), 4
        while tolerance and figures < 12 and not self._survives(value, figures, tolerance):
            figures += 1
        return printed(value, figures)

    def _survives(self, value: float, figures: int, tolerance: Tolerance) -> bool:
        error = abs(float(f"{value:.{figures}g}") - value)
        return error <= tolerance.allowance(value) / 2
