"""The diagrams of a solved structure, for the key and for worked solutions."""

from collections.abc import Mapping, Sequence

from qbank.figures.canvas import DOTTED, THIN
from qbank.figures.captions import Captions
from qbank.figures.diagrams import diagram_figure, ordinates, outline
from qbank.figures.figure import Figure
from qbank.figures.geometry import DOWN, RIGHT, unit
from qbank.figures.lettering import SMALL
from qbank.figures.loads import draw_loads
from qbank.figures.scene import Scene, roomy
from qbank.figures.spots import Spot, around, readable
from qbank.figures.supports import draw_supports
from qbank.mechanics.piecewise import NOISE, Piecewise
from qbank.mechanics.solution import Solution
from qbank.mechanics.structure import Member, Structure
from qbank.units import FORCE, LENGTH, MOMENT

_DEPTH = 30.0  # of a frame's greatest moment, in points
_CROWDED = 26  # members


def result_figures(solution: Solution, captions: Captions) -> list[Figure]:
    structure = solution.structure
    if structure.kind == "beam":
        return beam_diagrams(structure, solution.beam.shear, solution.beam.moment, captions)
    diagrams = [solution.member(index) for index in range(len(structure.members))]
    if structure.kind == "frame":
        return [frame_moments_figure(structure, [diagram.moment for diagram in diagrams], captions)]
    forces = {
        member.name: diagram.axial.at(0)
        for member, diagram in zip(structure.members, diagrams, strict=True)
    }
    return [truss_forces_figure(structure, forces, captions)]


def beam_diagrams(
    beam: Structure, shear: Piecewise, moment: Piecewise, captions: Captions
) -> list[Figure]:
    """The shear force and bending moment diagrams, to stack under the beam's figure."""
    points = {name: x for name, (x, _) in beam.points.items()}
    bending = "Bending moment diagram, sagging positive"
    return [
        diagram_figure(shear, captions, FORCE, "*V*", "Shear force diagram", points),
        diagram_figure(moment, captions, MOMENT, "*M*", bending, points, mark_zeros=True),
    ]


def truss_forces_figure(
    truss: Structure, forces: Mapping[str, float], captions: Captions
) -> Figure:
    """The loaded truss with ``forces`` (tension positive, by "A-B") marked T or C.

    Members that ``forces`` leaves out are left blank.
    """
    noise = NOISE * max(map(abs, forces.values()), default=0.0)
    texts = {
        name: f"{captions.number(abs(force), FORCE)} {'T' if force > 0 else 'C'}"
        if abs(force) > noise
        else "0"
        for name, force in forces.items()
    }
    caption = f"Member forces in {captions.unit(FORCE)} (T tension, C compression)"
    alt = f"{caption}: {'; '.join(f'{name}, {text}' for name, text in texts.items())}."

    def draw(scene: Scene) -> Figure:
        scene.draw_members()
        draw_supports(scene, settlements=False)
        draw_loads(scene)
        scene.name_points()
        size = SMALL if len(texts) < _CROWDED else SMALL - 1
        with scene.canvas.first():
            for name, text in texts.items():
                scene.note(*truss.ends(name), text, size)
        return scene.canvas.figure(alt, caption)

    return roomy(truss, captions, draw, zoom=1.15, measured=False)


def frame_moments_figure(
    frame: Structure, moments: Sequence[Piecewise], captions: Captions
) -> Figure:
    """Each member's bending moment (sagging positive, with its start on the left)."""
    greatest = max(moment.greatest().value for moment in moments)
    caption = f"Bending moments in {captions.unit(MOMENT)}, drawn on the tension side"

    def draw(scene: Scene) -> Figure:
        shortest = min(abs(scene.at[m.end] - scene.at[m.start]) for m in frame.members)
        scale = min(_DEPTH, max(16.0, 0.27 * shortest)) / greatest if greatest else 0.0
        scene.draw_members()
        draw_supports(scene, settlements=False)
        scene.name_points()
        with scene.canvas.first():
            told = [
                _draw_moment(scene, member, moment, scale)
                for member, moment in zip(frame.members, moments, strict=True)
            ]
        return scene.canvas.figure(f"{caption}. {' '.join(told)}", caption)

    return roomy(frame, captions, draw, zoom=1.2 if len(frame.members) < 6 else 1.6, measured=False)


def _draw_moment(scene: Scene, member: Member, moment: Piecewise, scale: float) -> str:
    """Draw one member's diagram, and say in words what it shows."""
    canvas, captions = scene.canvas, scene.captions
    along = scene.direction(member.start, member.end)
    tension = along * DOWN * scale

    def foot(s: float) -> complex:
        return scene.along(member.start, member.end, s)

    values = ordinates(moment)
    if not values:
        return f"{member.name}: none."
    curve = [
        foot(0),
        *(foot(s) + tension * value for s, value in outline(moment)),
        foot(moment.end),
    ]
    canvas.shade(curve)
    canvas.line(curve, THIN)
    crowded = len(scene.structure.members) > 4
    told = []
    for s, value, side, is_turning in values:
        text, outward = captions.number(abs(value), MOMENT), unit(tension * value)
        tip = foot(s) + tension * value
        if 0 < s < moment.end:
            canvas.line([foot(s), tip], DOTTED)
        # An end value slides along its own member, so that it is not read as a neighbour's.
        # In a crowded frame, it also reads along that member.
        reading = readable(along) if crowded else RIGHT
        slid = [
            Spot(foot(s) + along * side * step + way * depth, way, gap, reading)
            for way, depth in ((outward, max(abs(tension * value), 1.1)), (-outward, 1.1))
            for step in ((12, 15, 19) if crowded else (0, 7, 12, 17))
            for gap in (2.2, 4.5)
        ]
        canvas.label(text, slid + around(tip, outward, gaps=(2.5, 6)), SMALL - crowded)
        peak = "a peak of " * is_turning
        told.append(f"{peak}{text} at {captions.result(s, LENGTH)} from {member.start}")
    return f"{member.name}: {', '.join(told)}."
