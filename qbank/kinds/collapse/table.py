"""The ``Mp`` of a ``[model]`` table, read into the plastic moment of each member."""

import math

from qbank.expressions.fields import Field
from qbank.kinds.collapse.model import PlasticMoments
from qbank.kinds.plane.model import DistributedLoad, MemberLoad, Structure
from qbank.phrasing import listed


def read_plastic_moments(field: Field, structure: Structure) -> PlasticMoments:
    """One value for all, or a table of members or stretches with an optional default."""
    entries = dict(field.entries()) if field.is_table else {"default": field}
    default = entries.pop("default").positive() if "default" in entries else None
    given: dict[int, float] = {}
    for name, entry in entries.items():
        with entry.located():
            indices = structure.between(*structure.ends(name))
        value = entry.positive()
        for index in indices:
            member = structure.members[index]
            if member.is_undeformable and len(indices) == 1:
                raise entry.error(f"{name} is listed as rigid, so it never yields (keep one)")
            if given.setdefault(index, value) != value:
                raise entry.error(f"{member.name} is given two values of Mp (keep one)")
    loaded = {
        index
        for load in structure.loads
        if isinstance(load, DistributedLoad | MemberLoad)
        for index in structure.between(load.start, load.end)
    }
    moments, missing = [], []
    for index, member in enumerate(structure.members):
        if member.is_undeformable or (member.is_link and index not in loaded):
            moments.append(math.inf)
        elif moment := given.get(index, default):
            moments.append(moment)
        else:
            missing.append(member.name)
    if missing:
        raise field.error(f"no Mp is given for {listed(missing)} (name each, or add a default)")
    return tuple(moments)
