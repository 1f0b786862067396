"""A formula in the template's letters, which is right in any equivalent form.

No template names this type: a part of type "number" gets it when its answer has letters in it.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from qbank.marking.answer_types.base import MarkedType
from qbank.marking.answer_types.number import compare_number
from qbank.marking.marks import Mark
from qbank.marking.reading.plain_spelling import check_intact
from qbank.phrasing import listed
from qbank.questions.answer_type import ExampleResult, PrintedBox
from qbank.questions.closed_forms import points, value_at
from qbank.questions.key import Key
from qbank.questions.mixed_formulas import units_note
from qbank.questions.parts import Part
from qbank.questions.tolerance import Tolerance
from qbank.questions.variant import Variant

if TYPE_CHECKING:
    from qbank.marking.attempt import Attempt
    from qbank.marking.reading.numerals import Decimals
    from qbank.papers.paper import Paper, Slot


class FormulaAnswer(MarkedType):
    """The type of an answer that is a formula in the template's letters."""

    name = "formula"
    in_a_sentence = "a formula"
    instruction = "A formula may be given in any equivalent form."
    is_authored = False
    is_symbolic = True
    may_be_rounded = True
    control = "formula"
    has_decimal_marks = True
    has_slow_diagnosis = True

    def make_key(self, variant: Variant, part: Part) -> Key:
        """Leave the key to the part's own type, which finds out whether it is a formula."""
        return variant.key(part)

    def compare_example(
        self, variant: Variant, part: Part, key: Key, expected: Any, within: float
    ) -> ExampleResult:
        if not isinstance(expected, str):
            return compare_number(variant, part, expected, within)
        turns = (1, -1) if part.positive == "either" else (1,)
        pairs = [(value_at(key.formula, at), value_at(expected, at)) for at in points(key.symbols)]
        agrees = any(all(abs(a - turn * b) <= within * abs(a) for a, b in pairs) for turn in turns)
        return ExampleResult(agrees, key.formula)

    def box_unit(self, key: Key) -> str:
        return f"in terms of {listed(key.symbols)}"

    def printed_box(self, variant: Variant, key: Key, marks: Fraction, sense: str) -> PrintedBox:
        hints = [self.box_unit(key), units_note(variant.template, key), sense]
        return PrintedBox(hint=", ".join(filter(None, hints)), wide=True)

    def instructions(self, paper: Paper, on_scan_sheet: bool) -> list[str]:
        has_symbols = any(question.template.symbols for question in paper.questions)
        return [self.instruction] if has_symbols else []

    def shown(self, key: Key, tolerance: Tolerance | None = None) -> str:
        return key.typeset or key.formula

    def preview(self, text: str, part: Part, key: Key, decimals: Decimals) -> str:
        from qbank.marking.doubts import preview_of_readings
        from qbank.marking.reading.formulas import read_formula

        check_intact(text)
        return preview_of_readings(read_formula(text, part, key, decimals), key)

    def typeset(self, text: str, part: Part, key: Key, decimals: Decimals) -> list[str]:
        from qbank.marking.reading.formulas import read_formula
        from qbank.marking.reading.typeset_formulas import typeset_formula

        sure = (each for each in read_formula(text, part, key, decimals) if not each.doubt)
        return list(dict.fromkeys(typeset_formula(each.text, key.symbols) for each in sure))

    def mark(self, attempt: Attempt, slot: Slot, key: Key, earlier: Sequence[Mark]) -> Mark:
        from qbank.marking.credit import judge_formula
        from qbank.marking.doubts import mark_of_readings
        from qbank.marking.reading.formulas import read_formula

        text, decimals = attempt.tidied(slot)
        formulas = read_formula(text, slot.part, key, decimals)
        verdicts = [judge_formula(attempt, slot, key, each, earlier) for each in formulas]
        return mark_of_readings(slot, key, formulas, verdicts)
