"""The ``masses`` of a ``[model]`` table."""

from qbank.expressions.fields import Field
from qbank.kinds.plane.model import Structure
from qbank.kinds.vibration.model import Masses, mass_movements

MAX_MASSES = 12


def read_masses(field: Field, structure: Structure) -> Masses:
    if not field.is_table or not field.raw:
        raise field.error('expected the mass at each point, such as { C = "m" }')
    masses = {}
    for point, entry in field.entries():
        with entry.located():
            structure.point(point)
        masses[point] = entry.positive()
    if len(masses) > MAX_MASSES:
        raise field.error(f"there are {len(masses)} masses; the limit is {MAX_MASSES} (lump some)")
    for movement in mass_movements(structure, masses):
        for joint in structure.sliding_joints():
            if joint.point == movement.point and structure.slides_along(
                joint, movement.load().force
            ):
                raise field.error(
                    f"a mass at the sliding joint {joint.point} belongs to neither side "
                    "(move it to a point beside the joint)"
                )
    return masses
