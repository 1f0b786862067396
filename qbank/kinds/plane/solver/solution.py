"""A solved structure: reactions, movements, and the diagrams along each member."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from msgspec import Struct

from qbank.kinds.plane.model import Structure
from qbank.kinds.plane.solver.loading import MemberLoading
from qbank.numerics.elimination import cancelling_sum
from qbank.numerics.piecewise import Piece, Piecewise, evaluate, integral
from qbank.numerics.vectors import Vector


class EndForces(Struct, frozen=True, gc=False):
    axial: float  # tension at the member's start
    start: float  # anticlockwise moments on the member
    end: float


class Diagrams(NamedTuple):
    """Results along a member, seen with its start on the left; or along a whole beam, by x."""

    axial: Piecewise
    shear: Piecewise
    moment: Piecewise
    slope: Piecewise  # anticlockwise
    deflection: Piecewise  # upward


@dataclass(frozen=True)
class SolvedStructure:
    structure: Structure
    reactions: Mapping[str, Vector]  # each support's action on the structure
    displacements: Mapping[str, Vector]  # a hinge has no one rotation: see the members' slopes
    end_forces: Sequence[EndForces]  # in the order of the structure's members
    loadings: Sequence[MemberLoading]
    force_scale: float
    start_shears: Sequence[float]  # just inside each member's start
    # How far a member's end slides on its joint, by the member and whether the end is its start.
    slides: Mapping[tuple[int, bool], Vector] = field(default_factory=dict)

    def member(self, index: int) -> Diagrams:
        """The diagrams of one member, by the distance from its start."""
        if index not in self._members:
            self._members[index] = self._diagrams(index)
        return self._members[index]

    def end_movement(self, index: int, at_start: bool) -> Vector:
        """The movement of the joint at one end of a member, and any slide of that end on it."""
        member = self.structure.members[index]
        joint = self.displacements[member.start if at_start else member.end]
        if slide := self.slides.get((index, at_start)):
            return Vector(*map(cancelling_sum, joint, slide))
        return joint

    def by_point(self) -> dict[str, Vector]:
        """The movement of each point; and, as "C-D", that of each member's end that slides."""
        members = self.structure.members
        return dict(self.displacements) | {
            f"{point}-{far}": self.end_movement(index, point == members[index].start)
            for index, point, far, _ in self.structure.sliding_joints()
        }

    def movement(self, index: int, distance: float) -> Vector:
        """The displacement and rotation of a member, at a distance from its start."""
        loading, diagrams = self.loadings[index], self.member(index)
        pulled = sum(
            evaluate(integral(piece.polynomial), min(distance, piece.end) - piece.start)
            for piece in diagrams.axial.pieces
            if piece.start < distance
        )
        stretch = loading.misfit * distance / loading.length
        stretch += pulled / self.structure.members[index].EA
        along = cancelling_sum(loading.to_local(self.end_movement(index, True)).x, stretch)
        x, y, _ = loading.to_global(along, diagrams.deflection.at(distance))
        return Vector(x, y, diagrams.slope.at(distance))

    def end_rotation(self, index: int, at_start: bool) -> float:
        """How far one end of a member turns: with its joint, unless it is hinged there."""
        member, loading = self.structure.members[index], self.loadings[index]
        joints = self.end_movement(index, True), self.end_movement(index, False)
        this, other = (0, 1) if at_start else (1, 0)
        if not member.hinged[this]:
            return joints[this].rotation
        free = loading.free_rotations()
        curled = loading.curvature * loading.length * (-1 if at_start else 1)
        if member.hinged[other]:
            rise = cancelling_sum(loading.to_local(joints[1]).y, -loading.to_local(joints[0]).y)
            return cancelling_sum(rise / loading.length, free[this] / member.EI + curled / 2)
        # From the other end, by the area of the moment diagram.
        ends = self.end_forces[index]
        area = cancelling_sum(
            cancelling_sum(free[this], -free[other]), -(ends.start + ends.end) * loading.length / 2
        )
        return cancelling_sum(joints[other].rotation, area / member.EI + curled)

    def end_tension(self, index: int, at_start: bool) -> float:
        """The axial force just inside one end of a member."""
        axial = self.end_forces[index].axial
        return axial if at_start else cancelling_sum(axial, -self.loadings[index].axial_total())

    @cached_property
    def _members(self) -> dict[int, Diagrams]:
        return {}

    @cached_property
    def beam(self) -> Diagrams:
        """The diagrams of a whole beam, by x."""
        places = [x for x, _ in self.structure.points.values()]
        members = [self.member(index) for index in range(len(places) - 1)]
        joined = []
        for diagrams in zip(*members, strict=True):
            pieces = [
                Piece(start, end, diagram.pieces[0].polynomial)
                for (start, end), diagram in zip(pairwise(places), diagrams, strict=True)
            ]
            joined.append(Piecewise(pieces, diagrams[0].scale))
        return Diagrams(*joined)

    def _diagrams(self, index: int) -> Diagrams:
        """Integrate from the member's start: load, shear, moment, slope, deflection."""
        member, loading = self.structure.members[index], self.loadings[index]
        ends, length = self.end_forces[index], loading.length
        axial, shear, moment = ends.axial, self.start_shears[index], -ends.start
        slope = self.end_rotation(index, at_start=True)
        deflection = loading.to_local(self.end_movement(index, at_start=True)).y

        along_rate = (loading.along[1] - loading.along[0]) / length
        across_rate = (loading.across[1] - loading.across[0]) / length
        pieces: list[list[Piece]] = [[] for _ in Diagrams._fields]
        for start, end in pairwise(sorted({0.0, length, *(s for s, _ in loading.forces)})):
            for s, force in loading.forces:
                if s == start:
                    axial, shear, moment = axial - force.x, shear + force.y, moment - force.rotation
            n = integral((-loading.along[0] - along_rate * start, -along_rate), axial)
            v = integral((loading.across[0] + across_rate * start, across_rate), shear)
            m = integral(v, moment)
            bent, *higher = (c / member.EI for c in m)
            theta = integral((cancelling_sum(bent, loading.curvature), *higher), slope)
            polynomials = (n, v, m, theta, integral(theta, deflection))
            for diagram, polynomial in zip(pieces, polynomials, strict=True):
                diagram.append(Piece(start, end, polynomial))
            axial, shear, moment, slope, deflection = (
                evaluate(p, end - start) for p in polynomials
            )

        force_scale = self.force_scale
        scales = (force_scale, force_scale, force_scale * self.structure.size, 0.0, 0.0)
        return Diagrams(*map(Piecewise, pieces, scales))
