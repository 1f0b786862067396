"""Rows out to CSV or XLSX, with text kept as text."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

from qbank.errors import QbankError
from qbank.files import write_bytes

Row = Sequence[str | Decimal]

# A spreadsheet runs a CSV cell that starts like a formula. Apostrophes before one count too,
# so that the reader can always take exactly one off again.
FORMULA_START = re.compile(r"'*\s*[=+\-@]")
_CONTROL = re.compile(r"[\x00-\x1f]")


def is_workbook(path: Path) -> bool:
    """Whether ``path`` asks for XLSX rather than CSV."""
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise QbankError("cannot tell which format to write (end it in .csv or .xlsx)", str(path))
    return path.suffix.lower() == ".xlsx"


def write_csv(path: Path, rows: Iterable[Row]) -> None:
    """Write the rows as CSV.

    It is UTF-8 with a byte-order mark, without which Excel garbles names.
    """
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in rows)
    write_bytes(path, text.getvalue().encode("utf-8-sig", "replace"))


def _inert(cell: str | Decimal) -> str:
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    cell = _CONTROL.sub(" ", cell)
    return f"'{cell}" if FORMULA_START.match(cell) else cell


def write_xlsx(
    path: Path,
    sheet_name: str,
    rows: Sequence[Row],
    finish: Callable[[Any], None],
    title: str = "",
    other_sheets: Mapping[str, Sequence[Row]] | None = None,
) -> None:
    """Write a worksheet, headed by ``rows[0]``, with the id and name columns always in view.

    Any ``other_sheets`` follow it, each under its name.
    """
    import xlsxwriter

    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        # A fixed date makes the same rows give the same bytes.
        book.set_properties({"title": title, "created": datetime(2000, 1, 1)})
        sheet = _add_sheet(book, sheet_name, rows)
        sheet.freeze_panes(1, 2)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        finish(sheet)
        for name, other_rows in (other_sheets or {}).items():
            _add_sheet(book, name, other_rows)
    write_bytes(path, data.getvalue())


def _add_sheet(book: Any, sheet_name: str, rows: Sequence[Row]) -> Any:
    sheet = book.add_worksheet(sheet_name)
    text = book.add_format({"num_format": "@"})
    heading = book.add_format({"num_format": "@", "bold": True, "bottom": 1})
    for column, cells in enumerate(zip(*rows, strict=True)):
        width = max(len(str(cell)) for cell in cells) + 2
        numeric = any(isinstance(cell, Decimal) for cell in cells)
        sheet.set_column(column, column, min(max(width, 11), 40), None if numeric else text)
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            if isinstance(cell, Decimal):
                sheet.write_number(number, column, float(cell))
            elif cell:
                _write_text(sheet, number, column, cell, text if number else heading)
    return sheet


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would copy such a string into the file as raw XML.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)
