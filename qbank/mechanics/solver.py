"""The force method, on the equilibrium matrix.

Elimination picks a determinate primary structure, stiffest parts first, and least work finds the
redundants. So a determinate structure's forces never see its stiffnesses, an inextensible member
is an exact constraint, and stiffnesses many orders apart cost no accuracy.
"""

import math

import numpy as np

from qbank.errors import QbankError, UnstableError
from qbank.mechanics.equilibrium import (
    AXES,
    ROTATION,
    SINGULAR,
    Array,
    Equilibrium,
    MemberForce,
    Reaction,
    X,
    Y,
    equilibrium,
)
from qbank.mechanics.indeterminacy import mechanism_shapes
from qbank.mechanics.loading import MemberLoading, member_loadings
from qbank.mechanics.solution import EndForces, Solution
from qbank.mechanics.structure import JointLoad, Structure, Vector

# A sum this much smaller than its terms is what rounding has left of zero.
_CANCELLED = 1e-12


def solve(structure: Structure) -> Solution:
    """The forces and movements of a stable structure."""
    loadings = member_loadings(structure)
    vertical = _in_vertical_plane(structure, loadings)
    system = equilibrium(structure, vertical)
    flexibility, gaps = _flexibility(structure, system, loadings)

    reduced = _eliminate(system.matrix, flexibility.diagonal())
    if reduced is None:
        raise _unstable(structure, vertical)
    primary, influence, inverse = reduced

    loads = _joint_loads(structure, system, loadings)
    forces = np.zeros(len(system.unknowns))
    forces[primary] = _product(inverse, loads)
    redundant = sorted(set(range(len(forces))) - set(primary))
    if redundant:
        # Each column is a state of self-stress, with one redundant at unity.
        states = np.zeros((len(forces), len(redundant)))
        states[primary] = -influence[:, redundant]
        states[redundant, range(len(redundant))] = 1
        rigid = flexibility.diagonal()[redundant] == 0
        forces = _least_work(forces, states[:, ~rigid], flexibility, gaps)
        if rigid.any():
            forces = _share_axially(structure, system, loadings, forces, states[:, rigid], gaps)

    deformations = _product(flexibility, forces, gaps)
    movements = _product(inverse.T, deformations[primary])
    return _solution(structure, system, loadings, forces, movements)


def _in_vertical_plane(structure: Structure, loadings: list[MemberLoading]) -> bool:
    """Whether this is a beam that nothing pushes or holds horizontally."""
    return structure.kind == "beam" and not (
        any(r.x for support in structure.supports.values() for r in support.restraints())
        or any(load.force.x for load in structure.loads if isinstance(load, JointLoad))
        or any(any(loading.along) or loading.misfit for loading in loadings)
    )


def _unstable(structure: Structure, vertical: bool) -> UnstableError:
    shapes = mechanism_shapes(structure, vertical)
    moving = [p for p in structure.points if any(shape[p].x or shape[p].y for shape in shapes)]
    joints = f"joint{'s' * (len(moving) > 1)} {', '.join(moving)}" if moving else "it"
    return UnstableError(
        f"the {structure.kind} is unstable: {joints} can move without straining any member "
        "(add a support or a member, or remove a hinge)"
    )


def _joint_loads(structure: Structure, system: Equilibrium, loadings: list[MemberLoading]) -> Array:
    """The loads on the joints, with what each member passes on as a simple span."""
    applied = [(load.at, load.force) for load in structure.loads if isinstance(load, JointLoad)]
    for member, loading in zip(structure.members, loadings, strict=True):
        if loading.loaded:
            cosine, sine = loading.cosine, loading.sine
            (start, end), axial = loading.end_shares(), loading.axial_total()
            applied.append((member.start, Vector(-start * sine, start * cosine)))
            at_end = Vector(axial * cosine - end * sine, axial * sine + end * cosine)
            applied.append((member.end, at_end))
    loads = np.zeros(len(system.rows))
    for point, (x, y, couple) in applied:
        for axis, value in ((X, x), (Y, y), (ROTATION, couple / system.size)):
            if value:
                loads[system.rows[point, axis]] += value
    return loads


def _flexibility(
    structure: Structure, system: Equilibrium, loadings: list[MemberLoading]
) -> tuple[Array, Array]:
    """Deformations are ``flexibility @ forces + gaps``."""
    size, count = system.size, len(system.unknowns)
    flexibility, gaps = np.zeros((count, count)), np.zeros(count)
    for i, unknown in enumerate(system.unknowns):
        if isinstance(unknown, Reaction):
            support = structure.supports[unknown.point]
            flexibility[i, i] = (size**2 if unknown.direction.rotation else 1) / support.stiffness
            gaps[i] = support.sink * unknown.direction.y
            continue
        member, loading = structure.members[unknown.member], loadings[unknown.member]
        if unknown.action == "axial":
            flexibility[i, i] = loading.length / member.EA
            gaps[i] = loading.misfit + loading.free_stretch() / member.EA
            continue
        flexibility[i, i] = size**2 * loading.length / (3 * member.EI)
        gaps[i] = size * loading.free_rotations()[unknown.action == "end"] / member.EI
        if unknown.action == "end" and not member.hinged[0]:
            flexibility[i, i - 1] = flexibility[i - 1, i] = -flexibility[i, i] / 2
    return flexibility, gaps


def _eliminate(matrix: Array, flexibility: Array) -> tuple[list[int], Array, Array] | None:
    """Gauss-Jordan elimination, with pivots weighted by stiffness. None for a mechanism.

    Gives the primary unknowns, every column in terms of them, and the primary structure's inverse.
    """
    rows, columns = matrix.shape
    flexible = flexibility > 0
    stiffest = flexibility[flexible].min() if flexible.any() else 1.0
    # A rigid unknown outweighs any flexible one, so rigid states of self-stress come out pure.
    weights = np.full(columns, 1e30)
    weights[flexible] = np.sqrt(stiffest / flexibility[flexible])
    table = np.hstack([matrix, np.eye(rows)])
    open_rows = np.ones((rows, 1))
    primary = [0] * rows
    for _ in range(rows):
        sizes = np.abs(table[:, :columns]) * open_rows
        scores = np.where(sizes > SINGULAR, sizes * weights, 0)
        row, column = divmod(int(scores.argmax()), columns)
        if not scores[row, column]:
            return None
        pivot = table[row] / table[row, column]
        change = np.outer(table[:, column], pivot)
        table -= change
        table[np.abs(table) <= _CANCELLED * np.abs(change)] = 0
        table[row] = pivot
        open_rows[row], primary[row] = 0, column
    return primary, table[:, :columns], table[:, columns:]


def _product(matrix: Array, vector: Array, plus: Array | float = 0.0) -> Array:
    """``matrix @ vector + plus``, exactly zero wherever its terms cancel."""
    total = matrix @ vector + plus
    total[np.abs(total) <= _CANCELLED * (np.abs(matrix) @ np.abs(vector) + np.abs(plus))] = 0
    return total


def _least_work(forces: Array, states: Array, flexibility: Array, gaps: Array) -> Array:
    """Add as much of each state of self-stress as closes every gap."""
    if not states.size:
        return forces
    coefficients = states.T @ flexibility @ states
    openings = _product(states.T, _product(flexibility, forces, gaps))
    scale = np.sqrt(coefficients.diagonal())
    redundants = np.linalg.solve(coefficients / np.outer(scale, scale), -openings / scale) / scale
    return _product(states, redundants, forces)


def _share_axially(
    structure: Structure,
    system: Equilibrium,
    loadings: list[MemberLoading],
    forces: Array,
    states: Array,
    gaps: Array,
) -> Array:
    """Settle the forces that inextensible members leave open, as a uniform EA would."""
    lengths, stretches = np.zeros(len(forces)), np.zeros(len(forces))
    names = {}
    for i, unknown in enumerate(system.unknowns):
        if isinstance(unknown, MemberForce) and unknown.action == "axial":
            member, loading = structure.members[unknown.member], loadings[unknown.member]
            if math.isinf(member.EA):
                lengths[i], stretches[i] = loading.length, loading.free_stretch()
                names[i] = member.name
    states = np.where(np.abs(states) > SINGULAR, states, 0)
    if (jammed := _product(states.T, gaps) != 0).any():
        members = ", ".join(name for i, name in names.items() if states[i, jammed].any())
        cure = "model it as a frame with EA" if structure.kind == "beam" else "give EA"
        raise QbankError(
            f"the settlement or misfit would stretch {members}, which cannot stretch ({cure})"
        )
    return _least_work(forces, states, np.diag(lengths), stretches)


def _solution(
    structure: Structure,
    system: Equilibrium,
    loadings: list[MemberLoading],
    forces: Array,
    movements: Array,
) -> Solution:
    if not (np.isfinite(forces).all() and np.isfinite(movements).all()):
        raise QbankError("the numbers are too large or too small to solve (check their units)")
    size, scale = system.size, float(np.abs(forces).max())
    forces = np.where(np.abs(forces) > _CANCELLED * scale, forces, 0)
    ends = [{"axial": 0.0, "start": 0.0, "end": 0.0} for _ in structure.members]
    reactions = dict.fromkeys(structure.supports, Vector())
    for unknown, force in zip(system.unknowns, forces.tolist(), strict=True):
        if isinstance(unknown, MemberForce):
            ends[unknown.member][unknown.action] = force * (
                1 if unknown.action == "axial" else size
            )
        else:
            (x, y, couple), unit = reactions[unknown.point], unknown.direction
            reactions[unknown.point] = Vector(
                x + force * unit.x, y + force * unit.y, couple + force * unit.rotation * size
            )
    moved = dict(zip(system.rows, movements.tolist(), strict=True))
    displacements = {}
    for point in structure.points:
        x, y, turn = (moved.get((point, axis), 0.0) for axis in AXES)
        displacements[point] = Vector(x, y, turn / size)
    end_forces = [EndForces(**end) for end in ends]
    return Solution(structure, reactions, displacements, end_forces, loadings, scale)
