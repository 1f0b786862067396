"""A pinned example's points, against the diagram that the model gives."""

from itertools import pairwise
from typing import Any

from qbank.errors import QbankError, unknown
from qbank.kinds.diagram import DiagramLine, ModelDiagram
from qbank.marking.marks import Response
from qbank.marking.reading.drawings import Drawing, Vertex, read_drawing
from qbank.marking.reading.numerals import POINT
from qbank.marking.reading.plain_spelling import UnreadableError
from qbank.numerals import printed
from qbank.numerics.piecewise import Piecewise, Side
from qbank.questions.answer_type import ExampleResult
from qbank.questions.diagram_key import DiagramKey, KeyStation


def read_pinned(expected: Any, key: DiagramKey) -> Drawing:
    """The drawing that an example gives, read as a student's is."""
    try:
        return read_drawing(Response(str(expected)), key, POINT)
    except UnreadableError as error:
        raise QbankError(f"this is not a diagram ({error})") from None


def compare_pins(diagram: ModelDiagram, expected: Any, within: float) -> ExampleResult:
    """Compare the text form, in the working units. A whole frame has a text for each member."""
    lines = {line.member: line for line in diagram.lines}
    if not diagram.is_whole_frame:
        expected = dict.fromkeys(lines, expected)
    elif not (isinstance(expected, dict) and expected):
        raise QbankError('pin a frame by its members, as in { A-B = "0:0 4:48" }')
    for member, text in expected.items():
        if member not in lines:
            raise unknown("member", member, lines)
        curve, pins = lines[member].curve, read_pinned(text, _bare_axes(diagram, lines[member]))
        if not _passes_through(curve, pins, within * diagram.greatest):
            points = dict.fromkeys(f"{printed(x)}:{printed(v)}" for x, v in curve.stations())
            return ExampleResult(False, f"{member} {' '.join(points)}".strip())
    return ExampleResult(True, repr(diagram))


def _bare_axes(diagram: ModelDiagram, line: DiagramLine) -> DiagramKey:
    """A line's key on axes that have no units, so that a number is in the working units."""
    return DiagramKey(
        diagram.plotted,
        diagram.title,
        diagram.symbol,
        sense="",
        unit="",
        length_unit="",
        pieces=tuple(line.curve.pieces),
        stations=tuple(KeyStation(each.x, each.name) for each in line.stations),
        scale=line.curve.scale,
    )


def _passes_through(curve: Piecewise, pins: Drawing, allowance: float) -> bool:
    def misses(pin: Vertex, side: Side) -> bool:
        return abs(curve.at(pin.x, side) - pin.value) > allowance

    for before, after in pairwise(pins):
        if after.x == before.x:
            continue
        rise = curve.at((before.x + after.x) / 2) - (before.value + after.value) / 2
        is_bowed_right = rise * after.bow > 0 if after.bow else abs(rise) <= allowance
        if misses(before, "right") or misses(after, "left") or not is_bowed_right:
            return False
    return True
