"""A beam or frame as a student might take it when sketching its diagram, with what to tell them."""

from collections.abc import Iterator
from dataclasses import replace

from msgspec import structs

from qbank.kinds.plane.model import JointLoad, Load, Structure, Support
from qbank.numerics.vectors import Vector

Misread = tuple[str, Structure]


def misread_joints(structure: Structure, is_shape: bool) -> Iterator[Misread]:
    """The structure with a release missed or added. ``is_shape`` words it for a deflected shape."""
    if structure.kind == "truss":
        return
    for index, name, _, release in structure.sliding_joints():
        members = list(structure.members)
        members[index] = structs.replace(members[index], slides=(None, None))
        why = f"It ignores the sliding joint at {name}, which passes no {release} force."
        yield why, replace(structure, members=tuple(members))
    for name in structure.points:
        meeting = [each for each in structure.members if name in (each.start, each.end)]
        if len(meeting) < 2:
            continue
        if any(each.hinged[name == each.end] for each in meeting):
            rule = "the shape may kink there" if is_shape else "a hinge carries no moment"
            yield f"It ignores the hinge at {name}: {rule}.", _jointed(structure, name, False)
        elif name in structure.supports or structure.kind == "frame":
            rule = "the members turn together" if is_shape else "a moment passes through it"
            why = f"It puts a hinge at {name}, but that joint is rigid: {rule}."
            yield why, _jointed(structure, name, True)


def misread_supports(structure: Structure, is_shape: bool) -> Iterator[Misread]:
    """The structure with a support taken for another type, missed or imagined."""

    def with_support(name: str, support: Support) -> Structure:
        return replace(structure, supports={**structure.supports, name: support})

    if structure.kind == "truss":
        return
    may_be_fixed = ("pin", "roller") if structure.kind == "beam" else ("pin",)
    for name, support in structure.supports.items():
        if support.type == "fixed":
            rule = "it cannot turn" if is_shape else "it can resist a moment"
            why = f"It takes {name} as pinned, but that support is fixed: {rule}."
            yield why, with_support(name, replace(support, type="pin"))
        elif support.type in may_be_fixed and name in structure.rigid_joints():
            rule = "is free to turn" if is_shape else "gives no moment reaction"
            why = f"It takes {name} as fixed, but a {support.type} {rule}."
            yield why, with_support(name, Support("fixed", sink=support.sink))
        if support.type == "roller" and structure.kind == "frame":
            rule = "is free to slide" if is_shape else "gives no force along its surface"
            why = f"It takes {name} as pinned, but a roller {rule}."
            yield why, with_support(name, Support("pin", sink=support.sink))
        if len(structure.supports) > 1 and structure.kind == "beam":
            others = {point: each for point, each in structure.supports.items() if point != name}
            yield f"It ignores the support at {name}.", replace(structure, supports=others)
    for name in structure.points if is_shape else ():
        meeting = [each for each in structure.members if name in (each.start, each.end)]
        is_upright = any(not structure.direction(each.start, each.end)[0] for each in meeting)
        if name not in structure.supports and (is_upright or len(meeting) == 1):
            way = "sideways" if is_upright else "up or down"
            why = f"It keeps {name} from moving {way}, but there is no support there."
            yield why, with_support(name, Support("side-roller" if is_upright else "roller"))


def reversed_load(load: Load) -> Load | None:
    """A point load or couple in the opposite sense."""
    if not isinstance(load, JointLoad):
        return None
    return replace(load, force=Vector(*(-each for each in load.force)))


def _jointed(structure: Structure, name: str, is_hinged: bool) -> Structure:
    members = []
    for each in structure.members:
        at_start = is_hinged if each.start == name else each.hinged[0]
        at_end = is_hinged if each.end == name else each.hinged[1]
        members.append(structs.replace(each, hinged=(at_start, at_end)))
    return replace(structure, members=tuple(members))
