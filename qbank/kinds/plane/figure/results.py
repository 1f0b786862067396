"""The diagrams of a solved structure, for the key and for worked solutions."""

from collections import Counter
from collections.abc import Mapping, Sequence

from qbank.drawing.canvas import DOTTED, THIN
from qbank.drawing.diagrams import diagram_figure, ordinates, plotted_points, positive_side
from qbank.drawing.figure import Figure
from qbank.drawing.geometry import DOWN, RIGHT, UP, Box, Point, between, unit_vector
from qbank.drawing.label_typesetting import SMALL
from qbank.drawing.moment_side import is_on_tension_side
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.drawing.spots import Spot, reading_direction
from qbank.kinds.plane.figure.loads import draw_loads
from qbank.kinds.plane.figure.scene import Scene, roomy
from qbank.kinds.plane.figure.supports import draw_supports
from qbank.kinds.plane.model import Member, Structure
from qbank.numerics.piecewise import Piecewise
from qbank.numerics.tolerances import NOISE
from qbank.units import FORCE, LENGTH, MOMENT, Dimension

_DEPTH = 30.0  # of a frame's greatest moment, in points
_CROWDED_TRUSS = 26  # members


def beam_diagrams(
    beam: Structure,
    shear: Piecewise,
    moment: Piecewise,
    formatter: QuantityFormatter,
    is_given: bool = False,
) -> list[Figure]:
    """The shear force and bending moment diagrams, to stack under the beam's figure.

    In one that ``is_given`` in a question, a zero can be neither read nor measured.
    """
    true = not is_given
    points = {name: x for name, (x, _) in beam.points.items()}
    bending = "Bending moment diagram, sagging positive"
    is_below = is_on_tension_side(formatter.plot_moments)
    if is_below:
        bending += ", drawn on the tension side"
    return [
        diagram_figure(
            shear, formatter, FORCE, "*V*", "Shear force diagram", points, to_scale=true
        ),
        diagram_figure(
            moment,
            formatter,
            MOMENT,
            "*M*",
            bending,
            points,
            true,
            to_scale=true,
            is_positive_down=is_below,
        ),
    ]


def truss_forces_figure(
    truss: Structure, forces: Mapping[str, float], formatter: QuantityFormatter
) -> Figure:
    """The loaded truss with ``forces`` (tension positive, by "A-B") marked T or C.

    Members that ``forces`` leaves out are left blank.
    """
    noise = NOISE * max(map(abs, forces.values()), default=0.0)
    texts = {
        name: f"{formatter.number(abs(force), FORCE)} {'T' if force > 0 else 'C'}"
        if abs(force) > noise
        else "0"
        for name, force in forces.items()
    }
    caption = f"Member forces{formatter.in_unit(FORCE)} (T tension, C compression)"
    alt = f"{caption}: {'; '.join(f'{name}, {text}' for name, text in texts.items())}."

    def draw(scene: Scene) -> Figure:
        scene.draw_members()
        draw_supports(scene, settlements=False)
        draw_loads(scene)
        box = Box.around(list(scene.at.values()), margin=-1)
        inner = [name for name, at in scene.at.items() if box.bottom < at.imag < box.top]
        scene.name_points(name for name in truss.points if name not in inner)
        with scene.canvas.first():
            for name, text in texts.items():
                scene.note(*truss.ends(name), text, SMALL - (len(texts) >= _CROWDED_TRUSS))
        # An inner joint's name has few places to go, so it chooses even before the forces.
        scene.name_points(inner)
        return scene.canvas.figure(alt, caption)

    return roomy(truss, formatter, draw, zoom=1.15, measured=False)


def frame_moments_figure(
    frame: Structure, moments: Sequence[Piecewise], formatter: QuantityFormatter
) -> Figure:
    """Each member's bending moment (sagging positive, with its start on the left)."""
    side = "tension" if is_on_tension_side(formatter.plot_moments, on_frame=True) else "compression"
    caption = f"Bending moments{formatter.in_unit(MOMENT)}, drawn on the {side} side"
    return _frame_figure(frame, moments, MOMENT, caption, formatter)


def force_figure(
    structure: Structure, action: str, curves: Sequence[Piecewise], formatter: QuantityFormatter
) -> Figure:
    """The "axial" or "shear" force: along a beam, or along each member of a frame."""
    sense = "tension" if action == "axial" else "clockwise"
    if structure.kind == "frame":
        caption = f"{action.capitalize()} forces{formatter.in_unit(FORCE)}, {sense} positive"
        return _frame_figure(structure, curves, FORCE, caption, formatter)
    points = {name: x for name, (x, _) in structure.points.items()}
    caption = f"{action.capitalize()} force diagram, {sense} positive"
    symbol = "*N*" if action == "axial" else "*V*"
    return diagram_figure(curves[0], formatter, FORCE, symbol, caption, points)


def _frame_figure(
    frame: Structure,
    curves: Sequence[Piecewise],
    dimension: Dimension,
    caption: str,
    formatter: QuantityFormatter,
) -> Figure:
    greatest = max(curve.greatest().value for curve in curves)
    paired = list(zip(frame.members, curves, strict=True))
    alt = f"{caption}. {' '.join(_tell_member(*pair, dimension, formatter) for pair in paired)}"

    def draw(scene: Scene) -> Figure:
        shortest = min(abs(scene.at[m.end] - scene.at[m.start]) for m in frame.members)
        scale = min(_DEPTH, max(16.0, 0.27 * shortest)) / greatest if greatest else 0.0
        scene.draw_members()
        draw_supports(scene, settlements=False)
        scene.name_points()
        written: set[Point] = set()
        with scene.canvas.first():
            # A short member has less choice of places for its values, so it goes first.
            for member, curve in sorted(paired, key=lambda pair: pair[1].end):
                _draw_member(scene, member, curve, dimension, scale, written)
        return scene.canvas.figure(alt, caption)

    zoom = 1.5 if _is_busy(frame) else 1.2
    return roomy(frame, formatter, draw, zoom, measured=False)


def _is_busy(frame: Structure) -> bool:
    """Whether three or more members meet anywhere."""
    ends = Counter(name for member in frame.members for name in (member.start, member.end))
    return max(ends.values()) > 2


def _value_text(value: float, dimension: Dimension, formatter: QuantityFormatter) -> str:
    """A moment needs no sign, since its side shows which face is in tension."""
    return formatter.number(abs(value) if dimension == MOMENT else value, dimension)


def _tell_member(
    member: Member, curve: Piecewise, dimension: Dimension, formatter: QuantityFormatter
) -> str:
    values = ", ".join(
        f"{_value_text(value, dimension, formatter)} at {formatter.result(s, LENGTH)} "
        f"from {member.start}"
        for s, value, *_ in ordinates(curve)
    )
    return f"{member.name}: {values or 'none'}."


def _draw_member(
    scene: Scene,
    member: Member,
    diagram: Piecewise,
    dimension: Dimension,
    scale: float,
    written: set[Point],
) -> None:
    """Draw one member's diagram, and label its ordinates.

    ``written`` holds the tips already labelled: two members in line may share one.
    """
    if not (values := ordinates(diagram)):
        return
    canvas, start, end = scene.canvas, scene.at[member.start], scene.at[member.end]
    along = unit_vector(end - start)
    if dimension != MOMENT:
        positive = positive_side(along) * scale
    elif is_on_tension_side(scene.formatter.plot_moments, on_frame=True):
        positive = along * DOWN * scale
    else:
        positive = along * UP * scale
    curve = [
        between(start, end, s / diagram.end) + positive * value
        for s, value in plotted_points(diagram)
    ]
    canvas.shade([start, *curve, end])
    canvas.line([start, *curve, end], THIN)
    # In a busy frame a value reads along its member, so that it is not taken for a neighbour's.
    busy = _is_busy(scene.structure)
    reading = reading_direction(along) if busy else RIGHT
    steps = range(12 * busy, max(18, round(0.4 * abs(end - start))), 4)
    for s, value, side, _ in values:
        foot, ordinate = between(start, end, s / diagram.end), positive * value
        tip, outward = foot + ordinate, unit_vector(ordinate)
        if (key := complex(round(tip.real, 4), round(tip.imag, 4))) in written:
            continue
        written.add(key)
        if 0 < s < diagram.end and abs(ordinate) > 8:
            canvas.line([foot, tip], DOTTED)
        spots = [
            Spot(foot + along * side * step + way * depth, way, gap, reading)
            for way, depth in ((outward, max(abs(ordinate), 1.1)), (-outward, 1.1))
            for step in (steps if side else [0])
            for gap in (2.2, 4.5)
        ]
        # The first spot is where a leader would point, if none is clear.
        first = Spot(tip + along * side * 11 * busy, outward, 2.2, reading)
        text = _value_text(value, dimension, scene.formatter)
        canvas.label(text, [first, *spots], SMALL - busy)
