"""A sketch in words, for the terminal and for a screen reader."""

from collections.abc import Hashable, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from qbank.drawing.diagram_sketch import SEEN, DiagramSketch, SketchLine, SketchStretch
from qbank.drawing.geometry import UP

_KINK = 0.6  # the least change of slope that shows, in full heights over the line's length


class _Sides(NamedTuple):
    """The words for a height on each side of a line."""

    positive: str
    negative: str

    def of(self, value: float) -> str:
        return self.positive if value > 0 else self.negative

    def height(self, value: float) -> str:
        return f"{max(1, round(10 * abs(value)))} {self.of(value)}" if _sign(value) else "0"


def described(sketch: DiagramSketch) -> str:
    """All that the sketch shows, with its heights out of 10."""
    told = " ".join(f"{'; '.join(_clauses(sketch, line))}." for line in sketch.lines)
    return f"Heights out of 10. {told}"


def traits(sketch: DiagramSketch) -> Hashable:
    """What the sketch shows apart from its proportions: signs, slopes, curves, jumps and kinks."""
    found: list[Hashable] = []
    for line in sketch.lines:
        found += map(_sign, line.slides)
        for each in line.stretches:
            rise = each.last - each.first
            found.append((_sign(each.first), _sign(each.last), _sign(rise), _bends(each)))
        for before, after in pairwise(line.stretches):
            is_kinked = sketch.plotted == "deflection" and _is_kinked(before, after)
            found.append((_sign(after.first - before.last), is_kinked))
    return tuple(found)


def _clauses(sketch: DiagramSketch, line: SketchLine) -> Iterator[str]:
    sides, before = _sides(sketch.plotted, line), None
    opening = f"{sides.height(line.stretches[0].first)} at {line.place(0)}"
    yield f"Along {line.name}: {opening}"
    for run in line.runs():
        first, last = run[0], run[-1]
        if before and _sign(first.first - before.last):
            yield f"a jump to {sides.height(first.first)}"
        elif before and sketch.plotted == "deflection" and _is_kinked(before, first):
            yield "a kink"
        end = f"{sides.height(last.last)} at {line.place(last.end)}"
        if bends := _bends(first):
            bowed = " and then ".join(map(sides.of, bends))
            middle = sides.height(first.at(first.share(0.5)))
            yield f"a curve, bowed {bowed}, through {middle} to {end}"
        else:
            yield f"a {'straight' if _sign(last.last - first.first) else 'level'} line to {end}"
        before = last
    if _sign(slide := line.slide(0.5)):
        yield f"it moves {max(1, round(10 * abs(slide)))} {_direction(line.along * slide)} too"


def _sides(plotted: str, line: SketchLine) -> _Sides:
    above = line.along * UP
    if plotted == "deflection":
        return _Sides(_direction(above), _direction(-above))
    if plotted != "moment":
        return _Sides("positive", "negative")
    if abs(above.imag) < 1e-9:
        return _Sides(f"{_direction(-above)}-face tension", f"{_direction(above)}-face tension")
    return _Sides("sagging", "hogging") if above.imag > 0 else _Sides("hogging", "sagging")


def _direction(way: complex) -> str:
    if abs(way.imag) >= abs(way.real):
        return "up" if way.imag > 0 else "down"
    return "right" if way.real > 0 else "left"


def _sign(height: float) -> int:
    if abs(height) < SEEN:
        return 0
    return 1 if height > 0 else -1


def _bends(stretch: SketchStretch) -> tuple[int, ...]:
    """The sides toward which the stretch bows, in turn: two for an S, and none for a line."""
    if stretch.is_straight:
        return ()
    heights = stretch.heights
    bulges = [2 * b - a - c for a, b, c in zip(heights, heights[1:], heights[2:], strict=False)]
    least = 0.15 * max(map(abs, bulges))
    sides = (1 if bulge > 0 else -1 for bulge in bulges if abs(bulge) > least)
    return tuple(side for side, _ in groupby(sides))


def _is_kinked(before: SketchStretch, after: SketchStretch) -> bool:
    def leaving(stretch: SketchStretch, heights: tuple[float, ...]) -> float:
        """The slope at the first of the heights, from a parabola through three of them."""
        step = (stretch.end - stretch.start) / (len(heights) - 1)
        return (4 * heights[1] - 3 * heights[0] - heights[2]) / (2 * step)

    return abs(leaving(before, before.heights[::-1]) + leaving(after, after.heights)) > _KINK
