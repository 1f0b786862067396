"""A pinned example's points, against the diagram that the model gives."""

import re
from itertools import pairwise
from typing import Any, NamedTuple

from qbank.errors import QbankError, unknown
from qbank.kinds.diagram import ModelDiagram
from qbank.numerals import printed
from qbank.numerics.piecewise import Piecewise, Side
from qbank.questions.answer_type import ExampleResult

_BOWS = {"": 0, "hump": 1, "dip": -1}
_NUMBER = r"-?\d*\.?\d+(?:e-?\d+)?"
_POINT = re.compile(rf"\s*(hump|dip|)\s*({_NUMBER}):({_NUMBER})\s*")  # as in "hump 2.4:28.8"
_AS_POINTS = 'pin a diagram by its points, as in "0:0 hump 3:45 hump 6:0"'


class _Pin(NamedTuple):
    x: float
    value: float
    bow: int  # of the line that leads to it


def compare_pins(diagram: ModelDiagram, expected: Any, within: float) -> ExampleResult:
    """Compare the text form, in the working units. A whole frame has a text for each member."""
    curves = {line.member: line.curve for line in diagram.lines}
    if not diagram.is_whole_frame:
        expected = dict.fromkeys(curves, expected)
    elif not (isinstance(expected, dict) and expected):
        raise QbankError('pin a frame by its members, as in { A-B = "0:0 4:48" }')
    for member, text in expected.items():
        if member not in curves:
            raise unknown("member", member, curves)
        curve = curves[member]
        if not _passes_through(curve, _pins(text), within * diagram.greatest):
            points = dict.fromkeys(f"{printed(x)}:{printed(v)}" for x, v in curve.stations())
            return ExampleResult(False, f"{member} {' '.join(points)}".strip())
    return ExampleResult(True, repr(diagram))


def _pins(text: Any) -> list[_Pin]:
    plain = str(text).replace("−", "-")
    pins = [_Pin(float(x), float(value), _BOWS[bow]) for bow, x, value in _POINT.findall(plain)]
    if len(pins) < 2 or _POINT.sub("", plain):
        raise QbankError(_AS_POINTS)
    return pins


def _passes_through(curve: Piecewise, pins: list[_Pin], allowance: float) -> bool:
    def misses(pin: _Pin, side: Side) -> bool:
        return abs(curve.at(pin.x, side) - pin.value) > allowance

    for before, after in pairwise(pins):
        if after.x < before.x:
            raise QbankError("give the points from left to right")
        if after.x == before.x:
            continue
        rise = curve.at((before.x + after.x) / 2) - (before.value + after.value) / 2
        is_bowed_right = rise * after.bow > 0 if after.bow else abs(rise) <= allowance
        if misses(before, "right") or misses(after, "left") or not is_bowed_right:
            return False
    return pins[0].x < pins[-1].x
