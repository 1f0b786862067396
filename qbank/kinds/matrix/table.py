"""Reads the ``coordinates`` list of a beam, truss or frame."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qbank.expressions.fields import Field
from qbank.kinds.matrix.model import Coordinate
from qbank.kinds.plane.model import Structure
from qbank.numerics.vectors import DIRECTIONS

if TYPE_CHECKING:
    pass


_MOST = 9  # so that k₁₂ can be read only one way


def read_coordinates(listed: Field, structure: Structure) -> list[Coordinate]:
    if structure.sliding_joints():
        raise listed.error("coordinates cannot go with releases (take out one or the other)")
    if all(member.is_undeformable for member in structure.members):
        raise listed.error("coordinates need a member that deforms (take one out of rigid)")
    coordinates = [_coordinate(structure, entry) for entry in listed.items()]
    if not 0 < len(coordinates) <= _MOST:
        raise listed.error(f"there are {len(coordinates)} coordinates (give 1 to {_MOST})")
    return coordinates


def _coordinate(structure: Structure, entry: Field) -> Coordinate:
    entry.only("at", "direction")
    at, direction = entry["at"].text(), entry["direction"].word("direction", DIRECTIONS)
    sense = DIRECTIONS[direction]
    with entry["at"].located():
        structure.point(at)
    if sense.rotation and at not in structure.rigid_joints():
        raise entry.error(f"each member turns on its own at {at} (choose a rigid joint)")
    if sense.x and structure.kind == "beam":
        raise entry.error("a beam does not stretch (model it as a frame with EA)")
    return Coordinate(at, direction, sense)
