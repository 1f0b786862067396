"""From a structure in floats to the ``ExactStructure`` that the methods work on."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from qbank.kinds.plane.model import (
    DistributedLoad,
    JointLoad,
    Member,
    MemberLoad,
    Misfit,
    Structure,
)
from qbank.kinds.plane.posing import PLAIN, Posing
from qbank.kinds.plane.working.exact_structure import (
    ALONG,
    AppliedForce,
    Bar,
    Direction,
    ExactStructure,
    FreeCurvature,
    FreeExtension,
    LinearLoad,
    Point,
    Restraint,
)
from qbank.numerics.vectors import Vector
from qbank.symbolic import Symbolic
from qbank.working.exact import ZERO, Exact, exact, total


def model_of(structure: Structure) -> ExactStructure:
    parts = (structure.points.values(), structure.members, structure.supports.values())
    in_symbols = _holds_symbols((*map(tuple, parts), structure.loads))
    # The cosine of a right angle, computed in floats, is not quite zero.
    noise = 1e-13 * structure.size
    points = {
        name: Point(*(exact(c, in_symbols) if abs(c) > noise else ZERO for c in place))
        for name, place in structure.points.items()
    }
    bars = tuple(_bar(member, points) for member in structure.members)
    model = ExactStructure(
        _as_a_free_body_shows_it(structure),
        points,
        bars,
        tuple(_restraints(structure)),
        in_symbols=in_symbols,
    )
    loads = [part for load in structure.loads for part in _parts(model, load)]
    return replace(
        model,
        point_forces=tuple(load for load in loads if isinstance(load, AppliedForce)),
        patches=tuple(load for load in loads if isinstance(load, LinearLoad)),
        stretches=tuple(load for load in loads if isinstance(load, FreeExtension)),
        curvatures=tuple(load for load in loads if isinstance(load, FreeCurvature)),
    )


def _as_a_free_body_shows_it(structure: Structure) -> Structure:
    """The structure with sizes in place of labels, and forces in place of brackets and ropes."""
    loads = list(structure.loads)
    for index, load in enumerate(loads):
        if isinstance(load, DistributedLoad):
            loads[index] = replace(load, labels=("", "")) if any(load.labels) else load
        elif not isinstance(load, Misfit) and load.posing != PLAIN:
            posing = Posing(size=load.posing.size, bearing=load.posing.bearing)
            loads[index] = replace(load, posing=posing)
    return replace(structure, loads=tuple(loads))


def _holds_symbols(item: object) -> bool:
    if isinstance(item, tuple):
        return any(map(_holds_symbols, item))
    fields = getattr(item, "__dataclass_fields__", ())
    return isinstance(item, Symbolic) or any(_holds_symbols(getattr(item, f)) for f in fields)


def _bar(member: Member, points: Mapping[str, Point]) -> Bar:
    start, end = points[member.start], points[member.end]
    dx, dy = end.x - start.x, end.y - start.y
    length = (dx * dx + dy * dy).sqrt() if dx and dy else abs(dx + dy)
    axial = None if math.isinf(member.EA) else exact(member.EA)
    cosine, sine = dx / length, dy / length
    unstated = tuple(filter(member.lacks, ("EI", "EA")))
    bending, hinged = None if member.is_undeformable else exact(member.EI), member.hinged
    return Bar(member.start, member.end, length, cosine, sine, bending, axial, hinged, unstated)


def _restraints(structure: Structure) -> Iterator[Restraint]:
    rigid = structure.rigid_joints()
    for point in structure.points:
        if support := structure.supports.get(point):
            stiffness = None if math.isinf(support.stiffness) else exact(support.stiffness)
            for vector in support.restraints():
                # A support cannot give a moment to a hinge.
                if not vector.rotation or point in rigid:
                    direction = Direction(*map(exact, vector))
                    yield Restraint(point, direction, stiffness, -exact(support.sink) * direction.y)


def _components(vector: Vector) -> Iterable[tuple[Direction, Exact]]:
    noise = 1e-13 * math.hypot(vector.x, vector.y)
    sizes = (exact(size) if abs(size) > noise else ZERO for size in vector)
    return zip(ALONG.values(), sizes, strict=True)


def _parts(
    model: ExactStructure, load: JointLoad | MemberLoad | DistributedLoad | Misfit
) -> Iterator[AppliedForce | LinearLoad | FreeExtension | FreeCurvature]:
    """A load in horizontal, vertical and turning parts."""
    if isinstance(load, JointLoad):
        at = model.points[load.at]
        yield from (
            AppliedForce(load.at, at, way, size) for way, size in _components(load.force) if size
        )
        return
    bars = [model.bars[index] for index in sorted(model.structure.between(load.start, load.end))]
    start, end = model.points[load.start], model.points[load.end]
    length = total(bar.length for bar in bars)
    if isinstance(load, MemberLoad):
        at = start.toward(end, exact(load.distance) / length)
        yield from (
            AppliedForce(bars[0], at, way, size) for way, size in _components(load.force) if size
        )
    elif isinstance(load, Misfit):
        for bar in bars:
            share = exact(load.too_long) * bar.length / length
            if load.heat or load.too_long or not load.gradient:
                yield FreeExtension(bar, share, exact(load.heat), exact(load.alpha))
            if (faces := load.gradient) and faces.top != faces.bottom:
                cooler, warmer = map(exact, sorted((faces.top, faces.bottom)))
                is_reversed = model.structure.is_seen_reversed(load.start, load.end)
                sign = 1 if (faces.bottom > faces.top) != is_reversed else -1
                yield FreeCurvature(
                    bar, warmer, cooler, exact(faces.depth), exact(load.alpha), sign
                )
    elif load.square:
        [bar], sizes = bars, list(map(exact, load.square))
        along, sign = bar.leaving(load.start), total(sizes).sign or 1
        way = Direction(-along.y * sign, along.x * sign)
        first, last = (size * sign for size in sizes)
        if load.start != bar.start:
            start, end, first, last = end, start, last, first
        yield LinearLoad((bar,), start, end, way, first, last, length)
    else:
        near, far = load.at_start, load.at_end
        if load.start != bars[0].start:
            start, end, near, far = end, start, far, near
        for (way, first), (_, last) in zip(_components(near), _components(far), strict=True):
            across = end.y - start.y if way.x else end.x - start.x
            reach = abs(across) if load.projected else length
            if reach and (first or last):
                yield LinearLoad(tuple(bars), start, end, way, first, last, reach)
