"""A sketch as a picture. The options of a choice differ in nothing but their curves."""

from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache

from qbank.drawing import symbols
from qbank.drawing.canvas import DOTTED, MEDIUM, THIN, Canvas, Pen
from qbank.drawing.diagram_sketch import DiagramSketch, SketchLine, SketchMark
from qbank.drawing.diagrams import positive_side
from qbank.drawing.figure import Figure
from qbank.drawing.geometry import DOWN, LEFT, RIGHT, UP, Point, between, gap_directions
from qbank.drawing.label_typesetting import SMALL, point_label
from qbank.drawing.moment_side import MomentSide, is_on_tension_side
from qbank.drawing.scales import scale_to_fit
from qbank.drawing.spots import around, centred
from qbank.numerals import MINUS

# In points. Two pictures fit across a page, and one across a phone.
_BEAM, _BEAM_DEPTH = 172.0, 32.0
_FRAME, _FRAME_DEPTH = (136.0, 112.0), 22.0
_MEMBER, _SHAPE = Pen(1.7), Pen(1.5)
_UNDEFLECTED = Pen(0.6, "3 2")


def sketch_convention(sketch: DiagramSketch, side: MomentSide) -> str:
    """The sentence that tells a student how to read the pictures."""
    if sketch.plotted == "deflection":
        return "The movements are exaggerated."
    if sketch.plotted == "moment":
        is_tension = is_on_tension_side(side, sketch.on_frame)
        if sketch.on_frame:
            return f"Moments are plotted on the {'tension' if is_tension else 'compression'} side."
        return f"Sagging is plotted {'below' if is_tension else 'above'} the axis."
    if "clockwise" in sketch.senses:
        sense = "Clockwise shear" if sketch.on_frame else "Shear that is upward on the left"
    else:
        sense = "An upward force" if "up" in sketch.senses else sketch.senses[0].capitalize()
    where = "a member, or to the left of an upright one" if sketch.on_frame else "the axis"
    return f"{sense} is positive, and is plotted above {where}."


@lru_cache(maxsize=512)
def sketch_figure(sketch: DiagramSketch, alt: str, side: MomentSide) -> Figure:
    """The picture, in a frame and with labels that do not depend on its curve."""
    canvas, at = Canvas(), _placing(sketch)
    depth = _FRAME_DEPTH if sketch.on_frame else _BEAM_DEPTH
    is_shape = sketch.plotted == "deflection"
    for line in sketch.lines:
        ends = [at(line, 0), at(line, 1)]
        axis = _MEMBER if sketch.on_frame else THIN
        canvas.texture([ends], _UNDEFLECTED if is_shape else axis)
        # The room that any curve might take.
        for way in (UP, DOWN):
            canvas.reserve([end + line.along * way * depth for end in ends], 1)
        canvas.reserve(ends, 1)
    if sketch.on_frame:
        _mark_joints(canvas, sketch, at, depth)
    else:
        _mark_stations(canvas, sketch, at, side)
    for line in sketch.lines:
        across = _positive(sketch, line, side) * depth
        curve = [
            at(line, share) + across * height + line.along * depth * line.slide(share)
            for stretch in line.stretches
            for share, height in zip(
                map(stretch.share, stretch.steps), stretch.heights, strict=True
            )
        ]
        if is_shape:
            canvas.texture([curve], _SHAPE)
        else:
            canvas.shade([at(line, 0), *curve, at(line, 1)])
            canvas.texture(
                [[at(line, 0), *curve, at(line, 1)]], THIN if sketch.on_frame else MEDIUM
            )
    return canvas.figure(alt)


Placing = Callable[[SketchLine, float], Point]


def _placing(sketch: DiagramSketch) -> Placing:
    """The function from a share of a line to its place on the paper."""
    xs, ys = zip(*(end for line in sketch.lines for end in (line.start, line.end)), strict=True)
    room = _FRAME if sketch.on_frame else (_BEAM, _BEAM)
    scale = scale_to_fit(max(xs) - min(xs), max(ys) - min(ys), room)
    origin = complex(min(xs), min(ys))
    return lambda line, share: (
        (between(complex(*line.start), complex(*line.end), share) - origin) * scale
    )


def _positive(sketch: DiagramSketch, line: SketchLine, side: MomentSide) -> Point:
    """The side of the line on which a positive height is drawn."""
    if sketch.plotted == "moment" and is_on_tension_side(side, sketch.on_frame):
        return line.along * DOWN
    if sketch.plotted in ("moment", "deflection"):
        return line.along * UP
    return positive_side(line.along)


def _mark_stations(canvas: Canvas, sketch: DiagramSketch, at: Placing, side: MomentSide) -> None:
    [line] = sketch.lines
    for mark in line.marks:
        place = at(line, mark.share)
        foot = place + DOWN * (_BEAM_DEPTH + 2)
        canvas.texture([[foot, place + UP * _BEAM_DEPTH]], DOTTED)
        if mark.name:
            canvas.label(point_label(mark.name), around(foot, DOWN, gaps=(2, 12)), SMALL)
        if sketch.plotted == "deflection":
            outward = LEFT if mark.share < 0.5 else RIGHT
            _draw_support(canvas, mark, place, outward if mark.share in (0, 1) else DOWN)
    if sketch.plotted != "deflection":
        positive = _positive(sketch, line, side) * _BEAM_DEPTH / 2
        canvas.label("+", [centred(LEFT * 8 + positive)], SMALL)
        canvas.label(MINUS, [centred(LEFT * 8 - positive)], SMALL)


def _mark_joints(canvas: Canvas, sketch: DiagramSketch, at: Placing, depth: float) -> None:
    leaving: dict[str, list[Point]] = defaultdict(list)
    places: dict[str, tuple[SketchMark, Point]] = {}
    for line in sketch.lines:
        for mark, way in ((line.marks[0], line.along), (line.marks[-1], -line.along)):
            leaving[mark.name].append(way)
            places[mark.name] = mark, at(line, mark.share)
    for name, (mark, place) in places.items():
        ways = gap_directions(leaving[name])
        if sketch.plotted != "deflection":
            gaps = (3, 7, 13, 20, depth + 4, depth + 10)
            canvas.label(point_label(name), around(place, *ways, gaps=gaps), SMALL)
            continue
        # A joint may move wherever its name could stand, so it has none.
        _draw_support(canvas, mark, place, ways[0])
        if mark.support not in ("pin", "fixed"):
            reach = min(abs(way.real) + abs(way.imag) for way in leaving[name])
            canvas.reserve([place, place], depth * reach)


def _draw_support(canvas: Canvas, mark: SketchMark, place: Point, outward: Point) -> None:
    """Draw what a deflected shape must keep to."""
    if mark.support in ("fixed", "guided"):
        (symbols.fixed if mark.support == "fixed" else symbols.guided)(canvas, place, outward)
    elif mark.support == "pin":
        symbols.pin(canvas, place, DOWN)
    elif mark.support == "roller":
        symbols.roller(canvas, place, DOWN)
    elif mark.is_hinge and not mark.support:
        symbols.hinge(canvas, place, symbols.JOINT_RADIUS)
