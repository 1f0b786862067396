"""Values of a model that change a key, though neither the figure nor a text shows them.

A value is tried by changing it: if the question then reads the same and has another key, no
student could have known it.
"""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from qbank.errors import QbankError
from qbank.expressions.flaw import Flaw
from qbank.kinds.sizes import GREATEST_RATIO, ModelValue, SizeKeys
from qbank.numerals import given
from qbank.questions.givens import names_behind
from qbank.questions.nudges import with_other_number, with_other_value
from qbank.questions.variant import Variant
from qbank.units import LENGTH

_NUMERAL = re.compile(r"\d+(?:(?:[ ,\u2009\u202f]|\\,)\d{3})*(?:\.\d+)?")  # 12, 0.3 or 20 000


def unshown_values(variant: Variant) -> Iterator[Flaw]:
    template = variant.template
    # A file with no statement is a calculation, and not yet a question.
    if variant.model is None or not template.spec.statement:
        return
    words = " ".join([variant.statement, *map(variant.ask, variant.parts)])
    numerals = {_digits(each) for each in (*_NUMERAL.findall(words), *re.findall(r"[\d.]+", words))}

    def may_be_written(value: Any) -> bool:
        """Whether a value that never varies is typed into a text, in any unit, or in an image."""
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        if template.own_pictures or not is_number or value in (0, 1) or not math.isfinite(value):
            return True
        return _digits(f"{abs(value):.9e}".partition("e")[0]) in numerals

    values = list(template.size_keys.model_values(template.spec.model))
    suspects = [
        name
        for name in _unprinted(variant, values)
        if template.params[name].count > 1 or not may_be_written(variant.params[name])
    ]
    bare = [
        each
        for each in values
        if _is_tried(each, template.size_keys) and not may_be_written(each.raw)
    ]
    if not (suspects or bare):
        return
    question = _as_read(variant)
    for name in suspects:
        unit, value = template.params[name].unit, variant.params[name]
        if unit and isinstance(value, int | float) and f" {unit.after(given(value))}" in question:
            continue
        if _is_hidden(variant, question, with_other_value(variant, name)):
            yield Flaw(
                f"params.{name}",
                "an answer needs it, but neither the figure nor a text shows it "
                f"(print it with {{{{ {name} }}}})",
            )
    for each in bare:
        if _is_hidden(variant, question, with_other_number(variant, each)):
            yield Flaw(
                each.path,
                f"an answer needs this {given(each.raw)}, but neither the figure nor a text "
                "shows it (make it a parameter, and print that)",
            )


def _digits(numeral: str) -> str:
    """The significant figures alone: 2 for 200 and for 0.02."""
    return re.sub(r"\D", "", numeral).strip("0")


def _unprinted(variant: Variant, values: list[ModelValue]) -> list[str]:
    """The parameters behind the model's values that no text prints."""
    template = variant.template
    printed = set(template.stated)
    for part in variant.parts:
        printed.update(part.ask.names, *(option.names for option, _ in part.choices))
    used = set[str]()
    for each in values:
        slots = re.findall(r"\{\{(.+?)\}\}", str(each.raw))
        used.update(*(names_behind(template, text) for text in slots or [each.raw]))
    return [name for name in template.params if name in used - printed - set(template.symbols)]


def _is_tried(value: ModelValue, size_keys: SizeKeys) -> bool:
    """Whether to try changing a bare number. A text may give a length as the sum of several."""
    if isinstance(value.raw, str):
        return False
    if {"EI", "EA"}.intersection(value.keys):
        return bool(value.raw > GREATEST_RATIO)
    key = value.key or value.keys[-1]  # the outer one first, since a point may be named E
    return key in size_keys.undrawn or value.dimension not in (None, LENGTH)


def _as_read(variant: Variant) -> str:
    figures = (figure.alt for figure in variant.figures())
    return " ".join([variant.statement, *map(variant.ask, variant.parts), *figures])


def _is_hidden(variant: Variant, question: str, others: Iterator[Variant]) -> bool:
    for other in others:
        with suppress(QbankError):
            if _has_other_keys(variant, other):
                return _as_read(other) == question
    return False


def _has_other_keys(variant: Variant, other: Variant) -> bool:
    for first, second in zip(variant.keys, other.keys, strict=True):
        if isinstance(first.value, str) or isinstance(second.value, str):
            if (first.value, first.options) != (second.value, second.options):
                return True
        elif not math.isclose(first.value, second.value, rel_tol=1e-3, abs_tol=1e-9 * first.scale):
            return True
    return False
