"""Lumped masses on a light structure, and the ways in which they can move."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from qbank.errors import IllPosedError
from qbank.kinds.plane.model import JointLoad, Structure
from qbank.numerics.vectors import Vector

Masses = Mapping[str, float]  # by the point that carries each
_UNIT_FORCES = {"right": Vector(x=1), "down": Vector(y=-1)}


class MassMovement(NamedTuple):
    """One direction in which a mass may move."""

    point: str
    direction: str  # "right" or "down"

    def load(self, size: float = 1.0) -> JointLoad:
        x, y, _ = _UNIT_FORCES[self.direction]
        return JointLoad(self.point, Vector(x * size, y * size))


def mass_movements(structure: Structure, masses: Masses) -> list[MassMovement]:
    """Each mass's two directions. On a beam, one along it only if a support lets it sway."""
    sways = structure.kind != "beam" or any(
        support.angle or (support.type == "spring" and support.along == "x")
        for support in structure.supports.values()
    )
    directions = ("right", "down") if sways else ("down",)
    return [MassMovement(point, direction) for point in masses for direction in directions]


def carrying(structure: Structure, *loads: JointLoad) -> Structure:
    """The structure with these loads in place of its own."""
    return replace(structure.unloaded(), loads=loads)


def no_vibration() -> IllPosedError:
    return IllPosedError(
        "no mass can move, so there is no period (put one at a point that is free to move, or "
        "give EA if it moves only by stretching a member)"
    )
