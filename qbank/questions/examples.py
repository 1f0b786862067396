"""A template's pinned examples, against what it computes."""

from collections.abc import Iterator
from typing import Any

from qbank.errors import QbankError, located, unknown
from qbank.questions.arithmetic import number
from qbank.questions.choices import right_options
from qbank.questions.closed_forms import points, value_at
from qbank.questions.parts import Part
from qbank.questions.schema import ExampleSpec
from qbank.questions.template import Template
from qbank.questions.toml_files import in_field
from qbank.questions.variant import Variant

WITHIN = 1e-3


def example_variant(template: Template, example: ExampleSpec) -> Variant:
    """An example may leave out the fixed parameters, and may lie off the grid."""
    for name, value in example.params.items():
        if name not in template.params:
            raise unknown("parameter", name, template.params)
        for item in value if isinstance(value, list) else [value]:
            if not isinstance(item, str):
                number(item)
    params = {}
    for name, parameter in template.params.items():
        if name not in example.params and parameter.count > 1:
            raise QbankError(f'"{name}" is missing (give every parameter that varies)')
        params[name] = example.params.get(name, parameter.pick(0))
    return Variant(template, params)


def check_example(template: Template, example: ExampleSpec, path: str) -> Iterator[QbankError]:
    """An error for each expected value that the template misses."""
    with in_field(f"{path}.params"):
        variant = example_variant(template, example)
    with located(path):
        keys = {key.id: key for key in variant.keys}
    for name, expected in example.expect.items():
        with in_field(f"{path}.expect.{name}"):
            if name not in keys:
                raise unknown("part", name, keys)
            part, key = template.parts[name], keys[name]
            if part.choices:
                texts = [option.text for option in key.options]
                wanted = tuple(expected) if isinstance(expected, list) else expected
                right = {n for n, option in enumerate(key.options) if option.right}
                agrees = right == right_options(wanted, texts, part.type == "multiple")
                found = ", ".join(repr(texts[n]) for n in sorted(right))
            else:
                agrees, found = _compared(variant, part, expected)
        if not agrees:
            message = f"expected {expected!r} but the template gives {found} (correct one of them)"
            yield QbankError(message, f"{path}.expect.{name}")


def _compared(variant: Variant, part: Part, expected: Any) -> tuple[bool, str]:
    if part.type == "written":
        raise QbankError("a written part has no value to expect (take it out)")
    if isinstance(expected, str) and (key := variant.key(part)).formula:
        turns = (1, -1) if part.positive == "either" else (1,)
        pairs = [(value_at(key.formula, at), value_at(expected, at)) for at in points(key.symbols)]
        agrees = any(all(abs(a - turn * b) <= WITHIN * abs(a) for a, b in pairs) for turn in turns)
        return agrees, key.formula
    if part.per and isinstance(expected, str):
        expected = value_at(expected, {part.per: 1})
    value, expected = variant.answer(part), number(expected)
    expected = abs(expected) if part.positive == "either" else expected
    allowed = WITHIN * abs(expected) if expected else 1e-9 * variant.scale(part)
    return abs(value - expected) <= allowed, f"{value:.6g}"
