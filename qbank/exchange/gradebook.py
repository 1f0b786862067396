"""A class's marks as a spreadsheet, or as a file that Moodle or Canvas imports."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from pathlib import Path

from qbank.errors import QbankError, unknown
from qbank.exchange.headings import field_of
from qbank.exchange.sheets.layouts import find_layout
from qbank.exchange.sheets.part_labels import PartLabels
from qbank.exchange.spreadsheets.reading import read_tables
from qbank.exchange.spreadsheets.writing import (
    FORMULA_START,
    Row,
    is_workbook,
    write_csv,
    write_xlsx,
)
from qbank.files import check_replaceable
from qbank.numerals import marks_text
from qbank.people import Student
from qbank.phrasing import listed, some

_MOODLE_FIELDS = {"id_number": "ID number", "username": "Username", "email": "Email address"}
# Canvas takes such a heading for one of its own totals: it ignores the column, or worse, makes it
# the students' grades for the whole course.
_CANVAS_TOTAL = re.compile(r"(Current|Final|Override) (Score|Points|Grade|Status)")
_CANVAS_COLUMNS = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]


@dataclass(frozen=True)
class GradebookRow:
    """One student's marks. ``scores`` and ``total`` are None for an absent student."""

    student: Student
    scores: Sequence[Fraction] | None
    total: Fraction | None
    to_review: int = 0
    not_counted: Sequence[str] = ()  # questions that were answered, and are not in the total


@dataclass(frozen=True)
class Gradebook:
    """A class's marks: a column for each part, and a row for each student."""

    title: str
    labels: Sequence[str]
    out_of: Sequence[Fraction]
    rows: Sequence[GradebookRow]
    total_out_of: Fraction | None = None  # if optional or bonus questions make it less than the sum

    @property
    def maximum(self) -> Fraction:
        return sum(self.out_of, Fraction(0)) if self.total_out_of is None else self.total_out_of


def write_gradebook(path: str | Path, book: Gradebook, to: str | None = None) -> list[str]:
    """Write ``book`` as CSV or XLSX, or for the LMS ``to``. Returns what the user should know."""
    path = Path(path)
    if _is_answer_sheet(path, PartLabels(book.labels)):
        raise QbankError(
            "this is an answer sheet, which would be lost (name a new file)", str(path)
        )
    check_replaceable(path, "a gradebook as qbank wrote it", _is_gradebook)
    if to is None:
        if is_workbook(path):
            rows = _plain(book)
            area = (0, 0, len(rows) - 1, len(rows[0]) - 1)
            write_xlsx(path, "Marks", rows, lambda sheet: sheet.autofilter(*area), book.title)
        else:
            write_csv(path, _plain(book))
        return []
    if to not in _LMS_LAYOUTS:
        raise unknown("gradebook format", to, _LMS_LAYOUTS)
    if path.suffix.lower() != ".csv":
        raise QbankError(f"a {to.title()} gradebook is a CSV file (end it in .csv)", str(path))
    present = [row for row in book.rows if row.total is not None]
    rows, notices = _LMS_LAYOUTS[to](book, present)
    write_csv(path, rows)
    if absent := [row.student.id for row in book.rows if row.total is None]:
        notices.append(
            f"absent, and left out so that any mark they have in {to.title()} stays: {some(absent)}"
        )
    if waiting := [row.student.id for row in book.rows if row.to_review]:
        notices.append(f"answers still to review earn nothing in this file: {some(waiting)}")
    return notices


def _is_answer_sheet(path: Path, labels: PartLabels) -> bool:
    """Whether the file is an answer sheet for these parts.

    An earlier gradebook heads its columns with the parts too, but has ``out_of`` as well.
    """
    try:
        tables, _ = read_tables(path, lambda cell: bool(field_of(cell)))
        layouts = [find_layout(table, labels) for table in tables]
    except QbankError:
        return False
    return any(layout and "out_of" not in layout.fields.header for layout in layouts)


def _is_gradebook(path: Path) -> bool:
    """Whether a file has the sheet and the columns of one of these layouts, and no more."""
    tables, _ = read_tables(path, lambda cell: bool(field_of(cell)))
    if len(tables) != 1 or not tables[0].rows:
        return False
    header, *rows = (list(row) for row in tables[0].rows)
    if header[:2] == ["student_id", "name"]:
        parts = all(re.fullmatch(r"Q\d+[a-z]", heading) for heading in header[2:-3])
        return parts and header[-3:] == ["score", "out_of", "status"]
    marks = all(re.fullmatch(r"[-\d.]*", row[-1]) for row in rows if len(row) == len(header))
    return marks and header[:-1] in (_CANVAS_COLUMNS, *([each] for each in _MOODLE_FIELDS.values()))


def _mark(value: Fraction | None) -> Decimal | str:
    return "" if value is None else _decimal(value.numerator, value.denominator)


@lru_cache(maxsize=4096)
def _decimal(numerator: int, denominator: int) -> Decimal:
    """A mark as the decimal that is written in the gradebook.

    A large class has few distinct marks, and two ints hash far faster than a Fraction.
    """
    return Decimal(marks_text(Fraction(numerator, denominator)))


def _status(row: GradebookRow) -> str:
    if row.total is None:
        return "absent"
    remarks = [f"{row.to_review} to review"] if row.to_review else []
    if row.not_counted:
        remarks.append(f"{listed(row.not_counted)} not counted")
    return "; ".join(remarks)


def _plain(book: Gradebook) -> list[Row]:
    maximum = _mark(book.maximum)
    rows: list[Row] = [["student_id", "name", *book.labels, "score", "out_of", "status"]]
    for row in book.rows:
        scores = [""] * len(book.labels) if row.scores is None else map(_mark, row.scores)
        student = row.student
        rows.append([student.id, student.name, *scores, _mark(row.total), maximum, _status(row)])
    return rows


def _moodle(book: Gradebook, present: list[GradebookRow]) -> tuple[list[Row], list[str]]:
    """The rows of a gradebook for Moodle, and notices for the user.

    One unknown student or one mark out of range aborts Moodle's import, so none is written.
    """
    # An absent student may share a key with one who is present, so the whole class is looked at.
    field, keys = _moodle_keys([row.student for row in book.rows])
    key_of = {row.student.id: key for row, key in zip(book.rows, keys, strict=True)}
    notices = [f'in Moodle, map the column "{field}" to the user field of that name']
    rows: list[Row] = [[field, book.title]]
    unmatched, negative, over = [], [], []
    for row in present:
        key = key_of[row.student.id]
        if not key or FORMULA_START.match(key):
            unmatched.append(row.student.id)
        elif row.total is not None and row.total < 0:
            negative.append(row.student.id)
            rows.append([key, Decimal(0)])
        elif row.total is not None and row.total > book.maximum:
            over.append(row.student.id)
            rows.append([key, _mark(book.maximum)])
        else:
            rows.append([key, _mark(row.total)])
    if unmatched:
        notices.append(
            f"left out, since Moodle could not match them by {field} (enter their marks by hand): "
            + some(unmatched)
        )
    if negative:
        notices.append(f"Moodle refuses a negative total, so 0 is written for {some(negative)}")
    if over:
        notices.append(
            f"Moodle refuses a total over the maximum, so {_mark(book.maximum)} is written for "
            f"{some(over)}, whose bonus marks take them past it"
        )
    notices.append(f"set the grade item's maximum to {_mark(book.maximum)} before you import")
    return rows, notices


def _moodle_keys(students: list[Student]) -> tuple[str, list[str]]:
    """The user field that identifies the most students, and each one's value or a blank."""
    fields = {
        heading: _unique([student.aliases.get(alias, "") for student in students])
        for alias, heading in _MOODLE_FIELDS.items()
    }
    ids = [student.id for student in students]
    if not any(fields["ID number"]) and not any(map(all, fields.values())):
        # The roster did not come from Moodle, so its own ids are the best hope.
        return "Email address" if all("@" in each for each in ids) else "ID number", ids
    return max(fields.items(), key=lambda field: sum(map(bool, field[1])))


def _unique(values: list[str]) -> list[str]:
    """``values``, with a blank for any that two students share."""
    counts = Counter(value.lower() for value in values)
    return [value if counts[value.lower()] == 1 else "" for value in values]


def _canvas(book: Gradebook, present: list[GradebookRow]) -> tuple[list[Row], list[str]]:
    """The rows of a gradebook for Canvas, and notices for the user.

    Canvas wants these columns in this order, and only its own number under ID.
    """
    title = _CANVAS_TOTAL.sub(r"\1-\2", book.title)
    title = re.sub(r"\((\d+)\)", r"[\1]", title)  # "(2026)" would name assignment 2026
    if title in _CANVAS_COLUMNS:  # it would read the marks from the first column of that name
        title += " marks"
    notices = []
    if title != book.title:
        notices.append(f'Canvas would misread the title, so the column is headed "{title}"')
    rows: list[Row] = [
        [*_CANVAS_COLUMNS, title],
        ["Points Possible", "", "", "", "", _mark(book.maximum)],
    ]
    guessed = []
    for row in present:
        student = row.student
        ids = [student.aliases.get(alias, "") for alias in ("canvas_id", "sis_id", "username")]
        if not (ids[0] or ids[1]):
            guessed.append(student.id)
            ids[1:] = student.id, ids[2] or student.aliases.get("email", "")
        rows.append([student.name, *ids, student.aliases.get("section", ""), _mark(row.total)])
    if guessed:
        notices.append(
            "the roster gave no Canvas id for these students, so Canvas will match them only if "
            f"it knows their student id, login or exact name: {some(guessed)}"
        )
    return rows, notices


_LMS_LAYOUTS: dict[str, Callable[[Gradebook, list[GradebookRow]], tuple[list[Row], list[str]]]] = {
    "moodle": _moodle,
    "canvas": _canvas,
}
