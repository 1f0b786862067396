"""The text form of a drawn diagram, such as ``0:0 hump 2.4:28.8 hump 6:-36 8:0``."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from qbank.marking.marks import Response
from qbank.marking.reading.numerals import NUMERAL, Decimals, decimal_marks_shown, numeral_value
from qbank.marking.reading.plain_spelling import MAX_DRAWING, UnreadableError, check_intact, tidy
from qbank.marking.reading.unit_names import fitting_unit
from qbank.numerals import printed, rounded
from qbank.questions.diagram_key import DiagramKey
from qbank.units import parse_unit

X_ROUNDING = 0.015  # the share of the length by which a rounded x may miss

HUMP, STRAIGHT, DIP = 1, 0, -1
_BOWS = {"hump": HUMP, "humps": HUMP, "dip": DIP, "dips": DIP, "straight": STRAIGHT, "line": 0}
_WORDS = {HUMP: "hump", DIP: "dip"}
_EXAMPLE = "Write x:value for each point, from left to right, as in 0:0 hump 3:45 hump 6:0."
_TOO_FEW = f"A diagram needs points at two places or more. {_EXAMPLE}"
_AS_TIME = (
    "A spreadsheet seems to have turned this into a time or a date. Format the cell as text, and "
    "give every point of the diagram."
)

_BOW = re.compile(rf"(?<![a-z])({'|'.join(_BOWS)})(?![a-z])", re.IGNORECASE)
_PAIR = re.compile(r"\(([^():;]+?)(?:;|, )([^():;]+)\)|\(([^():;,]+),([^():;,]+)\)")  # (6, -36)
_BETWEEN = re.compile(r"-+>|=>|[→;|()\"']|,(?!\d)|(?<!\d),| (?:to|then|and)(?= )", re.IGNORECASE)
_NUMBER = re.compile(rf"([-+]?)({NUMERAL})(e[-+]?\d{{1,2}})?(?:/({NUMERAL}))?(.*)", re.IGNORECASE)


class Vertex(NamedTuple):
    """A point of a drawing, and how the line that leads to it bows."""

    x: float
    value: float
    bow: int = STRAIGHT


Drawing = tuple[Vertex, ...]


def drawing_text(drawing: Sequence[Vertex], figures: int = 6) -> str:
    """A drawing in its text form, with so many significant figures."""
    words = []
    for x, value, bow in drawing:
        if bow:
            words.append(_WORDS[bow])
        words.append(f"{rounded(x, figures):f}:{rounded(value, figures):f}")
    return " ".join(words)


def read_drawing(response: Response, key: DiagramKey, decimals: Decimals) -> Drawing:
    """The drawing that an answer gives on the key's axes. Raises UnreadableError if it gives none.

    Points may be parted by spaces, commas, semicolons or lines, and written as (x, value). A
    number may have its unit, and a point's name may stand for its x.
    """
    text, cell, unit, _ = response
    if len(text) > MAX_DRAWING:
        raise UnreadableError("This is too long to be read as one diagram.")
    if cell == "date":
        raise UnreadableError(_AS_TIME)
    check_intact("", cell)
    plain = " ".join(map(tidy, text.split()))
    if re.fullmatch(r"\d+:\d\d:\d\d(?:\.\d+)?(?: ?[ap]m)?", plain, re.IGNORECASE):
        raise UnreadableError(_AS_TIME)
    written = _written_points(plain)
    reader = _NumberReader(key, decimals, [each for point in written for each in point[:2]])
    drawing = [Vertex(reader.place(x), reader.value(value, unit), bow) for x, value, bow in written]
    if len({vertex.x for vertex in drawing}) < 2:
        raise UnreadableError(_TOO_FEW)
    return _on_the_axis(_left_to_right(drawing), key)


def _written_points(plain: str) -> list[tuple[str, str, int]]:
    """The x and the value of each point as they are written, and the bow that leads to it."""
    plain = _PAIR.sub(lambda pair: f" {pair[1] or pair[3]}:{pair[2] or pair[4]} ", plain)
    plain = re.sub(r"\bx ?= ?", "", plain, flags=re.IGNORECASE)
    plain = _BETWEEN.sub(" ", _BOW.sub(r" \1 ", plain))
    first, *rest = re.sub(r": *([-+]) +", r":\1", plain).rstrip(". ").split(":")
    if not rest:
        raise UnreadableError(f"This has no points. {_EXAMPLE}")
    if _BOW.search(first) or _BOW.search(rest[-1]):
        raise UnreadableError('"hump" or "dip" must stand between two points.')
    points, x, bow = [], first.strip(), STRAIGHT
    for between in rest[:-1]:
        value, next_bow, next_x = _parted(between)
        points.append((x, value, bow))
        x, bow = next_x, next_bow
    return [*points, (x, rest[-1].strip(), bow)]


def _parted(between: str) -> tuple[str, int, str]:
    """What stands between two colons: one point's value, a bow, and the next point's x."""
    match _BOW.split(between):
        case [value, word, x]:
            return value.strip(), _BOWS[word.lower()], x.strip()
        case [_, _, _, *_]:
            raise UnreadableError('Only one "hump" or "dip" may stand between two points.')
    words = between.split()
    if len(words) == 1 and words[0].count(",") == 1:  # as in 0:24,6:-36
        words = words[0].split(",")
    if len(words) < 2:
        raise UnreadableError(f"Two points have run together. Put a space between them. {_EXAMPLE}")
    # The last word may be the unit of x, as in "24 kN 6 m".
    has_unit = len(words) > 2 and words[-1].isalpha() and words[-1].islower()
    cut = -2 if has_unit and words[-2][-1].isdigit() else -1
    return " ".join(words[:cut]), STRAIGHT, " ".join(words[cut:])


class _NumberReader:
    """Reads a drawing's numbers in the units of its axes."""

    def __init__(self, key: DiagramKey, decimals: Decimals, numbers: Sequence[str]) -> None:
        self._key = key
        shown = decimal_marks_shown(numbers)
        self._decimals = decimals._replace(habit=shown) if len(shown) == 1 else decimals
        self._named: Mapping[str, float] = {s.name.lower(): s.x for s in key.stations if s.name}

    def place(self, written: str) -> float:
        if written[:1].isalpha() and written.lower() in self._named:
            return self._named[written.lower()]
        return self._number(written, self._key.length_unit)

    def value(self, written: str, sheets_unit: str) -> float:
        return self._number(written, self._key.unit, sheets_unit)

    def _number(self, written: str, axis_unit: str, unit_if_bare: str = "") -> float:
        if not written:
            raise UnreadableError(f"A point lacks its x or its value. {_EXAMPLE}")
        if not (found := _NUMBER.fullmatch(written)):
            raise _not_a_number(written)
        sign, numeral, power, below, rest = found.groups()
        number = self._numeral(numeral) * float(f"{sign}1{power or ''}")
        if below:
            divisor = self._numeral(below)
            number = number / divisor if divisor else math.inf
        if typed := rest.strip() or unit_if_bare:
            wanted = parse_unit(axis_unit)
            if not (unit := fitting_unit(typed, wanted)):
                raise _not_a_number(written)
            number *= unit.size / wanted.size
        if not abs(number) < 1e15:
            raise _not_a_number(written)
        return number + 0.0 if abs(number) > 1e-15 else 0.0

    def _numeral(self, numeral: str) -> float:
        marks = list(self._decimals.possible_marks(numeral))
        if all(doubt for _, doubt in marks):
            raise UnreadableError(f"{marks[0][1]} Write {numeral} with a point, or with no comma.")
        # A diagram's 1.250 is never grouped in thousands.
        return numeral_value(numeral, "." if len(marks) > 1 else marks[0][0])


def _not_a_number(written: str) -> UnreadableError:
    # A message is shown as Markdown, so nothing that could be markup is repeated.
    safe = re.sub(r"[^\w .,/+-]|_", "?", written[:24])
    return UnreadableError(
        f'"{safe}" is not a number in the unit of its axis, nor "hump" or "dip". {_EXAMPLE}'
    )


def _left_to_right(drawing: Sequence[Vertex]) -> Drawing:
    if all(one.x >= other.x for one, other in pairwise(drawing)):
        bows = [STRAIGHT, *(vertex.bow for vertex in reversed(drawing[1:]))]
        drawing = [v._replace(bow=bow) for v, bow in zip(reversed(drawing), bows, strict=True)]
    ordered = [drawing[0]]
    for before, vertex in pairwise(drawing):
        if vertex.x < before.x:
            raise UnreadableError(
                f"The point at x = {printed(vertex.x)} comes after the one at "
                f"x = {printed(before.x)}. Give the points from left to right."
            )
        ordered.append(vertex._replace(bow=STRAIGHT) if vertex.x == before.x else vertex)
    return tuple(ordered)


def _on_the_axis(drawing: Drawing, key: DiagramKey) -> Drawing:
    slack, unit = X_ROUNDING * (key.end - key.start), parse_unit(key.length_unit)
    for x in (drawing[0].x, drawing[-1].x):
        if not key.start - slack <= x <= key.end + slack:
            raise UnreadableError(
                f"x = {printed(x)} is off the axis, which runs from {printed(key.start)} to "
                f"{unit.after(printed(key.end))}."
            )
    return drawing
