"""New keys from a corrected template, for the numbers and options that each student was given."""

from collections.abc import Iterator
from typing import Any

from qbank.errors import QbankError
from qbank.papers.paper import IssuedVariant, Question
from qbank.questions.variant import Variant

PUT_IT_BACK = "put that back in the template, or regrade with --keep-templates"


def check_answers_fit(was: Question, now: Question) -> None:
    """Raise if what was answered to one version cannot be read as an answer to the other."""
    before, after = list(was.template.parts), list(now.template.parts)
    moved = any(name in before and before.index(name) != n for n, name in enumerate(after))
    if len(before) != len(after) or moved:
        raise QbankError(f"the paper's parts were {', '.join(before)} ({PUT_IT_BACK})")
    for a, b in zip(was.slots, now.slots, strict=True):
        one, two = a.part.unit, b.part.unit
        if one.dimension == two.dimension and one.size != two.size:
            message = f"{b.label} was printed in {one}, so bare numbers are in that ({PUT_IT_BACK})"
            raise QbankError(message)
        lettered = {part.answer_type.has_options for part in (a.part, b.part)}
        if len(lettered) > 1 or len(a.part.choices) != len(b.part.choices):
            raise QbankError(f"{b.label} has other options than it had ({PUT_IT_BACK})")


def correction_warnings(was: Question, now: Question) -> Iterator[str]:
    for a, b in zip(was.slots, now.slots, strict=True):
        if a.part.positive and a.part.positive != b.part.positive:
            yield f"{b.label} was printed with another positive sense"
    for name, parameter in now.template.params.items():
        earlier = was.template.params.get(name)
        fixed = earlier and earlier.count == parameter.count == 1 and not parameter.symbol
        if earlier and fixed and earlier.pick(0) != parameter.pick(0):
            yield f"{name} stays {earlier.pick(0)}, as the students had it"


def corrected(was: Question, now: Question, posed: IssuedVariant) -> IssuedVariant:
    """One student's question, with the keys that the version ``now`` gives for their numbers."""
    params = {name: _value(name, was, now, posed) for name in now.template.params}
    variant = Variant(now.template, params, posed.shuffle, plot_moments=now.plot_moments)
    keys = [
        printed.answer_type.corrected_key(variant, part, printed)
        for part, printed in zip(variant.parts, posed.keys, strict=True)
    ]
    if variant.model:
        variant.model.check_equilibrium(variant.asked())
    return IssuedVariant(params, posed.shuffle, tuple(keys))


def _value(name: str, was: Question, now: Question, posed: IssuedVariant) -> Any:
    parameter = now.template.params[name]
    if parameter.symbol and parameter.count == 1:
        return parameter.pick(0)  # no student saw the stand-in, and a correction may move it
    if name not in posed.params:
        if parameter.count > 1:
            raise QbankError(f'the students were given no "{name}" (give it one fixed value)')
        return parameter.pick(0)
    value, old, new = posed.params[name], was.template.params[name].unit, parameter.unit
    if old and new and old.dimension == new.dimension and old.size != new.size:
        scaled = [float(f"{x * old.size / new.size:.15g}") for x in _listed(value)]
        return scaled if isinstance(value, list) else scaled[0]
    return value


def _listed(value: Any) -> list[float]:
    return value if isinstance(value, list) else [value]
