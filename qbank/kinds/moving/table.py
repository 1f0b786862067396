"""Reads the ``moving`` table of a beam or truss."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qbank.expressions.fields import Field
from qbank.kinds.moving.model import MovingLoad, Track, joints_along, track
from qbank.kinds.plane.model import Structure
from qbank.kinds.sizes import SizeKeys
from qbank.units import FORCE, LENGTH, LINE_LOAD

if TYPE_CHECKING:
    pass
MOVING_SIZES = SizeKeys(
    drawn={
        "loads": lambda _, keys: FORCE if keys == ("moving",) else None,  # not those that stand
        "spacings": LENGTH,
        "udl": LINE_LOAD,
        "length": LENGTH,
    }
)


def read_moving(moving: Field, structure: Structure) -> tuple[Track, MovingLoad]:
    """The track across the structure, and the load that follows it."""
    is_truss = structure.kind == "truss"
    moving.only(
        "loads", "spacings", "reversible", "udl", "length", *(["chord"] if is_truss else [])
    )
    for joint in structure.sliding_joints():
        if joint.release == "shear":
            raise moving.error(
                f"a load cannot roll across the shear release at {joint.point} "
                "(take out the release, or use loads that stand still)"
            )
    with moving.located():
        load = MovingLoad(
            tuple(moving.get("loads", []).numbers()),
            tuple(moving.get("spacings", []).numbers()),
            moving.get("reversible", False).flag(),
            moving.get("udl", 0).number(),
            moving["length"].number() if "length" in moving else None,
        )
        chord = _chord(structure, moving["chord"]) if is_truss else []
        return track(structure, chord), load


def _chord(structure: Structure, field: Field) -> list[str]:
    with field.located():
        if field.is_list:
            return [joint.text() for joint in field.items()]
        return joints_along(structure, field.text())
