"""The figures of a working, drawn from its own results and in its working units."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from qbank.figures import free_bodies, results
from qbank.figures.captions import Captions
from qbank.figures.figure import Figure
from qbank.figures.free_bodies import Action
from qbank.mechanics import piecewise
from qbank.mechanics.structure import Vector
from qbank.working.cuts import Section
from qbank.working.forces import Forces
from qbank.working.kinematics import Condition
from qbank.working.linear import Unknown
from qbank.working.lines import Diagram
from qbank.working.model import Bar, Direction
from qbank.working.pen import Pen


def free_body(pen: Pen) -> Figure:
    return free_bodies.free_body_figure(pen.model.structure, _reactions(pen), _captions(pen))


def joint(point: str, pen: Pen) -> Figure:
    labels = _tensions(pen.model.bars_at(point), pen)
    structure = pen.model.structure
    return free_bodies.joint_figure(structure, point, labels, _reactions(pen), _captions(pen))


def section(cut: Section, kept: Iterable[str], pen: Pen) -> Figure:
    structure, labels = pen.model.structure, _tensions(cut.cut, pen)
    joints = [point for point in structure.points if point in kept]
    return free_bodies.section_figure(structure, labels, joints, _reactions(pen), _captions(pen))


def truss_forces(forces: Forces, bars: Iterable[Bar], pen: Pen) -> Figure:
    tensions = {"-".join(bar.ends): forces.values[bar.tension].plain() for bar in bars}
    return results.truss_forces_figure(pen.model.structure, tensions, _captions(pen))


def diagrams(forces: Forces, pen: Pen) -> list[Figure]:
    """Shear and moment for a beam; moment for a frame."""
    structure = pen.model.structure
    if structure.kind == "beam":
        shear, moment = drawable(forces.beam.shear), drawable(forces.beam.moment)
        return results.beam_diagrams(structure, shear, moment, _captions(pen))
    moments = [drawable(forces.member(bar, bar.start).moment) for bar in forces.model.bars]
    return [results.frame_moments_figure(structure, moments, _captions(pen))]


def mechanisms(modes: Iterable[Condition], pen: Pen) -> list[Figure]:
    return []


def drawable(diagram: Diagram) -> piecewise.Piecewise:
    pieces = [
        piecewise.Piece(
            float(start), float(end), tuple(map(float, curve.about(start).coefficients))
        )
        for start, end, curve in diagram
    ]
    return piecewise.Piecewise(pieces)


def vector(direction: Direction) -> Vector:
    return Vector(*map(float, direction))


def _captions(pen: Pen) -> Captions:
    return replace(pen.captions, shown={})


def _label(unknown: Unknown, pen: Pen) -> str:
    letter = unknown.letter.lower() if pen.virtual else unknown.letter
    return f"*{letter}*_{{{''.join(unknown.points)}}}"


def _reactions(pen: Pen) -> list[Action]:
    restraints = pen.model.restraints
    return [Action(r.point, vector(r.direction), _label(r.reaction, pen)) for r in restraints]


def _tensions(bars: Iterable[Bar], pen: Pen) -> Mapping[str, str]:
    return {"-".join(bar.ends): _label(bar.tension, pen) for bar in bars}
