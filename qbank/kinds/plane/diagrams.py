"""A beam's or frame's curves as the answer to a query, with what stands at each station.

The solver and the working each bring their own curves.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from qbank.errors import QbankError
from qbank.kinds.diagram import DiagramLine, DiagramStation, Feature, ModelDiagram, Plotted
from qbank.kinds.plane.model import DistributedLoad, JointLoad, MemberLoad, Structure
from qbank.kinds.senses import SAGGING, SHEAR, TENSION, Senses
from qbank.numerics.piecewise import Piece, Piecewise, split_at, turned_round
from qbank.numerics.vectors import Vector
from qbank.units import FORCE, LENGTH, MOMENT, Dimension


class DiagramHeading(NamedTuple):
    title: str
    symbol: str
    dimension: Dimension
    senses: Senses


HEADINGS: dict[Plotted, DiagramHeading] = {
    "shear": DiagramHeading("shear force diagram", "V", FORCE, SHEAR),
    "moment": DiagramHeading("bending moment diagram", "M", MOMENT, SAGGING),
    "axial": DiagramHeading("axial force diagram", "N", FORCE, TENSION),
    "deflection": DiagramHeading("deflected shape", "y", LENGTH, ("up",)),
}


def check_asked(structure: Structure, plotted: Plotted, member: object = None) -> None:
    """Raise unless the structure has such a diagram."""
    if structure.kind == "truss":
        raise QbankError(
            f"a truss has no {HEADINGS[plotted].title} to ask for "
            "(ask for force(), displacement() or influence_line())"
        )
    if structure.kind == "beam" and member is not None:
        raise QbankError(f"a beam's diagram is of its whole length (write {plotted}_diagram())")


def beam_diagram(beam: Structure, plotted: Plotted, curve: Piecewise) -> ModelDiagram:
    """The diagram of a whole beam, from its curve by x."""
    stations = [unloaded_station(beam, name, float(x)) for name, (x, _) in beam.points.items()]
    for load in beam.loads:
        if isinstance(load, JointLoad):
            stations = _with_point_load(stations, beam.points[load.at][0], load.force, 1)
        elif isinstance(load, DistributedLoad):
            ends = sorted(beam.points[name][0] for name in (load.start, load.end))
            stations = _with_distributed_load(stations, *ends)
    return ModelDiagram(plotted, *HEADINGS[plotted], (level_line(curve, stations),))


def level_line(curve: Piecewise, stations: Sequence[DiagramStation]) -> DiagramLine:
    """The diagram along a beam or a deck."""
    ends = complex(stations[0].x), complex(stations[-1].x)
    return DiagramLine(_broken(curve, stations), tuple(stations), *ends)


def frame_diagram(
    frame: Structure,
    plotted: Plotted,
    curves: Sequence[Piecewise],
    member: object = None,
    movements: Mapping[str, Vector] | None = None,
) -> ModelDiagram:
    """The diagram of the ``member`` named, or else of the whole frame.

    ``curves`` has one for each member, seen with its start on the left. A deflected shape also
    needs the joints' ``movements``.
    """
    if member is None:
        lines = []
        for each, curve in zip(frame.members, curves, strict=True):
            line = _member_line(frame, each.start, each.end, curve)
            if movements:
                along = complex(*frame.direction(each.start, each.end))
                ends = (each.start, each.end), (each.end, each.start)
                moved = (movements.get(f"{near}-{far}", movements[near]) for near, far in ends)
                first, last = (complex(x, y) for x, y, _ in moved)
                line = replace(line, slides=((first / along).real, (last / along).real))
            lines.append(line)
        return ModelDiagram(plotted, *HEADINGS[plotted], tuple(lines), is_whole_frame=True)

    near, far = frame.ends(str(member))
    [index] = frame.between(near, far)
    is_forward = frame.members[index].start == near
    # As for moment(): a member is seen as drawn; an upright one, with ``near`` on the left.
    is_mirrored = frame.direction(near, far)[0] < -1e-9
    curve = curves[index] if is_forward else turned_round(curves[index])
    if plotted == "moment" and is_forward == is_mirrored:
        curve = curve.times(-1)
    line = _member_line(frame, near, far, curve, is_mirrored)
    heading = HEADINGS[plotted]._replace(title=f"{HEADINGS[plotted].title} of {near}{far}")
    return ModelDiagram(plotted, *heading, (line,))


def _member_line(
    frame: Structure, near: str, far: str, curve: Piecewise, is_mirrored: bool = False
) -> DiagramLine:
    length, along = float(frame.length(near, far)), complex(*frame.direction(near, far))
    member = frame.members[frame.between(near, far)[0]]
    stations = []
    for name, x in ((near, 0.0), (far, length)):
        station = unloaded_station(frame, name, x)
        features = set(station.features)
        if sum(name in (each.start, each.end) for each in frame.members) > 1:
            features.add("joint")
        if member.hinged[name == member.end]:
            features.add("hinge")
        stations.append(station._replace(features=frozenset(features)))
    for load in frame.loads:
        if isinstance(load, JointLoad) and load.at in (near, far):
            x = 0.0 if load.at == near else length
            stations = _with_point_load(stations, x, load.force, along, is_mirrored)
        elif isinstance(load, MemberLoad) and {load.start, load.end} == {near, far}:
            x = float(load.distance if load.start == near else length - load.distance)
            stations = _with_point_load(stations, x, load.force, along, is_mirrored)
        elif isinstance(load, DistributedLoad) and {load.start, load.end} == {near, far}:
            stations = _with_distributed_load(stations, 0.0, length)
    start, end = (complex(*frame.points[name]) for name in (near, far))
    return DiagramLine(
        _broken(curve, stations), tuple(stations), start, end, f"{near}-{far}", is_mirrored
    )


def unloaded_station(structure: Structure, name: str, x: float) -> DiagramStation:
    """The station at a named point, with its support or hinge."""
    features: set[Feature] = set()
    if support := structure.supports.get(name):
        features.add("support")
    if structure.kind != "truss" and name in structure.hinges():
        features.add("hinge")
    if any(joint.point == name for joint in structure.sliding_joints()):
        features.add("release")
    return DiagramStation(x, name, frozenset(features), support.type if support else "")


def _with_point_load(
    stations: list[DiagramStation],
    x: float,
    load: Vector,
    along: complex,
    is_mirrored: bool = False,
) -> list[DiagramStation]:
    features: list[Feature] = ["point-load"] if load.x or load.y else []
    if load.rotation:
        features.append("couple")
    resolved = complex(load.x, load.y) / along
    across = round(resolved.imag, 12)
    if across and round(resolved.real, 12):
        features.append("angled-load")
    couple = float(load.rotation if is_mirrored else -load.rotation)
    return sorted(_added(stations, float(x), features, across, couple), key=lambda each: each.x)


def _with_distributed_load(
    stations: list[DiagramStation], start: float, end: float
) -> list[DiagramStation]:
    started = list(_added(stations, float(start), ["load-starts"]))
    return list(_added(started, float(end), ["load-ends"]))


def _added(
    stations: list[DiagramStation],
    x: float,
    features: Sequence[Feature],
    force: float = 0.0,
    couple: float = 0.0,
) -> Iterator[DiagramStation]:
    """The stations, with more at the one at ``x``, which is made if there is none."""
    close = 1e-9 * (stations[-1].x - stations[0].x)
    old = next((each for each in stations if abs(each.x - x) <= close), DiagramStation(x, ""))
    for each in stations if old in stations else [*stations, old]:
        if each is old:
            yield old._replace(
                features=old.features.union(features),
                force=old.force + force,
                couple=old.couple + couple,
            )
        else:
            yield each


def _broken(curve: Piecewise, stations: Sequence[DiagramStation]) -> Piecewise:
    """The curve in plain numbers, with a break at every station."""
    pieces = tuple(
        Piece(float(start), float(end), tuple(map(float, polynomial)))
        for start, end, polynomial in curve.pieces
    )
    return split_at(Piecewise(pieces, float(curve.scale)), [each.x for each in stations])
