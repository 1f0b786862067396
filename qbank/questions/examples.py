"""A template's pinned examples, against what it computes."""

import re
import tomllib
from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from qbank.errors import QbankError, located, unknown
from qbank.expressions.arithmetic import checked_number
from qbank.expressions.flaw import Flaw
from qbank.expressions.toml_files import in_field
from qbank.questions.schema import ExampleSpec
from qbank.questions.template import Template
from qbank.questions.variant import Variant

WITHIN = 1e-3
# Rounding excuses no more than these shares: a whole number may be exact, and 0.3 pins nothing.
_ROUNDED_WHOLE, _ROUNDED_DECIMAL = 0.01, 0.05


def example_variant(template: Template, example: ExampleSpec) -> Variant:
    """The variant that a pinned example describes.

    An example may leave out the fixed parameters, and may lie off the grid.
    """
    for name, value in example.params.items():
        if name not in template.params:
            raise unknown("parameter", name, template.params)
        if template.params[name].generates:
            if not isinstance(value, dict) or "model" not in value:
                raise QbankError(f'"{name}" is generated (write its arrangement, with a model)')
            continue
        for item in value if isinstance(value, list) else [value]:
            if not isinstance(item, str):
                checked_number(item)
    params = {}
    for name, parameter in template.params.items():
        if name not in example.params and parameter.count > 1:
            raise QbankError(f'"{name}" is missing (give every parameter that varies)')
        params[name] = example.params[name] if name in example.params else parameter.pick(0)
    return Variant(template, params)


def check_example(template: Template, index: int) -> Iterator[Flaw]:
    """A flaw for each expected value that the template misses, or meets only loosely."""
    example, path = template.spec.examples[index], f"examples[{index}]"
    # Only the file's own text tells 12.0 from 12.00.
    typed = tomllib.loads(template.source, parse_float=Decimal)["examples"][index]["expect"]
    with in_field(f"{path}.params"):
        variant = example_variant(template, example)
    with located(path):
        keys = {key.id: key for key in variant.keys}
    for name, expected in example.expect.items():
        with in_field(f"{path}.expect.{name}"):
            if name not in keys:
                raise unknown("part", name, keys)
            part, key = template.parts[name], keys[name]
            compare = partial(key.answer_type.compare_example, variant, part, key, expected)
            agrees, found = compare(_precision(typed[name]))
            if agrees and not compare(_ROUNDED_WHOLE * 1.001).agrees:
                message = f"{typed[name]} is too rough to confirm {found} (give another figure)"
                yield Flaw(f"{path}.expect.{name}", message)
        if not agrees:
            message = f"expected {expected!r} but the template gives {found} (correct one of them)"
            yield Flaw(f"{path}.expect.{name}", message, is_certain=True)


def _precision(typed: object) -> float:
    """The share of an expected value by which it may miss: half a unit in its last figure."""
    if isinstance(typed, str):  # a formula is as precise as its one decimal, as in 0.667*P
        decimals = re.findall(r"\d*\.\d+", typed)
        typed = Decimal(decimals[0]) if len(decimals) == 1 else None
        most = _ROUNDED_WHOLE
    else:
        most = _ROUNDED_WHOLE if isinstance(typed, int) else _ROUNDED_DECIMAL
    if not isinstance(typed, int | Decimal) or not typed:
        return WITHIN
    value = Decimal(typed)
    last_figure = Decimal(1).scaleb(int(value.as_tuple().exponent))
    return max(WITHIN, min(float(last_figure / 2 / abs(value)), most)) * (1 + 1e-9)
