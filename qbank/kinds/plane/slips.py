"""A beam, truss or frame as a student might have misread it."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from msgspec import structs

from qbank.errors import QbankError
from qbank.kinds.base import Misreading, Model, left_out, udl_as_total
from qbank.kinds.plane.assembly import with_hinge
from qbank.kinds.plane.model import DistributedLoad, JointLoad, Load, Misfit, Structure
from qbank.numerics.vectors import Vector


def misreadings(
    structure: Structure, model_of: Callable[[Structure], Model]
) -> Iterator[Misreading]:
    loads = structure.loads
    for index, load in enumerate(loads):
        others = (*loads[:index], *loads[index + 1 :])
        if others:
            yield left_out(load_name(load), model_of(replace(structure, loads=others)))
        if isinstance(load, DistributedLoad) and load.at_start == load.at_end:
            spread = _scaled(load, structure.length(load.start, load.end))
            model = model_of(replace(structure, loads=(*others, spread)))
            cure = "It is per unit length: multiply it by the length that it covers."
            yield udl_as_total(load_name(load), cure, model)
        for slip, say, misread in _misread(structure, load):
            yield Misreading(slip, say, model_of(replace(structure, loads=(*others, misread))))
    for joint in structure.sliding_joints():
        members = list(structure.members)
        member = members[joint.member]
        slides = (
            (None, member.slides[1]) if joint.point == member.start else (member.slides[0], None)
        )
        members[joint.member] = structs.replace(member, slides=slides)
        try:
            hinged = with_hinge(
                replace(structure, members=tuple(members)), f"{joint.point}-{joint.far}"
            )
        except QbankError:  # a couple acts there, which a hinge could not take
            continue
        say = (
            f"You seem to have taken the sliding joint at {joint.point} as a hinge. It passes a "
            f"moment, but no {'shear' if joint.release == 'shear' else 'axial force'}."
        )
        yield Misreading("release-as-hinge", say, model_of(hinged))


def _scaled(load: DistributedLoad, divisor: float) -> DistributedLoad:
    """A uniform load, divided by a number."""
    thin = Vector(load.at_start.x / divisor, load.at_start.y / divisor)
    square = load.square and (load.square[0] / divisor, load.square[1] / divisor)
    return replace(load, at_start=thin, at_end=thin, square=square)


def _misread(structure: Structure, load: Load) -> Iterator[tuple[str, str, Load]]:
    """Each slip that is usual with this sort of load, what to say, and the load that it gives."""
    what = load_name(load)
    if isinstance(load, Misfit):
        if (faces := load.gradient) and faces.top != faces.bottom:
            say = f"You seem to have bent {load.start}{load.end} the wrong way. "
            say += "The warmer face lengthens, and so lies on the outside of the curve."
            swapped = replace(faces, top=faces.bottom, bottom=faces.top)
            yield "faces-swapped", say, replace(load, gradient=swapped)
    elif isinstance(load, DistributedLoad):
        if load.square:
            cosine, _ = structure.direction(load.start, load.end)
            first, last = (Vector(y=size if cosine > 0 else -size) for size in load.square)
            upright = replace(load, at_start=first, at_end=last, square=None)
            say = f"You seem to have taken {what} as vertical. It acts square to the member."
            yield "square-as-vertical", say, upright
            yield "square-as-vertical", say, replace(upright, projected=True)
    elif bearing := load.posing.bearing:
        x, y, _ = load.force
        if bearing.is_square:
            say = f"You seem to have taken {what} as vertical. It acts square to the member."
            force = Vector(y=load.posing.size if y > 0 else -load.posing.size)
            yield (
                "square-as-vertical",
                say,
                replace(load, force=_on_its_arm(force, load.posing.arm)),
            )
        else:
            say = f"You seem to have swapped the horizontal and vertical components of {what}. "
            say += "The cosine goes with the side from which the angle is measured."
            force = Vector(abs(y) if x > 0 else -abs(y), abs(x) if y > 0 else -abs(x))
            yield "sine-for-cosine", say, replace(load, force=_on_its_arm(force, load.posing.arm))


def _on_its_arm(force: Vector, arm: tuple[float, float] | None) -> Vector:
    return force._replace(rotation=arm[0] * force.y - arm[1] * force.x) if arm else force


def load_name(load: Load) -> str:
    if isinstance(load, Misfit):
        what = "temperature change" if load.heat or load.gradient else "misfit"
        return f"the {what} of {load.start}{load.end}"
    if isinstance(load, DistributedLoad):
        shape = "UDL" if load.at_start == load.at_end else "distributed load"
        return f"the {shape} over {load.start}{load.end}"
    what = "load" if load.force.x or load.force.y else "couple"
    if load.posing.rope:
        what = "weight" if load.posing.is_weight else "pull of the rope"
    where = f"at {load.at}" if isinstance(load, JointLoad) else f"on {load.start}{load.end}"
    return f"the {what} {where}"
