"""What earns a diagram its marks. One list serves for a typed drawing and for one on paper."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from qbank.marking.diagrams.outline import CurveOutline, CurveStretch, TurningPoint
from qbank.numerics.piecewise import Side

CheckKind = Literal["ordinate", "waypoint", "jump", "peak", "peak-place", "bulge", "shape"]

_ORDINATE, _JUMP, _PEAK_PLACE, _STRAIGHT, _CURVED, _FORFEIT = 3, 2, 1, 1, 3, 2  # points
_BULGE = 2  # for the way that a span of a sketch moves
_SLIGHT_PEAK = 0.01  # the share of the greatest ordinate by which a peak may go unlabelled
_SLIGHT_MOVEMENT = 0.05  # and below which a sketch need not show which way a point moves


class DiagramCheck(NamedTuple):
    """One line of the checklist.

    A forfeit earns nothing, but loses its points if it is missed. So the zeros, which a blank axis
    has too, pay no one.
    """

    kind: CheckKind
    points: int
    places: tuple[tuple[float, Side], ...] = ()  # an ordinate holds at each of these
    stretch: CurveStretch | None = None
    crest: TurningPoint | None = None
    is_forfeit: bool = False

    @property
    def x(self) -> float:
        return self.places[0][0]


def checklist(outline: CurveOutline) -> list[DiagramCheck]:
    """The checks of a curve, from left to right."""
    checks: list[tuple[float, DiagramCheck]] = [(each.x, each) for each in _ordinates(outline)]
    for stretch in outline.stretches:
        if outline.jump(stretch.start):
            jump = DiagramCheck("jump", _JUMP, ((stretch.start, "right"),))
            checks.append((stretch.start, jump))
        middle = (stretch.start + stretch.end) / 2
        checks += [(middle, each) for each in _along(outline, stretch)]

    def order(placed: tuple[float, DiagramCheck]) -> tuple[float, int]:
        x, check = placed
        is_left = bool(check.places) and check.places[0][1] == "left"
        return x, 0 if is_left else 1 if check.kind == "jump" else 2

    listed = [check for _, check in sorted(checks, key=order)]
    if all(check.is_forfeit for check in listed):  # the diagram is zero throughout
        return [check._replace(is_forfeit=False) for check in listed]
    return listed


def _ordinates(outline: CurveOutline) -> Iterator[DiagramCheck]:
    """A check for each value at the corners. A level stretch has one for both its ends."""
    runs: list[list[tuple[float, Side]]] = []
    for stretch in outline.stretches:
        if not runs or outline.jump(stretch.start):
            runs.append([])
        runs[-1].append((stretch.start, "right"))
        if stretch.degree:
            runs.append([])
        runs[-1].append((stretch.end, "left"))
    for run in runs:
        size = abs(outline.curve.at(*run[0]))
        if size <= outline.noise:
            yield DiagramCheck("ordinate", _FORFEIT, tuple(run), is_forfeit=True)
        elif not outline.key.is_sketch or size > _SLIGHT_MOVEMENT * outline.size:
            yield DiagramCheck("ordinate", _ORDINATE, tuple(run))


def _along(outline: CurveOutline, stretch: CurveStretch) -> Iterator[DiagramCheck]:
    """The checks of a stretch's shape, its peaks, and the hinges and supports that it passes."""
    if not stretch.degree and abs(outline.ends(stretch)[0]) <= outline.noise:
        yield DiagramCheck("shape", _FORFEIT, stretch=stretch, is_forfeit=True)
        return
    yield DiagramCheck("shape", _STRAIGHT if stretch.is_straight else _CURVED, stretch=stretch)
    if outline.key.is_sketch:
        for crest in stretch.crests:
            if crest.bow * crest.value > _SLIGHT_MOVEMENT * outline.size:
                yield DiagramCheck("bulge", _BULGE, stretch=stretch, crest=crest)
        return
    for crest in stretch.crests:
        if crest.prominence > _SLIGHT_PEAK * outline.size:
            yield DiagramCheck("peak", _ORDINATE, stretch=stretch, crest=crest)
            yield DiagramCheck("peak-place", _PEAK_PLACE, stretch=stretch, crest=crest)
    fixes_a_value = {"moment": "hinge", "influence": "support"}.get(outline.key.plotted)
    for station in outline.key.stations:
        is_inside = stretch.start + 1e-9 < station.x < stretch.end - 1e-9
        if is_inside and fixes_a_value in station.features:
            yield DiagramCheck("waypoint", _FORFEIT, ((station.x, "right"),), stretch, None, True)
