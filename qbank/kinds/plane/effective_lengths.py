"""A column as a student might buckle it, with the effective length of other supports."""

import math
from collections.abc import Callable, Iterator

from qbank.kinds.base import Misreading, Model
from qbank.kinds.plane.model import JointLoad, Structure

_STANDARD = {
    "both ends pinned": 1.0,
    "both ends fixed": 0.5,
    "one end fixed and the other pinned": 0.699156,
    "one end fixed and the other free": 2.0,
}


def effective_length_slips(
    structure: Structure, model_of: Callable[[Structure], Model]
) -> Iterator[Misreading]:
    """Euler's load for each standard column, if this is a straight one with one load along it."""
    first, *others = structure.members
    if structure.kind == "truss" or len(structure.loads) != 1 or first.is_undeformable:
        return
    [load], axis = structure.loads, complex(*structure.direction(first.start, first.end))
    if not isinstance(load, JointLoad) or any(each.EI != first.EI for each in others):
        return
    force = complex(load.force.x, load.force.y)
    ways = [force, *(complex(*structure.direction(each.start, each.end)) for each in others)]
    if not force or any(abs((way / axis).imag) > 1e-9 * abs(way) for way in ways):
        return
    from qbank.kinds.plane.solver.buckling import BuckledShape

    length = sum(structure.length(each.start, each.end) for each in structure.members)
    for ends, ratio in _STANDARD.items():
        misread = model_of(structure)
        euler = math.pi**2 * first.EI / (ratio * length) ** 2
        misread.queries.buckled = BuckledShape(euler / abs(force), [])
        say = f"You seem to have used the effective length of a column with {ends}."
        yield Misreading("effective-length", say, misread)
