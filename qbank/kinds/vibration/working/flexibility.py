"""The degrees of freedom of lumped masses, their flexibility, and the first mode."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from qbank.kinds.plane.model import Structure
from qbank.kinds.plane.working.methods import prove
from qbank.kinds.plane.working.proportions import (
    check_rigidity_is_given,
    common_measure,
    in_terms_of,
)
from qbank.kinds.vibration.model import Masses, MassMovement, carrying, mass_movements, no_vibration
from qbank.query import Query
from qbank.working.exact import Exact, exact, total

_SQUARINGS = 50


class DegreeOfFreedom(NamedTuple):
    """A movement, and the masses that share it, as those of one floor do."""

    movement: MassMovement
    points: list[str]
    mass: Exact

    @property
    def query(self) -> Query:
        return Query("displacement", tuple(self.movement))


class LumpedSystem:
    """A structure's masses and flexibility coefficients, found by its own worked solution."""

    def __init__(self, structure: Structure, masses: Masses) -> None:
        self.structure, self.masses = structure, masses
        movements = mass_movements(structure, masses)
        asked = [Query("displacement", tuple(each)) for each in movements]
        rows = {}
        for movement in movements:
            found = prove(carrying(structure, movement.load()), asked)
            rows[movement] = [exact(found[query]) for query in asked]
        greatest = max(float(rows[each][i]) for i, each in enumerate(movements))
        groups: dict[int, list[str]] = {}
        for i, movement in enumerate(movements):
            if float(rows[movement][i]) > 1e-12 * greatest:
                alike = (j for j in groups if _are_same(rows[movements[j]], rows[movement]))
                groups.setdefault(next(alike, i), []).append(movement.point)
        if not groups:
            raise no_vibration()
        self.freedoms = [
            DegreeOfFreedom(movements[i], points, total(exact(masses[point]) for point in points))
            for i, points in groups.items()
        ]
        self.flexibility = [[rows[movements[i]][j] for j in groups] for i in groups]

    @cached_property
    def shape(self) -> list[float]:
        """The first mode, whose greatest movement is 1.

        Stodola's iteration applies the dynamic matrix over and over; squaring it does so faster.
        """
        power = np.array(
            [
                [float(f) * float(each.mass) for f, each in zip(row, self.freedoms, strict=True)]
                for row in self.flexibility
            ]
        )
        for _ in range(_SQUARINGS):
            power /= np.abs(power).max()
            power = power @ power
        column = power[:, np.argmax(np.abs(power).max(axis=0))]
        column = column / column[np.argmax((np.abs(column) / np.abs(column).max()).round(9))]
        return [value if abs(value) > 1e-10 else 0.0 for value in column.tolist()]

    @cached_property
    def inverse_square(self) -> Exact:
        """1/ω² of the first mode."""
        masses = [each.mass for each in self.freedoms]
        if len(masses) == 1:
            return masses[0] * self.flexibility[0][0]
        row = self.flexibility[self.shape.index(1.0)]
        value = sum(float(f * m) * x for f, m, x in zip(row, masses, self.shape, strict=True))
        terms = (term for each in self.flexibility for term in each)
        measure = common_measure(masses, "masses") * common_measure(terms, "flexibilities")
        return in_terms_of(value, measure)

    @cached_property
    def period(self) -> Exact:
        if not self.inverse_square.has_symbols:
            return Exact(2 * math.pi * math.sqrt(float(self.inverse_square)))
        check_rigidity_is_given(self.structure)
        return exact(2 * math.pi, in_symbols=True) * self.inverse_square.sqrt()


def _are_same(first: list[Exact], second: list[Exact]) -> bool:
    noise = 1e-11 * max(abs(float(each)) for each in first)
    return all(abs(float(a) - float(b)) <= noise for a, b in zip(first, second, strict=True))
