"""Elastic buckling in the plane, by the Ritz method.

Each member's curvature is a series of Legendre polynomials, lengthened until the factor settles.
The axial forces are those of the first-order analysis, and the loads keep their directions.
"""

import math
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from qbank.errors import IllPosedError, QbankError
from qbank.kinds.plane.model import JointLoad, MemberLoad, Misfit, Structure
from qbank.kinds.plane.solver.force_method import solve
from qbank.kinds.plane.solver.solution import SolvedStructure
from qbank.numerics.piecewise import Piecewise

Array = NDArray[np.float64]

_TERMS = (8, 12, 20, 36, 64)
_SETTLED = 1e-8
_NO_FORCE = 1e-9  # of the greatest force
_DRAWN = np.linspace(-1, 1, 25)


class BuckledShape(NamedTuple):
    """The least load factor, and along each member (fraction of its length, movement x + iy)."""

    factor: float
    movements: list[list[tuple[float, complex]]]


def buckle(solution: SolvedStructure) -> BuckledShape:
    structure = solution.structure
    if structure.kind == "truss":
        raise QbankError(
            "a truss's members have no EI to buckle with (make it a frame, with EI and with its "
            "members in links)"
        )
    forces = [solution.member(index).axial for index in range(len(structure.members))]
    noise = _NO_FORCE * float(solution.force_scale)
    compressed = [any(value < -noise for _, value in force.stations()) for force in forces]
    if not any(compressed):
        raise IllPosedError("no member is in compression, so nothing buckles (check the loads)")
    _check_members(solution, compressed, noise)
    _check_loads(solution, noise)
    last = math.inf
    for terms in _TERMS:
        found = _Ritz(structure, forces, compressed, terms).least()
        if abs(found.factor - last) <= _SETTLED * found.factor:
            return found
        last = found.factor
    raise QbankError("the buckling load does not settle (list a very slender tie in links)")


def _check_members(solution: SolvedStructure, compressed: list[bool], noise: float) -> None:
    structure = solution.structure
    has_values = any("EI" in member.given for member in structure.members) or any(
        support.type == "spring" for support in structure.supports.values()
    )
    for member, is_compressed in zip(structure.members, compressed, strict=True):
        if member.is_link and is_compressed and member.lacks("EI") and has_values:
            raise QbankError(
                f"{member.name} is in compression, and could buckle between its pins "
                "(give its EI, or list it in rigid)"
            )
    for joint in structure.sliding_joints():
        at_start = joint.point == structure.members[joint.member].start
        if joint.release == "shear" and abs(solution.end_tension(joint.member, at_start)) > noise:
            raise QbankError(
                f"an axial force passes the shear release at {joint.point}, so buckling depends on "
                'how that joint is built (use a "guided" support, or take the release out)'
            )


def _check_loads(solution: SolvedStructure, noise: float) -> None:
    structure = solution.structure
    for load in structure.loads:
        if isinstance(load, JointLoad | MemberLoad):
            x, y = load.posing.arm or (0.0, 0.0)
            if load.posing.rope or x * load.force.x + y * load.force.y:
                raise QbankError(
                    "a load on a rope, or on a bracket in line with it, shifts as the structure "
                    "buckles (model a bracket as a rigid member, and a rope as forces)"
                )
    applied = tuple(load for load in structure.loads if not isinstance(load, Misfit))
    is_sinking = any(support.sink for support in structure.supports.values())
    if is_sinking or (applied and applied != structure.loads):
        bare = solve(replace(structure.unloaded(), loads=applied))
        for own, other in zip(solution.end_forces, bare.end_forces, strict=True):
            if abs(own.axial - other.axial) > noise:
                raise QbankError(
                    "a settlement, temperature change or lack of fit causes axial forces that the "
                    "factor on the loads would not multiply (take it out)"
                )


class _Series(NamedTuple):
    """Legendre curvatures over -1 to 1, integrated from -1. Each column is one term."""

    places: Array  # Gauss's
    weights: Array
    slopes: Array  # at those places
    end_slope: Array
    deflections: Array  # at the places that are drawn, the last being the end


@cache
def _series(terms: int) -> _Series:
    curvatures = np.diag(np.sqrt(np.arange(terms) + 0.5))  # so each square integrates to 1
    slopes, deflections = (legendre.legint(curvatures, times, lbnd=-1) for times in (1, 2))
    places, weights = legendre.leggauss(terms + 3)
    return _Series(
        places,
        weights,
        np.asarray(legendre.legval(places, slopes).T, dtype=np.float64),
        np.asarray(legendre.legval(1.0, slopes), dtype=np.float64),
        np.asarray(legendre.legval(_DRAWN, deflections).T, dtype=np.float64),
    )


class _Ritz:
    """The energy of a structure, with lengths in units of its size.

    Each strain is scaled so that its square is twice its energy. The other unknowns, the
    movements of the joints and of each member's start, store none.
    """

    def __init__(
        self, structure: Structure, forces: list[Piecewise], compressed: list[bool], terms: int
    ) -> None:
        self.structure, self.size, self.terms = structure, float(structure.size), terms
        # A link that is not in compression stays straight.
        bending = [
            math.inf if member.is_link and not is_compressed else float(member.EI) / self.size
            for member, is_compressed in zip(structure.members, compressed, strict=True)
        ]
        stretching = [float(member.EA) * self.size for member in structure.members]
        springs = {
            point: float(each.stiffness) * (1 if each.along == "rotation" else self.size**2)
            for point, each in structure.supports.items()
        }
        least = min(*bending, *stretching, *springs.values())
        self.unit = least if math.isfinite(least) else 1.0  # of energy
        count = 4 * len(structure.points) + sum(4 + terms * len(each.pieces) for each in forces)
        self.unused = np.eye(count)
        self.strains: list[Array] = []
        self.held: list[Array] = []
        self.softening = np.zeros((count, count))
        self.drawn: list[list[tuple[Array, NDArray[np.complex128]]]] = []
        self.joints = {point: self._take(3) for point in structure.points}
        self.held += [self.joints[point][2] for point in structure.hinges()]
        for point, support in structure.supports.items():
            give = self._strain(springs[point], 1)[0]
            self.held += [np.array(way) @ self.joints[point] - give for way in support.restraints()]
        for index, force in enumerate(forces):
            self._add_member(index, force, bending[index], stretching[index])
        greatest = max(abs(force.greatest().value) for force in forces)
        self.noise = 1e-13 * float(greatest) * self.size / self.unit

    def _take(self, count: int) -> Array:
        taken, self.unused = self.unused[:count], self.unused[count:]
        return taken

    def _strain(self, stiffness: float, count: int) -> Array:
        """New unknowns, as the deformations of a part that is this stiff."""
        if math.isinf(stiffness):
            return np.zeros((count, self.unused.shape[1]))
        taken = self._take(count)
        self.strains += list(taken)
        return taken * math.sqrt(self.unit / stiffness)

    def _add_member(self, index: int, force: Piecewise, bending: float, stretching: float) -> None:
        member, series = self.structure.members[index], _series(self.terms)
        length, cosine, sine = map(float, self.structure.line(member.start, member.end))
        along, across, slope = start = self._take(3)
        stretch = self._strain(stretching * self.size / length, 1)[0]
        drawn = []
        for piece in force.pieces:
            half = float(piece.end - piece.start) / 2 / self.size
            curvature = self._strain(bending * half, self.terms)
            slopes = slope + half * series.slopes @ curvature
            distances = (series.places + 1) * half * self.size
            tension = np.polyval([float(c) for c in reversed(piece.polynomial)], distances)
            weights = tension * series.weights * half * self.size / self.unit
            self.softening -= slopes.T @ (weights[:, None] * slopes)
            reach = (_DRAWN + 1) * half
            line = across + np.outer(reach, slope) + half**2 * series.deflections @ curvature
            fractions = (float(piece.start) + reach * self.size) / length
            shifts = along + np.outer(fractions, stretch) + 1j * line
            drawn.append((fractions, shifts * complex(cosine, sine)))
            across, slope = line[-1], slope + half * series.end_slope @ curvature
        self.drawn.append(drawn)
        to_local = np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]])
        ends = {member.start: start, member.end: np.array([along + stretch, across, slope])}
        for side, (point, end) in enumerate(ends.items()):
            slide = member.slides[side]
            is_free = slide == "axial", slide == "shear", member.hinged[side]
            gaps = end - to_local @ self.joints[point]
            self.held += [gap for gap, free in zip(gaps, is_free, strict=True) if not free]

    def least(self) -> BuckledShape:
        if self.structure.kind == "beam" and not self._is_held_along():
            self.held.append(next(iter(self.joints.values()))[0])
        used = self.unused.shape[1] - len(self.unused)
        _, sizes, directions = np.linalg.svd(np.array(self.held)[:, :used])
        shapes = directions[int(np.sum(sizes > 1e-11)) :].T
        if not self.strains or not shapes.size:
            raise _cannot_buckle()
        _, energies, modes = np.linalg.svd(np.array(self.strains)[:, :used] @ shapes, False)
        if len(energies) < shapes.shape[1] or energies[-1] < 1e-10:
            raise QbankError("part of the structure can move freely (hold it, to find buckling)")
        shapes = shapes @ modes.T / energies
        values, vectors = np.linalg.eigh(shapes.T @ self.softening[:used, :used] @ shapes)
        if values[-1] <= self.noise:
            raise _cannot_buckle()
        mode = shapes @ vectors[:, -1]
        movements = [
            [
                place
                for fractions, shifts in pieces
                for place in zip(
                    fractions.tolist(), (shifts[:, :used] @ mode).tolist(), strict=True
                )
            ]
            for pieces in self.drawn
        ]
        return BuckledShape(1 / float(values[-1]), _rightward(movements))

    def _is_held_along(self) -> bool:
        return any(way.x for each in self.structure.supports.values() for way in each.restraints())


def _rightward(movements: list[list[tuple[float, complex]]]) -> list[list[tuple[float, complex]]]:
    """A mode in the sense in which its greatest movement is to the right, or down."""
    shifts = [shift for member in movements for _, shift in member]
    most = max(map(abs, shifts))
    peak = next(shift for shift in shifts if abs(shift) > 0.999 * most)
    sign = 1 if peak.real - peak.imag / 2 > 0 else -1
    return [[(fraction, sign * shift) for fraction, shift in member] for member in movements]


def _cannot_buckle() -> IllPosedError:
    return IllPosedError(
        "the members in compression are rigid and are held in place, so nothing buckles "
        "(give them an EI, or hold them by a spring)"
    )
