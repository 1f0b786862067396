"""Excel 97–2003 workbooks, through xlrd: unlike calamine, it tells an error from a blank."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from qbank.exchange.spreadsheets.table import Allowance, Date, Error, Table, number_cell


def read_xls(data: bytes) -> Iterator[Table]:
    allowance = Allowance()
    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        logfile=io.StringIO(),
    )
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        allowance.spend(sheet.nrows, sheet.ncols)
        rows = [[_cell(cell, book) for cell in row] for row in sheet.get_rows()]
        yield Table(rows, worksheet=sheet.name, hidden=bool(sheet.visibility))


def _cell(cell: Any, book: Any) -> str:
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return number_cell(cell.value, number_format and number_format.format_str)
        case xlrd.XL_CELL_DATE:
            try:
                moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            except (OverflowError, ValueError):
                return Date(cell.value)
            return Date(moment.isoformat(" ", "seconds").removesuffix(" 00:00:00"))
        case xlrd.XL_CELL_ERROR:
            return Error(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        case xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value)).upper()
    return str(cell.value).strip()
