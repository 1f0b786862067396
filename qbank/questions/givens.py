"""What a question's given values say about each dimension: its usual unit, and its size."""

from collections.abc import Iterator

from qbank.questions.expressions import expression
from qbank.questions.scope import Scope
from qbank.questions.template import Template
from qbank.units import LENGTH, NUMBER, Dimension, Unit

# The keys of a model that are small movements. A settlement in millimetres is no reason to show
# the spans in them.
_MOVEMENTS = ("sink", "too_long")


def authors_units(template: Template) -> dict[Dimension, Unit]:
    """The unit of each dimension for which the author has used only one."""
    movements = map(expression, _movements(template.spec.model))
    ignored = set[str]().union(*map(template.reach, movements))
    used: dict[Dimension, set[Unit]] = {}
    for name, parameter in template.params.items():
        if parameter.unit and name not in ignored:
            used.setdefault(parameter.unit.dimension, set()).add(parameter.unit)
    return {kind: units.pop() for kind, units in used.items() if len(units) == 1 and kind != NUMBER}


def _movements(raw: object) -> Iterator[str]:
    """The expressions for settlements and misfits, at any depth of a ``[model]`` table."""
    if isinstance(raw, list):
        for item in raw:
            yield from _movements(item)
    elif isinstance(raw, dict):
        for key, value in raw.items():
            if key in _MOVEMENTS and isinstance(value, str):
                yield value
            else:
                yield from _movements(value)


def given_size(scope: Scope, dimension: Dimension) -> float:
    """The greatest given value of this dimension, or one made from the loads and lengths."""
    greatest: dict[Dimension, float] = {}
    for name, parameter in scope.template.params.items():
        if parameter.unit and isinstance(value := scope.value(name), int | float):
            own = parameter.unit.dimension
            greatest[own] = max(greatest.get(own, 0), abs(value))
    length = greatest.get(LENGTH)
    if dimension in greatest or not length or dimension.force != 1:
        return greatest.get(dimension, 0.0)
    loads = (Dimension(force=1, length=power) for power in (0, -1, 1))
    made = [greatest[load] * length**-load.length for load in loads if load in greatest]
    # A stress cannot be judged from a load and a span.
    return max(made, default=0) * length**dimension.length if dimension.length >= -1 else 0.0
