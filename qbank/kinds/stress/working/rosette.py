"""The strains along x and y, from three gauges, by elimination."""

import math
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from qbank.kinds.stress.model import Gauge
from qbank.kinds.stress.working.circle import STRAINS
from qbank.working.calculation import Calculation, number

_NOTHING = 1e-12


class StrainEquation(NamedTuple):
    """A numbered equation: the sum of each strain times its factor is the ``reading``."""

    label: int
    factors: dict[str, float]
    reading: float


class StrainRemoved(NamedTuple):
    """The ``result`` of taking ``ratio`` times the ``pivot`` from ``source``, to lose a strain."""

    strain: str
    source: StrainEquation
    ratio: float
    pivot: StrainEquation
    result: StrainEquation


class StrainFound(NamedTuple):
    """A strain, from an equation in which it is the last unknown."""

    strain: str
    source: StrainEquation
    calculation: Calculation


def gauge_equations(gauges: Sequence[Gauge]) -> list[StrainEquation]:
    """The equation of each gauge, in microstrain."""
    equations = []
    for label, gauge in enumerate(gauges, 1):
        c, s = math.cos(gauge.angle), math.sin(gauge.angle)
        equations.append(_equation(label, (c * c, s * s, s * c), gauge.strain * 1e6))
    return equations


def solve_strains(equations: list[StrainEquation]) -> Iterator[StrainRemoved | StrainFound]:
    """Each move in solving the equations. A strain is removed only when none can be found."""
    known: dict[str, Calculation] = {}
    latest = equations
    while len(known) < len(STRAINS):
        if ready := next(
            (each for each in equations if len(each.factors.keys() - known) == 1), None
        ):
            found = _substitute(ready, known)
            known[found.strain] = number(found.calculation)
            yield found
        else:
            unsolved = [each for each in latest if each.factors.keys() - known]
            removals = list(_eliminate(unsolved, known, len(equations) + 1))
            latest = [each.result for each in removals]
            equations = latest + equations
            yield from removals


def _equation(label: int, factors: Sequence[float], reading: float) -> StrainEquation:
    pairs = zip(STRAINS, factors, strict=True)
    kept = {strain: float(f"{factor:.14g}") for strain, factor in pairs if abs(factor) > _NOTHING}
    return StrainEquation(label, kept, reading)


def _substitute(equation: StrainEquation, known: dict[str, Calculation]) -> StrainFound:
    [strain] = equation.factors.keys() - known
    rest = number(equation.reading)
    for other, factor in equation.factors.items():
        if other != strain:
            term = known[other] if abs(factor) == 1 else abs(factor) * known[other]
            rest = rest - term if factor > 0 else rest + term
    own = equation.factors[strain]
    return StrainFound(strain, equation, rest if own == 1 else rest / own)


def _eliminate(
    equations: list[StrainEquation], known: Collection[str], first_label: int
) -> Iterator[StrainRemoved]:
    """Remove one unknown from the equations, which leaves one equation fewer."""
    unknowns = {name for each in equations for name in each.factors if name not in known}
    strain = max(unknowns, key=STRAINS.index)
    pivot = max(equations, key=lambda each: abs(each.factors.get(strain, 0)))
    for label, source in enumerate((each for each in equations if each is not pivot), first_label):
        ratio = source.factors.get(strain, 0) / pivot.factors[strain]
        factors = [source.factors.get(n, 0) - ratio * pivot.factors.get(n, 0) for n in STRAINS]
        reading = number(source.reading) - number(ratio * pivot.reading)
        yield StrainRemoved(strain, source, ratio, pivot, _equation(label, factors, reading.value))
