"""The slips that students make in drawing a diagram whose forces they have right."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from qbank.drawing.diagram_sketch import SEEN, DiagramSketch, SketchLine, SketchStretch

Redraw = Callable[[DiagramSketch], DiagramSketch]
Stretches = Iterable[SketchStretch]

_SIGN = {
    "shear": "The signs are reversed: shear that turns a short length clockwise is positive.",
    "moment": "Sagging and hogging are exchanged: sagging puts the underside in tension.",
    "axial": "Tension and compression are exchanged.",
    "influence": "The signs are reversed: try the unit load at one place, and check the sense.",
    "deflection": "The movements are reversed: check which way each load pushes the structure.",
}
_CURVE_MISSED = {
    "shear": "A curve is drawn straight: under a load that varies, the shear is curved.",
    "moment": "A curve is drawn straight: under a distributed load, the moment is curved.",
    "axial": "A curve is drawn straight: under a load that varies, the axial force is curved.",
    "influence": "The line is drawn straight, but this indeterminate beam's is curved.",
    "deflection": "The shape is drawn straight, but a member curves wherever it has a moment.",
}
_CURVATURE = {
    "shear": "A curve bows the wrong way: the shear is steepest where the load is heaviest.",
    "moment": "A curve bows the wrong way: the slope of the moment diagram follows the shear.",
    "influence": "A curve bows the wrong way: the line has the shape of the released beam.",
    "deflection": "A curve bows the wrong way: its outside must be the face that is in tension.",
}
_CURVE_ADDED = {
    "shear": "A straight line is drawn curved: under a uniform load the shear changes evenly.",
    "moment": "A straight line is drawn curved: only a distributed load curves the moment.",
    "influence": "A straight line is drawn curved: the released structure does not bend there.",
}
_CONSTANT = {
    "shear": "with no load on it, the shear is constant",
    "moment": "with no shear in it, the moment is constant",
    "axial": "with no load along it, the axial force is constant",
}
_LUMPED = "A distributed load is drawn as a point load, which serves only to find the reactions."
_JUMPS = {
    "shear": "the shear must jump by the force there",
    "moment": "the moment must jump by the couple there",
    "axial": "the axial force must jump by the load along the member",
    "influence": "the line must jump by 1 as the load passes the section",
}


class SketchSlip(NamedTuple):
    """One way to draw a diagram wrongly. No option has two slips of one ``family``."""

    family: str
    why: str
    redraw: Redraw


def sketch_slips(sketch: DiagramSketch) -> Iterator[SketchSlip]:
    """The slips that might be made in this diagram. Some may change it too little to be seen."""
    plotted = sketch.plotted
    why = _SIGN[plotted]
    if plotted == "moment" and sketch.on_frame:
        why = "The moments are on the wrong side: check which face of a member is in tension."
    yield SketchSlip("sign", why, lambda drawn: drawn.times(-1))
    yield from _shape_slips(plotted)
    for index, line in enumerate(sketch.lines):
        if plotted in _JUMPS:
            yield from _jump_slips(plotted, index, line)
        if len(sketch.lines) > 1 and plotted != "deflection":
            yield from _member_slips(plotted, index, line)
    if not sketch.on_frame and plotted in ("influence", "deflection"):
        why = "It is all on one side of the axis, but it must cross to the other."
        yield SketchSlip("sign", why, _each_line(_on_one_side))
    if plotted == "influence":
        why = "The line stops at a support, but a load on the overhang has an effect too."
        yield SketchSlip("overhang", why, _each_line(_without_overhangs))
    if len(sketch.lines) == len(sketch.lines[0].stretches) == 1 and plotted != "deflection":
        why = "It is drawn end for end: work out its value at each end."
        yield SketchSlip("ends", why, _each_line(_end_for_end))


def _shape_slips(plotted: str) -> Iterator[SketchSlip]:
    yield SketchSlip("shape", _CURVE_MISSED[plotted], _each_line(partial(_bowed, 0)))
    if plotted in _CURVATURE:
        yield SketchSlip("shape", _CURVATURE[plotted], _each_line(partial(_bowed, -1)))
    if plotted in _CURVE_ADDED:
        for outward in (1, -1):
            yield SketchSlip("shape", _CURVE_ADDED[plotted], _each_line(partial(_curved, outward)))
    if plotted in ("shear", "moment"):
        yield SketchSlip("shape", _LUMPED, _each_line(_stepped if plotted == "shear" else _peaked))
    if plotted in _CONSTANT:
        why = f"A level stretch is drawn sloping: {_CONSTANT[plotted]}."
        yield SketchSlip("shape", why, _each_line(_sloped))


def _jump_slips(plotted: str, index: int, line: SketchLine) -> Iterator[SketchSlip]:
    for before, after in pairwise(line.stretches):
        if abs(after.first - before.last) > SEEN:
            place, rule = line.place(after.start), _JUMPS[plotted]
            missed, turned = (_one_line(index, partial(_jumping, after.start, n)) for n in (0, -1))
            yield SketchSlip("jump", f"It has no jump at {place}: {rule}.", missed)
            yield SketchSlip(
                "jump", f"The jump at {place} is reversed: {rule}, in its sense.", turned
            )


def _member_slips(plotted: str, index: int, line: SketchLine) -> Iterator[SketchSlip]:
    what = {"shear": "shear", "moment": "bending moment", "axial": "axial force"}[plotted]
    check = "draw the member as a free body"
    turned, missed = (_one_line(index, partial(_scaled, factor)) for factor in (-1, 0))
    yield SketchSlip("member", f"The {what} in {line.name} is reversed: {check}.", turned)
    yield SketchSlip("member", f"It leaves out the {what} in {line.name}: {check}.", missed)


def _each_line(change: Callable[[SketchLine], Stretches]) -> Redraw:
    def redraw(sketch: DiagramSketch) -> DiagramSketch:
        lines = (replace(line, stretches=tuple(change(line))) for line in sketch.lines)
        return replace(sketch, lines=tuple(lines))

    return redraw


def _one_line(index: int, change: Callable[[SketchLine], Stretches]) -> Redraw:
    def redraw(sketch: DiagramSketch) -> DiagramSketch:
        lines = list(sketch.lines)
        lines[index] = replace(lines[index], stretches=tuple(change(lines[index])))
        return replace(sketch, lines=tuple(lines))

    return redraw


def _scaled(factor: float, line: SketchLine) -> Stretches:
    return line.times(factor).stretches


def _plus(stretch: SketchStretch, rises: Iterable[float]) -> SketchStretch:
    return replace(stretch, heights=tuple(map(sum, zip(stretch.heights, rises, strict=True))))


def _bowed(factor: float, line: SketchLine) -> Stretches:
    """Each curve with its rise above the chord multiplied."""
    return (_plus(each, [(factor - 1) * bow for bow in each.bows]) for each in line.stretches)


def _curved(outward: int, line: SketchLine) -> Stretches:
    """Each sloping line as a parabola that is level at one end, bowed from the axis or to it."""
    for run in line.runs():
        first, last = run[0], run[-1]
        rise = abs(last.last - first.first) if first.is_straight else 0.0
        rise *= outward if first.first + last.last >= 0 else -outward
        for each in run:
            steps = ((each.share(t) - first.start) / (last.end - first.start) for t in each.steps)
            yield _plus(each, [rise * t * (1 - t) for t in steps])


def _stepped(line: SketchLine) -> Stretches:
    """The shear, with the load on each stretch gathered at its middle."""
    for each in line.stretches:
        if each.is_level:
            yield each
        else:
            middle, half = round(each.share(0.5), 5), len(each.heights) // 2
            yield SketchStretch(each.start, middle, (each.first,) * half)
            yield SketchStretch(middle, each.end, (each.last,) * (len(each.heights) - half))


def _peaked(line: SketchLine) -> Stretches:
    """The moment, with the load on each stretch gathered at its middle."""
    for each in line.stretches:
        if each.is_straight:
            yield each
            continue
        middle, half = round(each.share(0.5), 5), len(each.heights) // 2
        peak = each.heights[half] + each.bows[half]
        yield _straight(each.start, middle, each.first, peak, half)
        yield _straight(middle, each.end, peak, each.last, len(each.heights) - half)


def _straight(start: float, end: float, first: float, last: float, count: int) -> SketchStretch:
    heights = (first + (last - first) * n / (count - 1) for n in range(count))
    return SketchStretch(start, end, tuple(heights))


def _sloped(line: SketchLine) -> Stretches:
    """Each level stretch, run straight to the value that follows it."""
    following = [*(each.first for each in line.stretches[1:]), 0.0]
    for each, last in zip(line.stretches, following, strict=True):
        sloping = _straight(each.start, each.end, each.first, last, len(each.heights))
        yield sloping if each.is_level and abs(each.first) > SEEN else each


def _jumping(share: float, factor: float, line: SketchLine) -> Stretches:
    """The line with its jump at ``share`` multiplied, and all that follows carried along."""
    before = [each for each in line.stretches if each.start < share]
    after = line.stretches[len(before) :]
    shift = (factor - 1) * (after[0].first - before[-1].last)
    return [*before, *(each.redrawn(lambda _, height: height + shift) for each in after)]


def _on_one_side(line: SketchLine) -> Stretches:
    """The line on the side that it mostly takes, if it crosses the axis only at its stations."""
    if any(min(each.heights) < -SEEN and max(each.heights) > SEEN for each in line.stretches):
        return line.stretches
    side = (
        1 if sum(sum(each.heights) * (each.end - each.start) for each in line.stretches) > 0 else -1
    )
    return (each.redrawn(lambda _, height: side * abs(height)) for each in line.stretches)


def _without_overhangs(line: SketchLine) -> Stretches:
    held = [mark.share for mark in line.marks if mark.support]
    for each in line.stretches:
        is_overhang = len(held) > 1 and (each.end <= held[0] or each.start >= held[-1])
        yield each.redrawn(lambda *_: 0.0) if is_overhang else each


def _end_for_end(line: SketchLine) -> Stretches:
    for each in reversed(line.stretches):
        yield SketchStretch(round(1 - each.end, 5), round(1 - each.start, 5), each.heights[::-1])
