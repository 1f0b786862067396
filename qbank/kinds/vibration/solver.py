"""The first mode of lumped masses, from the flexibility that the force method gives."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from qbank.kinds.plane.model import JointLoad, Structure
from qbank.kinds.plane.solver.force_method import solve
from qbank.kinds.plane.solver.queries import StructureQueries
from qbank.kinds.vibration.model import Masses, carrying, mass_movements, no_vibration
from qbank.numerics.vectors import component


class NaturalMode(NamedTuple):
    """A period, and forces that would hold the structure in the shape of its mode."""

    period: float
    inertia: tuple[JointLoad, ...]


class VibrationQueries(StructureQueries):
    """The queries of a beam, truss or frame that has masses."""

    def __init__(self, structure: Structure, masses: Masses) -> None:
        super().__init__(structure)
        self.masses = masses

    @cached_property
    def mode(self) -> NaturalMode:
        return first_mode(self.structure, self.masses)

    def period(self) -> float:
        return self.mode.period


def first_mode(structure: Structure, masses: Masses) -> NaturalMode:
    movements = mass_movements(structure, masses)
    cases = [solve(carrying(structure, each.load())).displacements for each in movements]
    flexibility = np.array(
        [[component(case[point], direction) for case in cases] for point, direction in movements]
    )
    roots = np.sqrt([float(masses[each.point]) for each in movements])
    values, vectors = np.linalg.eigh(flexibility * np.outer(roots, roots))
    if values[-1] <= 1e-20 * _softest(structure) * roots.max() ** 2:
        raise no_vibration()
    forces = vectors[:, -1] * roots
    forces /= forces[np.argmax(np.abs(forces).round(9))]
    inertia = (each.load(force) for each, force in zip(movements, forces.tolist(), strict=True))
    return NaturalMode(2 * math.pi * math.sqrt(values[-1]), tuple(inertia))


def _softest(structure: Structure) -> float:
    """The order of the greatest flexibility, against which rounding errors are judged."""
    size = float(structure.size)
    if structure.kind == "truss":
        return max(size / float(member.EA) for member in structure.members)
    return max(size**3 / float(member.EI) for member in structure.members)
