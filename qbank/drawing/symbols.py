"""The standard symbols for supports and hinges.

Each support is drawn from the point ``at`` that it holds, in the unit direction ``away`` towards
the ground, and returns the middle of its far edge, where a note can go.
"""

from qbank.drawing.canvas import MEDIUM, THIN, WHITE, Canvas, Pen
from qbank.drawing.geometry import UP, Point, heading, unit_vector

HINGE_RADIUS = 2.9
JOINT_RADIUS = 2.3  # of a truss
PLATES = {"fixed": 13.0, "guided": 9.5}  # half their lengths
_HATCH = 4.5
_WHEEL = 2.1


def hatching(canvas: Canvas, start: Point, end: Point, away: Point, pen: Pen = THIN) -> None:
    """A surface from ``start`` to ``end``, with solid ground on the side ``away``."""
    canvas.line([start, end], pen)
    along, length = unit_vector(end - start), abs(end - start)
    count = max(1, round((length - _HATCH) / 3.2))
    feet = (start + along * (_HATCH + (length - _HATCH) * n / count) for n in range(count + 1))
    canvas.texture([foot, foot + (away - along) * _HATCH] for foot in feet)
    inset, depth = along * _HATCH / 2, away * _HATCH / 2
    canvas.reserve([start + inset + depth, end - inset + depth], _HATCH / 2)


def ground(canvas: Canvas, at: Point, away: Point, half: float = 11.0, pen: Pen = THIN) -> Point:
    """A short hatched surface, ``half`` long to each side of ``at``."""
    across = away * UP * half
    hatching(canvas, at - across, at + across, away, pen)
    return at + away * _HATCH


def hinge(canvas: Canvas, at: Point, radius: float = HINGE_RADIUS) -> None:
    """An internal hinge or a pinned joint: an open circle."""
    canvas.circle(at, radius, Pen(0.9))


def shear_release(canvas: Canvas, at: Point, along: Point, width: float) -> None:
    """Two plates with rollers between, across a member that is ``width`` thick."""
    gap, across = along * (_WHEEL + 1), along * UP
    canvas.texture([[at - gap * 0.6, at + gap * 0.6]], Pen(width + 2.4, colour=WHITE))
    for plate in (at - gap, at + gap):
        canvas.line([plate - across * 8.5, plate + across * 8.5], Pen(1.5))
    for side in (across, -across):
        canvas.circle(at + side * 4.6, _WHEEL, Pen(0.6))


def axial_release(canvas: Canvas, at: Point, along: Point, width: float) -> None:
    """A sleeve, in which the member that runs on in the direction ``along`` slides."""
    canvas.texture([[at - along * 4.5, at - along * 2.5]], Pen(width + 2.4, colour=WHITE))
    half = width / 2 + 2.2
    corners = (complex(7, half), complex(-6, half), complex(-6, -half), complex(7, -half))
    canvas.line([at + along * corner for corner in corners], Pen(1.3))


def pin(canvas: Canvas, at: Point, away: Point) -> Point:
    """A pinned support: a triangle on the ground."""
    return ground(canvas, _triangle(canvas, at, away, 13.4), away)


def roller(canvas: Canvas, at: Point, away: Point) -> Point:
    """A roller support: a triangle on wheels."""
    return _wheels(canvas, _triangle(canvas, at, away, 9.0), away, (-3.6, 3.6), 11.0)


def fixed(canvas: Canvas, at: Point, away: Point) -> Point:
    """A built-in support: a hatched wall."""
    return ground(canvas, at, away, PLATES["fixed"], Pen(1.3))


def guided(canvas: Canvas, at: Point, away: Point) -> Point:
    """A guided support: a plate that slides along a wall but cannot turn."""
    across = away * UP * PLATES["guided"]
    canvas.line([at - across, at + across], Pen(1.8))
    return _wheels(canvas, at + away * 0.9, away, (-5.5, 5.5), 14.0)


def spring(canvas: Canvas, at: Point, away: Point) -> Point:
    """A spring that resists movement along its length."""
    coils = [complex(5 + 2.5 * (n + 0.5), 4.2 * (-1) ** n) for n in range(6)]
    canvas.line([at + away * place for place in (0, 5, *coils, 20, 24)], Pen(0.85))
    return ground(canvas, at + away * 24, away, 9.0)


def rotational_spring(canvas: Canvas, at: Point, away: Point) -> Point:
    """A spring that resists rotation."""
    turns = [at + away * heading(20 * n) * (1 + n / 4.5) for n in range(37)]
    canvas.line([*turns, at + away * 16], Pen(0.85))
    return ground(canvas, at + away * 16, away, 9.0)


def bracket(canvas: Canvas, at: Point, end: Point) -> None:
    """A short rigid arm, for a support or a load that would otherwise lie along a member."""
    canvas.line([at, end], MEDIUM)


def _triangle(canvas: Canvas, apex: Point, away: Point, depth: float) -> Point:
    canvas.polygon([apex, *(apex + away * complex(depth, side) for side in (6.8, -6.8))], Pen(0.85))
    canvas.reserve([apex + away * depth * 0.65] * 2, 2.5)
    return apex + away * depth


def _wheels(
    canvas: Canvas, at: Point, away: Point, places: tuple[float, ...], half: float
) -> Point:
    for place in places:
        canvas.circle(at + away * complex(_WHEEL + 0.3, place), _WHEEL)
    return ground(canvas, at + away * (2 * _WHEEL + 0.6), away, half)
