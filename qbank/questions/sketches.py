"""A model's diagram as a sketch, and how far apart two sketches look."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from qbank.drawing.diagram_sketch import (
    SAMPLES,
    DiagramSketch,
    SketchLine,
    SketchMark,
    SketchStretch,
)
from qbank.kinds.diagram import DiagramLine, ModelDiagram

_PLACES = 64  # at which two sketches are compared
_LOADS = frozenset(["point-load", "couple", "load-starts", "load-ends"])
Profile = Sequence[complex]


def sketch_of(diagram: ModelDiagram, like: ModelDiagram | None = None) -> DiagramSketch:
    """The diagram's shape at full height. With ``like``, it is drawn as if it were that one."""
    like, greatest = like or diagram, diagram.greatest
    lines = []
    for line, model in zip(diagram.lines, like.lines, strict=True):
        # A sketch sees each member with its start on the left.
        sign = -1 if line.is_mirrored and diagram.plotted == "moment" else 1
        lines.append(
            _line(line, model, like.plotted == "deflection").times(
                sign / greatest if greatest else 0
            )
        )
    return DiagramSketch(like.plotted, tuple(lines), like.senses, bool(like.lines[0].member))


def _line(line: DiagramLine, like: DiagramLine, is_shape: bool) -> SketchLine:
    first, *inner, last = like.stations

    def share(x: float) -> float:
        return round((x - first.x) / (last.x - first.x), 5)

    # A deflected shape runs smoothly under its loads.
    breaks = [s for s in inner if (s.features - _LOADS if is_shape else s.features)]
    stretches = []
    for start, end in pairwise(each.x for each in (first, *breaks, last)):
        places = (start + (end - start) * n / (SAMPLES - 1) for n in range(SAMPLES - 1))
        heights = (*map(line.curve.at, places), line.curve.at(end, "left"))
        if share(start) < share(end):
            stretches.append(SketchStretch(share(start), share(end), heights))
    marks = tuple(
        SketchMark(share(each.x), each.name, each.support, "hinge" in each.features)
        for each in like.stations
    )
    start_at, end_at = ((round(at.real, 6), round(at.imag, 6)) for at in (like.start, like.end))
    return SketchLine(start_at, end_at, marks, tuple(stretches), line.slides)


def profile(sketch: DiagramSketch) -> Profile:
    """How far the curve is from its axis, at places spread evenly over the structure."""
    return list(_offsets(sketch))


def _offsets(sketch: DiagramSketch) -> Iterator[complex]:
    whole = sum(line.length for line in sketch.lines)
    for line in sketch.lines:
        count = max(2, round(_PLACES * line.length / whole))
        for share in ((n + 0.5) / count for n in range(count)):
            yield complex(line.slide(share), line.at(share))


def gaps(one: Profile, other: Profile) -> list[float]:
    """How far apart two curves are at each place, as a share of the full height."""
    return [abs(a - b) for a, b in zip(one, other, strict=True)]
