"""Follow-through: where a formula lands with a student's own earlier answers in it."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

from qbank.errors import QbankError
from qbank.marking.algebra import Values, key_values, read_formula
from qbank.marking.attempt import Attempt
from qbank.marking.digits import Decimals
from qbank.marking.marks import Mark
from qbank.papers.paper import Slot
from qbank.questions.closed_forms import closed_form, points
from qbank.questions.expressions import Expression
from qbank.questions.key import LETTERS, Key
from qbank.questions.template import Template

# A value this many times its key swamps whatever is added to it.
_SWAMPING = 100
_MOST_WAYS = 32


class Carried(NamedTuple):
    labels: list[str]  # of the earlier parts
    in_error: bool  # and not merely rounded


class _Own(NamedTuple):
    slot: Slot
    value: float  # in the part's unit
    key: float
    is_right: bool


@lru_cache(maxsize=1024)
def _names_used(template: Template, formula: Expression) -> set[str]:
    derived = formula.names.intersection(template.derived)
    return formula.names.union(*(template.reach(template.derived[name][0]) for name in derived))


def _sources(
    attempt: Attempt, formula: Expression, earlier: Sequence[Mark]
) -> Iterator[tuple[Slot, Key, Mark]]:
    """The earlier parts that ``formula`` uses, and that have an answer to carry."""
    used = _names_used(attempt.question.template, formula)
    for slot, key, mark in zip(attempt.question.slots, attempt.posed.keys, earlier, strict=False):
        if slot.part.id in used and slot.part.is_numeric and mark.read is not None:
            yield slot, key, mark


def _own_number(slot: Slot, key: Key, mark: Mark) -> _Own:
    if key.options:
        value = key.options[LETTERS.index(str(mark.read))].value or 0.0
        right = next(option.value or 0.0 for option in key.options if option.right)
        return _Own(slot, value, right, value == right)
    value, right = float(mark.read or 0), float(key.value)
    return _Own(slot, value, right, slot.tolerance.accepts(value, right, key.scale))


def followed_numbers(
    attempt: Attempt, slot: Slot, formula: Expression, earlier: Sequence[Mark]
) -> Iterator[tuple[float, Carried]]:
    """In the part's unit. A wrong answer such as 1,538 is carried in each of its readings."""
    if not attempt.undecided:
        yield from _followed(attempt, slot, formula, earlier)
        return
    ways = [
        [mark._replace(read=value) for value in attempt.undecided.get(n, ())] or [mark]
        for n, mark in enumerate(earlier)
    ]
    for marks in islice(product(*ways), _MOST_WAYS):
        yield from _followed(attempt, slot, formula, marks)


def _followed(
    attempt: Attempt, slot: Slot, formula: Expression, earlier: Sequence[Mark]
) -> Iterator[tuple[float, Carried]]:
    """A right earlier answer may have been used as rounded, or in full."""
    owns = [
        _own_number(*source)
        for source in _sources(attempt, formula, earlier)
        if not source[1].formula
    ]
    owns = [own for own in owns if own.value != own.key]
    if not owns:
        return

    landings: dict[frozenset[tuple[str, float]], float] = {}

    def landing(carried: Sequence[_Own]) -> float:
        given = frozenset([(own.slot.label, own.value) for own in carried])
        if given not in landings:
            landings[given] = worked_out(carried)
        return landings[given]

    def worked_out(carried: Sequence[_Own]) -> float:
        variant, values = attempt.variant, {}
        for own in carried:
            part = own.slot.part
            values[part.id] = variant.in_working_units(part, own.value)
            if part.positive == "either":
                values[part.id] = math.copysign(values[part.id], variant.scope.value(part.id))
        try:
            return variant.in_unit(slot.part, formula(attempt.supposing(values)))
        except QbankError:
            return math.nan

    def is_trivial(own: _Own) -> bool:
        """Whether the later part needed no work: this value drops out, or is simply repeated."""
        result, others = landing(owns), [each for each in owns if each is not own]
        without = landing([*others, own._replace(value=0.0)])
        stands_alone = abs(own.value) == 1 or abs(own.value) > _SWAMPING * abs(own.key) > 0
        if formula.source.strip(" -") == own.slot.part.id:
            stands_alone = False  # by symmetry, repeating it is all that is asked
        repeated = stands_alone and math.isclose(abs(result), abs(own.value), rel_tol=0.01)
        return not own.value or repeated or math.isclose(result, without, rel_tol=1e-3)

    wrong = [own for own in owns if not own.is_right and not is_trivial(own)]
    rounded = [own for own in owns if own.is_right]
    for carried in (rounded, wrong, rounded + wrong) if rounded and wrong else [rounded or wrong]:
        if carried and (result := landing(carried)):
            errors = [own for own in carried if not own.is_right]
            yield result, Carried([own.slot.label for own in errors or carried], bool(errors))


def followed_formulas(
    attempt: Attempt, slot: Slot, key: Key, earlier: Sequence[Mark]
) -> Iterator[tuple[Values, Carried]]:
    """The student's formulas go in as numbers, point by point: sympy never sees them."""
    follow = slot.part.follow
    if follow is None:
        return
    owns, labels = {}, []
    for source, its_key, mark in _sources(attempt, follow, earlier):
        if its_key.per or (mark.status == "correct" and not mark.slip):
            continue
        part = source.part
        if its_key.formula:
            values = read_formula(str(mark.read), part, its_key, Decimals("."))[0].values
        else:
            value = _own_number(source, its_key, mark).value
            values = (attempt.variant.in_working_units(part, value),) * len(points(key.symbols))
        if part.positive == "either":
            sign = attempt.variant.scope.value(part.id)
            values = tuple(math.copysign(value, sign) for value in values)
        if any(values):
            owns[part.id] = values
            labels.append(source.label)
    if owns:
        with suppress(QbankError):
            formula = closed_form(attempt.variant.scope, slot.part, follow, leaving=owns).source
            landing = key_values(formula, key.symbols, tuple(owns.items()))
            if any(value for value, _ in landing):
                yield landing, Carried(labels, in_error=True)
