"""A moment, shear or axial force plotted along every member of a frame."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qbank.drawing.canvas import DOTTED, THIN
from qbank.drawing.diagram_description import stretches_told
from qbank.drawing.diagrams import ordinates, plotted_points, positive_side
from qbank.drawing.figure import Figure
from qbank.drawing.geometry import DOWN, RIGHT, UP, Point, between, unit_vector
from qbank.drawing.label_typesetting import SMALL, typeset, without_markup
from qbank.drawing.moment_side import is_on_tension_side
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.drawing.spots import Spot, around, reading_direction
from qbank.kinds.plane.figure.scene import Scene, roomy
from qbank.kinds.plane.figure.supports import draw_supports
from qbank.kinds.plane.model import Member, Structure
from qbank.numerics.piecewise import Piecewise
from qbank.units import LENGTH, MOMENT, Dimension

_DEPTH = 30.0  # of a frame's greatest value, in points
_INSET = 8.0  # how far along its own member an end's value is looked for
_SHORT = 9.0  # an ordinate up to this long may have its value across the member


class _OrdinateLabel(NamedTuple):
    """A value, the tip of its ordinate, and the places that it may take, best first."""

    text: str
    tip: Point
    outward: Point
    home: Point  # where a reader looks for it
    spots: list[Spot]
    is_peak: bool


def frame_figure(
    frame: Structure,
    curves: Sequence[Piecewise],
    dimension: Dimension,
    caption: str,
    formatter: QuantityFormatter,
) -> Figure:
    """The frame with one curve on each member, and every value beside its own ordinate."""
    greatest = max(curve.greatest().value for curve in curves)
    paired = list(zip(frame.members, curves, strict=True))
    told = (_tell_member(frame, *pair, dimension, formatter) for pair in paired)
    alt = without_markup(f"{caption}. {' '.join(told)}")

    def draw(scene: Scene) -> Figure:
        shortest = min(abs(scene.at[m.end] - scene.at[m.start]) for m in frame.members)
        scale = min(_DEPTH, max(16.0, 0.27 * shortest)) / greatest if greatest else 0.0
        scene.draw_members()
        draw_supports(scene, settlements=False)
        scene.name_points()
        # A short member has less choice of places for its values, so it goes first.
        labels = [
            label
            for member, curve in sorted(paired, key=lambda pair: pair[1].end)
            for label in _draw_member(scene, member, curve, dimension, scale)
        ]
        with scene.canvas.first():
            _write_values(scene, labels)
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


def _positive_way(along: Point, dimension: Dimension, formatter: QuantityFormatter) -> Point:
    """The direction in which a member's positive values are plotted."""
    if dimension != MOMENT:
        return positive_side(along)
    return along * (DOWN if is_on_tension_side(formatter.plot_moments, on_frame=True) else UP)


def _tell_member(
    frame: Structure,
    member: Member,
    curve: Piecewise,
    dimension: Dimension,
    formatter: QuantityFormatter,
) -> str:
    if not ordinates(curve):
        return f"{member.name}: none."
    way = _positive_way(complex(*frame.direction(member.start, member.end)), dimension, formatter)
    if abs(way.imag) > 1e-9:
        side = "above it" if way.imag > 0 else "below it"
    else:
        side = "to its right" if way.real > 0 else "to its left"

    def place(s: float) -> str:
        ends = {curve.start: member.start, curve.end: member.end}
        return ends.get(s) or f"{formatter.result(s, LENGTH)} along"

    clauses = stretches_told(curve, lambda value: formatter.number(value, dimension), place)
    return f"{member.name}, with positive values drawn {side}: {'; '.join(clauses)}."


def _draw_member(
    scene: Scene, member: Member, diagram: Piecewise, dimension: Dimension, scale: float
) -> Iterator[_OrdinateLabel]:
    """Draw one member's diagram, and give the labels that its ordinates need."""
    if not (values := ordinates(diagram)):
        return
    canvas, start, end = scene.canvas, scene.at[member.start], scene.at[member.end]
    along = unit_vector(end - start)
    positive = _positive_way(along, dimension, scene.formatter) * scale
    curve = [
        between(start, end, s / diagram.end) + positive * value
        for s, value in plotted_points(diagram)
    ]
    canvas.shade([start, *curve, end])
    canvas.line([start, *curve, end], THIN)
    # In a busy frame a value reads along its member, so that it is not taken for a neighbour's.
    busy = _is_busy(scene.structure)
    reading = reading_direction(along) if busy else RIGHT
    for s, value, side, is_peak in values:
        foot, ordinate = between(start, end, s / diagram.end), positive * value
        tip, outward = foot + ordinate, unit_vector(ordinate)
        is_inner = 0 < s < diagram.end
        is_level = not side and any(
            piece.start < s < piece.end and not any(piece.polynomial[1:])
            for piece in diagram.pieces
        )
        if is_inner and not is_level and abs(ordinate) > 8:
            canvas.line([foot, tip], DOTTED)
        is_jump = bool(side) and is_inner
        steps = [side * step for step in range(12 * (busy or is_jump), 25, 4)] if side else [0]
        steps += [10, -10] * is_level
        depths = [(outward, max(abs(ordinate), 1.1))]
        if abs(ordinate) <= _SHORT or is_level:
            depths.append((-outward, 1.1))
        spots = [
            Spot(foot + along * step + way * depth, way, gap, reading)
            for way, depth in depths
            for step in steps
            for gap in (2.2, 4.5)
        ]
        if not is_jump:
            near = around(tip, outward, gaps=(2.5, 5.5))
            spots += [spot._replace(along=reading) for spot in near]
        text = _value_text(value, dimension, scene.formatter)
        yield _OrdinateLabel(text, tip, outward, tip + along * side * _INSET, spots, is_peak)


def _write_values(scene: Scene, labels: Sequence[_OrdinateLabel]) -> None:
    """Write each value where no other ordinate is nearer; or else further off, with a leader."""
    size = SMALL - _is_busy(scene.structure)
    written: list[_OrdinateLabel] = []
    for label in sorted(labels, key=lambda label: not label.is_peak):
        # Two members in line may share a tip.
        if any(each.text == label.text and abs(each.tip - label.tip) < 1e-3 for each in written):
            continue
        written.append(label)
        rivals = [each.home for each in labels if each.text != label.text]
        spots = _unmistakable(label, rivals, size)
        scene.canvas.label(label.text, spots, size, leader=Spot(label.tip, label.outward))


def _unmistakable(label: _OrdinateLabel, rivals: Sequence[Point], size: float) -> Iterator[Spot]:
    letters = typeset(label.text, size)
    for spot in label.spots:
        centre = spot.centre(letters)
        if all(abs(centre - label.home) < 0.9 * abs(centre - rival) for rival in rivals):
            yield spot
