"""Results in letters from a numerical analysis, as multiples of a length, a load and the like."""

import math
from collections.abc import Iterable
from fractions import Fraction

from qbank.errors import QbankError
from qbank.kinds.plane.model import Structure
from qbank.kinds.plane.working.exact_structure import ExactStructure
from qbank.symbolic import formula
from qbank.working.exact import ONE, Exact, exact


def common_measure(values: Iterable[Exact], what: str) -> Exact:
    """The letters of which every value is a multiple; or 1, if they are all numbers."""
    sizes = [abs(value) for value in values if value]
    if not any(size.has_symbols for size in sizes):
        return ONE
    if any((size / sizes[0]).has_symbols for size in sizes):
        raise QbankError(
            f"no one formula gives this answer, since the {what} vary apart "
            "(make them multiples of one symbol, or give them values)"
        )
    return sizes[0]


def length_measure(model: ExactStructure) -> Exact:
    """The ``common_measure`` of the members' lengths and the loads' places."""
    spans = [bar.length * part for bar in model.bars for part in (bar.cosine, bar.sine)]
    for force in model.point_forces:
        if not isinstance(force.host, str):
            start = model.points[force.host.start]
            spans += [force.at.x - start.x, force.at.y - start.y]
    return common_measure(spans, "lengths")


def load_measure(model: ExactStructure, length: Exact) -> Exact:
    """The ``common_measure`` of the loads, as forces."""
    forces = [f.size / length if f.direction.rotation else f.size for f in model.point_forces]
    forces += [end * patch.reach for patch in model.patches for end in (patch.first, patch.last)]
    return common_measure(forces, "loads")


def in_terms_of(value: float, measure: Exact = ONE) -> Exact:
    """A number found at the letters' stand-ins, as the multiple of ``measure`` that it is."""
    if not measure.has_symbols or not value:
        return _tidied(float(value))
    multiple = float(value) / float(measure)
    for power in (0, 2, 1):
        ratio = Fraction(multiple / math.pi**power).limit_denominator(500)
        if math.isclose(ratio * math.pi**power, multiple, rel_tol=1e-10):
            form = formula(ratio) * formula(math.pi) ** power
            return Exact(float(value), form * measure.formula())
    # The measure's own number goes into the decimal, so that only one is printed.
    number, letters = measure.formula().as_independent(*measure.formula().free_symbols)
    return Exact(float(value), (number * multiple).evalf() * letters)


def _tidied(value: float) -> Exact:
    """A number without the rounding errors in its last figures."""
    short = float(f"{value:.6g}")
    return exact(short) if math.isclose(short, value, rel_tol=1e-11) else Exact(value)


def check_rigidity_is_given(structure: Structure) -> None:
    """Refuse a formula from which the rigidity would be missing."""
    symbol = structure.rigidity
    deforming = [m for m in structure.members if not (m.is_undeformable or m.is_slender)]
    if deforming and all(member.lacks(symbol) for member in deforming):
        raise QbankError(f"this formula needs {symbol} (give it in the model, as a symbol)")
