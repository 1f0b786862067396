"""Reading a class list: our own, a registry's, or an export from Moodle, Canvas or Classroom."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from qbank.errors import QbankError
from qbank.exchange.headings import HEADER_DEPTH, Fields, field_of, key_of
from qbank.exchange.identity import id_text, unescaped
from qbank.exchange.spreadsheets.reading import read_tables
from qbank.exchange.spreadsheets.table import Date, Error, Number, Table
from qbank.people import Student
from qbank.phrasing import quoted, some

_ROUNDED = re.compile(r"[0-9]([.,][0-9]+)?E\+[0-9]+", re.IGNORECASE)
_SUMMARY = re.compile(r"(grand |class |overall )?(totals?|average|mean|count)\b|# ", re.IGNORECASE)
_CONTROL = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f\u200b]")
_NO_ID_COLUMN = 'no column of student ids (head one "student_id", and the names "name")'


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    notices: list[str]


def read_roster(path: str | Path) -> Roster:
    """The students in the order of the file, with a notice for each row that was left out."""
    tables, notices = read_tables(Path(path), lambda cell: field_of(cell) is not None)
    headed = [(table, _header_row(table)) for table in tables]
    if all(start is None for _, start in headed):
        raise QbankError(_NO_ID_COLUMN, str(path))
    students: dict[str, Student] = {}
    for table, start in headed:
        if start is None:
            notices.append(f"{table.place}: not read, because it has no column of student ids")
            continue
        again = []
        for index, student in _without_duplicates(table, list(_students(table, start, notices))):
            first = students.setdefault(student.id, student)
            if first is student:
                continue
            if student.name not in ("", first.name):
                raise QbankError(
                    f"the id {quoted(student.id)} belongs to {quoted(first.name)} on an earlier "
                    "sheet (give each student an id of their own)",
                    table.at(index),
                )
            again.append(student.id)
        if again:
            notices.append(f"{table.place}: already listed on an earlier sheet: {some(again)}")
    if not students:
        raise QbankError("no students under the header row (add a row for each)", str(path))
    return Roster(list(students.values()), notices)


def _header_row(table: Table) -> int | None:
    """The first row, of those with an id column, that has the most headings."""
    full = islice((index for index, row in enumerate(table.rows) if any(row)), HEADER_DEPTH)
    fields = {index: Fields(table.rows[index]) for index in full}
    headers = [index for index in fields if fields[index].identifiers]
    return max(headers, key=lambda index: len(fields[index].columns), default=None)


def _students(table: Table, start: int, notices: list[str]) -> Iterator[tuple[int, Student]]:
    header = table.rows[start]
    fields = Fields(header)
    if not fields.names:
        notices.append(f'{table.at(start)}: no column of names (head one "name" to print them)')
    main = next(
        (
            column
            for _, column in fields.identifiers
            if any(any(row[column : column + 1]) for row in table.rows[start + 1 :])
        ),
        0,
    )
    for index, cells in enumerate(table.rows[start + 1 :], start + 1):
        if not any(cells) or cells == header:
            continue
        row = _aligned(table, index, fields)
        ids = {column: id_text(row[column]) for _, column in fields.identifiers if row[column]}
        name = _tidy(fields.name_in(row))
        column = next((column for column in ids if ids[column]), None)
        if fields.from_canvas and name == "Points Possible":
            continue
        if fields.from_canvas and name in ("Student, Test", "Test Student"):
            notices.append(f"{table.at(index)}: left out, as it is Canvas's test student")
        elif column is None or _is_footer(row, ids[column], name):
            text = quoted(" ".join(filter(None, row)))
            notices.append(f"{table.at(index)}: left out, as it has no student id: {text}")
        else:
            _check_intact(row[column], table.at(index))
            if column != main:
                missing = f"no {quoted(header[main])}"
                notices.append(f"{table.at(index)}: {missing}, so the id is {quoted(ids[column])}")
            yield index, Student(ids[column], name, _aliases(row, ids, fields))


def _aligned(table: Table, index: int, fields: Fields) -> list[str]:
    """A row with a cell for each heading. An unquoted "Okoro, Ada" is put together again."""
    row, width = table.rows[index], len(fields.header)
    if table.separator:
        row = list(map(unescaped, row))
    if table.separator == "," and any(row[width:]):
        end = fields.names[0] + len(row) - width + 1 if len(fields.names) == 1 else 0
        pieces = row[fields.names[0] : end] if end else []
        if pieces and not re.search(r"[0-9@]", "".join(pieces)):
            row[fields.names[0] : end] = [", ".join(filter(None, pieces))]
        elif any(column > min(fields.names, default=width) for _, column in fields.identifiers):
            message = "more cells than headings (put quotation marks round any cell with a comma)"
            raise QbankError(message, table.at(index))
    return row + [""] * (width - len(row))


def _tidy(name: str) -> str:
    """A name on one line, with its accents composed as fonts expect them."""
    return unicodedata.normalize("NFC", " ".join(_CONTROL.sub("", name).split()))


def _is_footer(row: list[str], student_id: str, name: str) -> bool:
    """A rule, a total, a comment, or a line of prose such as "Printed on 4 March"."""
    if not any(map(str.isalnum, student_id)):
        return True
    if _SUMMARY.match(student_id) and not any(map(str.isalpha, name)):
        return True
    alone = len(row) > 1 and sum(map(bool, row)) == 1
    return alone and (student_id.startswith("#") or bool(re.search(r"[a-z]{2}:? ", student_id)))


def _check_intact(cell: str, place: str) -> None:
    too_long = isinstance(cell, Number) and abs(float(cell)) >= 1e15
    if too_long or isinstance(cell, Date | Error) or _ROUNDED.fullmatch(cell):
        raise QbankError(
            f"the spreadsheet has turned this id into {quoted(cell)} "
            "(format the column as text, and enter the ids again)",
            place,
        )


def _aliases(row: list[str], ids: dict[int, str], fields: Fields) -> dict[str, str]:
    aliases: dict[str, str] = {}
    for number, (field, column) in enumerate(fields.identifiers):
        if not ids.get(column) or (number == 0 and field in ("student_id", "id")):
            continue
        # A second register's number goes under its own heading, so that a sheet can use it too.
        name = key_of(fields.header[column]) if field == "student_id" else field
        aliases.setdefault(name, ids[column])
    if (section := fields.first("section")) is not None and row[section]:
        aliases["section"] = id_text(row[section])
    return aliases


def _without_duplicates(
    table: Table, students: list[tuple[int, Student]]
) -> list[tuple[int, Student]]:
    rows: dict[str, list[int]] = {}
    for index, student in students:
        rows.setdefault(student.id, []).append(index + 1)
    repeated = [
        f"{quoted(each)} is in rows {some(numbers)}"
        for each, numbers in rows.items()
        if len(numbers) > 1
    ]
    if repeated:
        cure = "give each student one row and an id of their own"
        raise QbankError(f"duplicate ids: {some(repeated, 10)} ({cure})", table.place)
    return students
