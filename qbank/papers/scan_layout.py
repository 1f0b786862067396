"""Where everything is on a scan sheet, in millimetres: the one geometry that is printed and read.

Places are measured in a frame that fits both A4 and Letter, and is centred on the page. Printed
sheets outlive a release: to move anything, add a VERSION, and keep this one for reading.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from qbank.drawing.axes import DiagramAxes
from qbank.drawing.moment_side import MomentSide
from qbank.papers.paper import Copy, Paper
from qbank.questions.key import LETTERS, Key

VERSION = 1

Role = Literal["minus", "whole", "fraction", "exponent-minus", "exponent", "option", "free"]
AnswerKind = Literal["number", "count", "choice", "multiple", "free"]


class Area(NamedTuple):
    """A rectangle on the sheet, in millimetres from the top left."""

    x: float
    y: float
    width: float
    height: float

    def moved(self, across: float, down: float) -> "Area":
        return Area(self.x + across, self.y + down, self.width, self.height)

    def grown(self, margin: float) -> "Area":
        x, y, width, height = self
        return Area(x - margin, y - margin, width + 2 * margin, height + 2 * margin)


FRAME = Area(0, 0, 210, 279)
PAGE_SIZES = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}
# Top left, top right, bottom left and bottom right: clear of a staple and a copier's margins.
CODES = tuple(Area(x, y, 15, 15) for y in (14, 251) for x in (19, 179))
ANSWERS = Area(25, 43, 174, 204)  # all that a student may write on

_LABEL_X, _LEFT, _RIGHT, _ROW_GAP = 14, 26, 197, 2
_BOX_WIDTH, _BOX_HEIGHT = 8, 10
# Each run of boxes, with where it starts and how many it has. A count has the first two.
_NUMBER: tuple[tuple[Role, int, int], ...] = (
    ("minus", _LEFT, 1),
    ("whole", 36, 5),
    ("fraction", 80, 4),
    ("exponent-minus", 121, 1),
    ("exponent", 131, 2),
)
_OPTION_SIDE, _OPTION_PITCH, _OPTIONS_IN_A_LINE = 6, 15, 8
_NOTE_X, _CORRECTION_X = 148, 168
_FORMULA_HEIGHT, _WRITING_HEIGHT = 18, 58
_BEAM_HEIGHT, _RULER_HEIGHT, _HALF_DIAGRAM = 42, 11, 20


class SheetBox(NamedTuple):
    """One printed box, and what is written in it."""

    role: Role
    area: Area
    option: str = ""  # its letter


class Legend(NamedTuple):
    """Something printed among the boxes, which stays inside its area."""

    text: str
    area: Area
    style: Literal["point", "plain", "small"] = "plain"


@dataclass(frozen=True)
class AnswerRow:
    """The room for one part's answer."""

    label: str
    kind: AnswerKind
    boxes: tuple[SheetBox, ...]
    legends: tuple[Legend, ...]
    correction: Area | None  # where a new answer is written, once the first is crossed out
    height: float
    page: int = 1
    top: float = 0
    figure: Area | None = None  # for the beam and its ruler, above a diagram's boxes

    @property
    def label_area(self) -> Area:
        return Area(_LABEL_X, self.top, 10, _BOX_HEIGHT)

    @property
    def band(self) -> Area:
        """The row, with its share of the space about it."""
        return Area(ANSWERS.x, self.top - _ROW_GAP / 2, ANSWERS.width, self.height + _ROW_GAP)

    def placed(self, page: int, top: float) -> "AnswerRow":
        return replace(
            self,
            page=page,
            top=top,
            boxes=tuple(box._replace(area=box.area.moved(0, top)) for box in self.boxes),
            legends=tuple(each._replace(area=each.area.moved(0, top)) for each in self.legends),
            correction=self.correction and self.correction.moved(0, top),
            figure=self.figure and self.figure.moved(0, top),
        )


@dataclass(frozen=True)
class ScanLayout:
    """Where every answer goes on a paper's sheet, which is the same for all its students."""

    rows: tuple[AnswerRow, ...]
    page_size: str
    decimal: str

    @property
    def pages(self) -> int:
        return self.rows[-1].page

    @property
    def origin(self) -> tuple[float, float]:
        """The frame's top left corner, from the page's."""
        width, height = PAGE_SIZES[self.page_size]
        return (width - FRAME.width) / 2, (height - FRAME.height) / 2

    def on_page(self, page: int) -> list[AnswerRow]:
        return [row for row in self.rows if row.page == page]

    def record(self) -> dict[str, Any]:
        """What ``scan/layout.json`` holds. Its places are from the corner of the page."""

        def measured(area: Area) -> dict[str, float]:
            on_page = area.moved(*self.origin)
            return {name: round(size, 2) for name, size in on_page._asdict().items()}

        def box(each: SheetBox) -> dict[str, Any]:
            letter = {"option": each.option} if each.option else {}
            return {"role": each.role, **letter, **measured(each.area)}

        parts = [
            {"label": row.label, "page": row.page, "boxes": list(map(box, row.boxes))}
            | ({"correction": measured(row.correction)} if row.correction else {})
            for row in self.rows
        ]
        return {"parts": parts}


def scan_layout(paper: Paper, copy: Copy) -> ScanLayout:
    """The sheet of a paper as it was first issued. Any student's copy gives the same one."""
    decimal = paper.rules.decimal or "."
    rows, page, top = [], 1, ANSWERS.y + _ROW_GAP / 2
    for label, key in zip(paper.labels, copy.all_keys, strict=True):
        row = _row(label, key, decimal, paper.blueprint.plot_moments)
        if top + row.height > ANSWERS.y + ANSWERS.height:
            page, top = page + 1, ANSWERS.y + _ROW_GAP / 2
        rows.append(row.placed(page, top))
        top += row.height + _ROW_GAP
    return ScanLayout(tuple(rows), paper.blueprint.page, decimal)


def _row(label: str, key: Key, decimal: str, plot_moments: MomentSide) -> AnswerRow:
    """One part's boxes. Of the key, only its type, unit and number of options are used."""
    correction = Area(_CORRECTION_X, 0, _RIGHT - _CORRECTION_X, _BOX_HEIGHT)
    if key.answer_type.has_options:
        return _options_row(label, key, correction)
    if key.diagram:
        return _diagram_row(label, key.diagram.axes(plot_moments), bool(key.diagram.member))
    if not key.answer_type.is_typed_number:
        return _free_row(label, key)
    if key.answer_type.is_whole:
        note = Legend("whole number", Area(78, 2.5, 22, 5), "small")
        return AnswerRow(label, "count", tuple(_digit_boxes(2)), (note,), correction, _BOX_HEIGHT)
    legends = [Legend(decimal, Area(76.5, 6, 3, 4.5), "point"), Legend("×10", Area(113, 4, 7.5, 5))]
    if unit := key.box_unit:
        width = min(3 + 2.2 * len(unit), _CORRECTION_X - _NOTE_X - 1)
        legends.append(Legend(unit, Area(_NOTE_X, 2, width, 6)))
    boxes = tuple(_digit_boxes(len(_NUMBER)))
    return AnswerRow(label, "number", boxes, tuple(legends), correction, _BOX_HEIGHT)


def _digit_boxes(runs: int) -> Iterator[SheetBox]:
    for role, start, count in _NUMBER[:runs]:
        for n in range(count):
            yield SheetBox(role, Area(start + n * _BOX_WIDTH, 0, _BOX_WIDTH, _BOX_HEIGHT))


def _options_row(label: str, key: Key, correction: Area) -> AnswerRow:
    boxes, legends = [], []
    for n, letter in enumerate(LETTERS[: len(key.options)]):
        line, place = divmod(n, _OPTIONS_IN_A_LINE)
        x, y = _LEFT + place * _OPTION_PITCH, 2 + line * _BOX_HEIGHT
        legends.append(Legend(letter, Area(x + 0.5, y + 1, 4, 4)))
        boxes.append(SheetBox("option", Area(x + 5, y, _OPTION_SIDE, _OPTION_SIDE), letter))
    is_multiple = key.answer_type.takes_several
    note = "all that apply" if is_multiple else "one only"
    legends.append(Legend(note, Area(_NOTE_X, 2.5, 19, 5), "small"))
    kind: AnswerKind = "multiple" if is_multiple else "choice"
    height = boxes[-1].area.y + _OPTION_SIDE + 2
    return AnswerRow(label, kind, tuple(boxes), tuple(legends), correction, height)


def _diagram_row(label: str, axes: DiagramAxes, is_of_member: bool) -> AnswerRow:
    """Two boxes, one above the other. The edge that they share is the diagram's axis."""
    width, room = _RIGHT - _LEFT, _RULER_HEIGHT if is_of_member else _BEAM_HEIGHT
    top = 4 + room + 2
    halves = [Area(_LEFT, top + n * _HALF_DIAGRAM, width, _HALF_DIAGRAM) for n in (0, 1)]
    named = f"{axes.symbol} in {axes.unit}" if axes.unit else axes.symbol
    legends = [Legend(f"{named}; {axes.hint}", Area(_LEFT, -0.5, width, 4), "small")]
    for sign, half in zip("−+" if axes.is_positive_down else "+−", halves, strict=True):
        legends.append(Legend(sign, Area(_LEFT - 5, half.y + 7.5, 3, 5)))
    boxes = tuple(SheetBox("free", half) for half in halves)
    height, figure = top + 2 * _HALF_DIAGRAM, Area(_LEFT, 4, width, room)
    return AnswerRow(label, "free", boxes, tuple(legends), None, height, figure=figure)


def _free_row(label: str, key: Key) -> AnswerRow:
    width = _RIGHT - _LEFT
    if not key.answer_type.is_symbolic:
        box = SheetBox("free", Area(_LEFT, 0, width, _WRITING_HEIGHT))
        return AnswerRow(label, "free", (box,), (), None, _WRITING_HEIGHT)
    note = Legend(f"a formula {key.box_unit}", Area(_LEFT, -0.5, 100, 4), "small")
    box = SheetBox("free", Area(_LEFT, 4, width, _FORMULA_HEIGHT))
    return AnswerRow(label, "free", (box,), (note,), None, 4 + _FORMULA_HEIGHT)
