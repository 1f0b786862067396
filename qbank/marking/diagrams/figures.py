"""The figures of a key: by itself, and laid over a student's drawing."""

from collections.abc import Iterator
from itertools import pairwise

from qbank.drawing.axes import DiagramAxes
from qbank.drawing.axes_figures import key_over_drawing
from qbank.drawing.figure import Figure
from qbank.marking.diagrams.outline import key_outline
from qbank.marking.diagrams.tracing import on_chord, to_scale_of
from qbank.marking.reading.drawings import Drawing, Vertex
from qbank.numerics.piecewise import Piecewise
from qbank.questions.diagram_key import DiagramKey

_SHARES = [n / 16 for n in range(1, 16)]


def curve_figure(axes: DiagramAxes, curve: Piecewise, caption: str) -> Figure:
    return key_over_drawing(axes, curve, (), (), caption)


def overlay(axes: DiagramAxes, key: DiagramKey, drawing: Drawing) -> Figure:
    drawing = to_scale_of(drawing, key_outline(key))
    line = [(drawing[0].x, 0.0), drawing[0][:2]]
    for one, other in pairwise(drawing):
        line += [*_bowed(one, other, key), other[:2]]
    line.append((drawing[-1].x, 0.0))
    caption = "The key is the solid line, and your drawing is dashed"
    return key_over_drawing(axes, key.curve, line, [v[:2] for v in drawing], caption)


def _bowed(one: Vertex, other: Vertex, key: DiagramKey) -> Iterator[tuple[float, float]]:
    """The points of a hump or a dip. It bows as much as the key, if it bows the same way."""
    if not other.bow:
        return
    curve = key.curve
    ends = Vertex(one.x, curve.at(one.x, "right")), Vertex(other.x, curve.at(other.x, "left"))
    places = [one.x + (other.x - one.x) * share for share in _SHARES]
    bows = [curve.at(x) - on_chord(*ends, x) for x in places]
    outline = key_outline(key)
    is_smooth = not any(places[0] < corner < places[-1] for corner in outline.corners)
    if not is_smooth or any(bow * other.bow <= outline.noise for bow in bows):
        rise = other.bow * max(abs(other.value - one.value) / 5, outline.size / 10)
        bows = [4 * rise * share * (1 - share) for share in _SHARES]
    yield from ((x, on_chord(one, other, x) + bow) for x, bow in zip(places, bows, strict=True))
