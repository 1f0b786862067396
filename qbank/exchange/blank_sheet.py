"""The empty answer sheet that goes out with a paper."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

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
