"""The shape of a diagram, with no values: one option of a choice between pictures.

An issued paper stores these, so fields only get added.
"""

import math
from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

from msgspec import Struct
from msgspec.structs import replace

SAMPLES = 17  # of a stretch, straight or curved
SEEN = 0.02  # the least height that shows, as a share of the greatest
_SAME_PLACE = 1e-4


class SketchMark(Struct, frozen=True, array_like=True):
    """A point along a line, at a ``share`` of its length."""

    share: float
    name: str
    support: str = ""  # its type
    is_hinge: bool = False


class SketchStretch(Struct, frozen=True, array_like=True):
    """A smooth part of the shape, between two shares of its line's length."""

    start: float
    end: float
    heights: tuple[float, ...]  # at equal steps, with both ends

    @property
    def first(self) -> float:
        return self.heights[0]

    @property
    def last(self) -> float:
        return self.heights[-1]

    @property
    def steps(self) -> list[float]:
        """How far along the stretch each height is, from 0 to 1."""
        return [n / (len(self.heights) - 1) for n in range(len(self.heights))]

    @property
    def bows(self) -> list[float]:
        """How far each height is above the chord."""
        rise = self.last - self.first
        return [h - self.first - rise * t for t, h in zip(self.steps, self.heights, strict=True)]

    @property
    def is_straight(self) -> bool:
        return max(map(abs, self.bows)) < SEEN / 4

    @property
    def is_level(self) -> bool:
        return max(self.heights) - min(self.heights) < SEEN / 4

    def share(self, step: float) -> float:
        return self.start + (self.end - self.start) * step

    def at(self, share: float) -> float:
        place = (share - self.start) / (self.end - self.start) * (len(self.heights) - 1)
        index = min(max(int(place), 0), len(self.heights) - 2)
        before, after = self.heights[index : index + 2]
        return before + (after - before) * (place - index)

    def redrawn(self, height: Callable[[float, float], float]) -> "SketchStretch":
        """The stretch with ``height(step, old height)`` for each height."""
        return replace(self, heights=tuple(map(height, self.steps, self.heights)))


class SketchLine(Struct, frozen=True, omit_defaults=True):
    """The shape along a beam or one member, seen with its start on the left."""

    start: tuple[float, float]
    end: tuple[float, float]
    marks: tuple[SketchMark, ...]  # with both ends
    stretches: tuple[SketchStretch, ...]
    slides: tuple[float, float] = (0.0, 0.0)  # of a deflected shape: each end's movement along it

    @property
    def name(self) -> str:
        return self.marks[0].name + self.marks[-1].name

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def along(self) -> complex:
        return (complex(*self.end) - complex(*self.start)) / self.length

    @property
    def greatest(self) -> float:
        heights = (height for each in self.stretches for height in each.heights)
        return max(map(abs, (*heights, *self.slides)))

    def at(self, share: float) -> float:
        reached = (each for each in self.stretches if share < each.end)
        return next(reached, self.stretches[-1]).at(share)

    def slide(self, share: float) -> float:
        return self.slides[0] + (self.slides[1] - self.slides[0]) * share

    def mark_at(self, share: float) -> SketchMark | None:
        return next((each for each in self.marks if abs(each.share - share) < _SAME_PLACE), None)

    def place(self, share: float) -> str:
        """A place in words: "C", or "a point between A and C"."""
        if (mark := self.mark_at(share)) and mark.name:
            return mark.name
        named = [each for each in self.marks if each.name]
        before, after = next(pair for pair in pairwise(named) if share < pair[1].share)
        return f"a point between {before.name} and {after.name}"

    def runs(self) -> Iterator[list[SketchStretch]]:
        """Its stretches, with those together that make one straight line between zeros."""
        count, numbers = 0, [0]
        for before, after in pairwise(self.stretches):
            both = SketchStretch(before.start, after.end, (before.first, after.last))
            joint = both.at(before.end)
            is_in_line = max(abs(before.last - joint), abs(after.first - joint)) < SEEN / 4
            crosses_axis = abs(joint) < SEEN / 4 and not both.is_level
            if crosses_axis or not (is_in_line and before.is_straight and after.is_straight):
                count += 1
            numbers.append(count)
        for _, run in groupby(zip(numbers, self.stretches, strict=True), lambda pair: pair[0]):
            yield [stretch for _, stretch in run]

    def times(self, factor: float) -> "SketchLine":
        """The line with every height multiplied, and rounded to what a drawing can show."""

        def scaled(value: float) -> float:
            return round(value * factor, 4) + 0.0

        stretches = (replace(s, heights=tuple(map(scaled, s.heights))) for s in self.stretches)
        slides = scaled(self.slides[0]), scaled(self.slides[1])
        return replace(self, stretches=tuple(stretches), slides=slides)


class DiagramSketch(Struct, frozen=True, omit_defaults=True):
    """The shape of a diagram, in its own positive sense whichever side a paper plots that on."""

    plotted: str  # "shear", "moment", "axial", "influence" or "deflection"
    lines: tuple[SketchLine, ...]
    senses: tuple[str, ...] = ()  # what a positive height means
    on_frame: bool = False

    @property
    def greatest(self) -> float:
        return max(line.greatest for line in self.lines)

    def times(self, factor: float) -> "DiagramSketch":
        return replace(self, lines=tuple(line.times(factor) for line in self.lines))

    def at_full_height(self) -> "DiagramSketch":
        """The same shape with its greatest height as 1, so that its scale tells nothing."""
        return self.times(1 / greatest) if (greatest := self.greatest) else self
