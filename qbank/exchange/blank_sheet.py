"""The empty answer sheet that goes out with a paper."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qbank.errors import QbankError
from qbank.exchange.spreadsheets.reading import read_tables
from qbank.exchange.spreadsheets.writing import is_workbook, write_csv, write_xlsx
from qbank.people import Student


def write_blank_sheet(
    path: str | Path, students: Sequence[Student], columns: Sequence[tuple[str, str]]
) -> None:
    """A row for each student and a column for each ``(label, unit)``, as CSV or XLSX."""
    path = Path(path)
    rows = [["student_id", "name", *(label for label, _ in columns)]]
    rows += [[student.id, student.name, *[""] * len(columns)] for student in students]

    def add_hints(sheet: Any) -> None:
        for column, (label, unit) in enumerate(columns, start=2):
            if unit:
                hint = {"validate": "any", "input_title": label, "input_message": f"in {unit}"}
                sheet.data_validation(1, column, max(len(students), 1), column, hint)

    if is_workbook(path):
        write_xlsx(path, "Answers", rows, add_hints)
    else:
        write_csv(path, rows)


def is_filled_in(path: Path) -> bool:
    """Whether someone has typed into a blank sheet, or put another file in its place."""
    if not path.exists():
        return False
    try:
        tables, hidden = read_tables(path, lambda cell: cell == "student_id")
    except QbankError:
        return True
    return bool(hidden) or any(any(row[2:]) for table in tables for row in table.rows[1:])
