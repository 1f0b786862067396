"""Reading a class list: our own, a registry's, or an export from Moodle, Canvas or Classroom."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from qbank.errors import QbankError
from qbank.exchange.headings import Fields, field_of, key_of
from qbank.exchange.rosters.blocks import RosterBlock, roster_blocks
from qbank.exchange.rosters.columns import alias_columns, doubtful_standings, looks_like_an_id
from qbank.exchange.rosters.extra_time import extra_time_columns, extra_time_in
from qbank.exchange.sheets.identity import id_text, unescaped
from qbank.exchange.spreadsheets.reading import read_tables
from qbank.exchange.spreadsheets.table import (
    CellTable,
    DateCell,
    ErrorCell,
    NumberCell,
    Struck,
    column_name,
)
from qbank.people import Student
from qbank.phrasing import quoted, some

_ROUNDED = re.compile(r"[0-9]([.,][0-9]+)?E\+[0-9]+", re.IGNORECASE)
_SUMMARY = re.compile(r"(grand |class |overall )?(totals?|average|mean|count)\b|# ", re.IGNORECASE)
_CONTROL = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f\u200b]")
# The keys of what Canvas writes in place of a name, in English, French, German and Spanish.
_POINTS_POSSIBLE = ("pointspossible", "pointspossibles", "moglichepunkte", "puntosposibles")
_TEST_STUDENT = re.compile(
    "studenttest|teststudent|(etudiant|eleve)(de)?test|test(etudiant|eleve)|testteilnehmer"
    "|estudiantedeprueba|pruebaestudiantede"
)
_BRIGHTSPACE = re.compile("orgdefinedid|defini.*organi|organi.*defini|endofline|findeli|zeilenende")
_TOO_MANY_CELLS = "more cells than headings (put quotation marks round any cell with a comma)"
_NO_ID_COLUMN = 'no column of student ids (head one "student_id", and the names "name")'


@dataclass(frozen=True)
class Roster:
    """The students of a class list, and notices about how it was read."""

    students: list[Student]
    notices: list[str]


class _Entry(NamedTuple):
    """A student's row."""

    row_index: int
    student: Student
    set_aside: str = ""  # "hidden" or "struck out"
    doubt: str = ""  # such as "Status: Withdrawn"


def read_roster(path: str | Path) -> Roster:
    """The students in the order of the file, with a notice for each row that was left out."""
    tables, notices = read_tables(Path(path), lambda cell: field_of(cell) is not None)
    headed = [(table, list(roster_blocks(table))) for table in tables]
    if not any(blocks for _, blocks in headed):
        raise QbankError(_NO_ID_COLUMN, str(path))
    students: dict[str, Student] = {}
    for table, blocks in headed:
        if not blocks:
            notices.append(f"{table.place}: not read, because it has no column of student ids")
            continue
        again = []
        entries = [entry for block in blocks for entry in _entries(table, block, notices)]
        entries = _without_duplicates(table, entries, notices)
        notices += _doubts(table, entries)
        for index, student, *_ in entries:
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


def _entries(table: CellTable, block: RosterBlock, notices: list[str]) -> Iterator[_Entry]:
    fields = block.fields
    found = list(_student_rows(table, block, notices))
    if found and not fields.names:
        place = table.at(block.header_row)
        notices.append(f'{place}: no column of names (head one "name" to print them)')
    rows = [row for _, row, _ in found]
    main_ids = [next(iter(ids.values())) for _, _, ids in found]
    extra_columns = extra_time_columns(fields)
    others = [at for at in alias_columns(fields, rows, main_ids) if at not in extra_columns]
    doubts = doubtful_standings(fields, rows)
    for at, (index, row, ids) in enumerate(found):
        aliases = _aliases(row, ids, fields)
        for column in others:
            if row[column]:
                aliases.setdefault(key_of(fields.header[column]), id_text(row[column]))
        for column in extra_columns:
            extra = extra_time_in(row[column], fields.header[column])
            if extra:
                aliases.setdefault("extra_time", str(extra))
            elif extra is None:
                notices.append(
                    f"{table.at(index)}: {main_ids[at]} is given no extra time, because "
                    f"{quoted(row[column])} is not clear (write it like 25% or 15 min)"
                )
        set_aside = ""
        if index in table.hidden_rows or table.hidden_columns.issuperset([*ids, *fields.names]):
            set_aside = "hidden"
        elif any(isinstance(row[column], Struck) for column in (next(iter(ids)), *fields.names)):
            set_aside = "struck out"
        student = Student(main_ids[at], _tidy(fields.name_in(row)), aliases)
        yield _Entry(index, student, set_aside, doubts.get(at, ""))
    notices += _unheaded_ids(table, block, rows)


def _student_rows(
    table: CellTable, block: RosterBlock, notices: list[str]
) -> Iterator[tuple[int, list[str], dict[int, str]]]:
    """The index and cells of each student's row, and its ids by column, the surest first."""
    fields, header = block.fields, block.fields.header
    rows = {index: _cells(table, index, block) for index in block.rows if any(table.rows[index])}
    filled = (at for _, at in fields.identifiers if any(row[at] for row in rows.values()))
    main = next(filled, 0)
    # Brightspace puts # before each id, to keep a spreadsheet from changing it.
    has_marks = any(_BRIGHTSPACE.search(key_of(heading)) for heading in header)
    earlier_name = ""
    for index, row in rows.items():
        if not any(row) or (row[main] and row[main] == header[main]):
            continue
        texts = {at: id_text(row[at]) for _, at in fields.identifiers}
        if has_marks:
            texts = {at: text.removeprefix("#") for at, text in texts.items()}
        ids = {at: text for at, text in texts.items() if text}
        name = _tidy(fields.name_in(row))
        column = next(iter(ids), None)
        if (index, column) in table.merged_from_above and name in ("", earlier_name):
            continue
        earlier_name = name
        if fields.from_canvas and key_of(name) in _POINTS_POSSIBLE:
            continue
        if fields.from_canvas and _TEST_STUDENT.fullmatch(key_of(name)):
            notices.append(f"{table.at(index)}: left out, as it is Canvas's test student")
        elif column is None or _is_footer(row, ids[column], name):
            text = quoted(" ".join(filter(None, row)))
            notices.append(f"{table.at(index)}: left out, as it has no student id: {text}")
        else:
            _check_intact(row[column], table.at(index))
            if column != main:
                missing = f"no {quoted(header[main])}"
                notices.append(f"{table.at(index)}: {missing}, so the id is {quoted(ids[column])}")
            yield index, row, ids


def _cells(table: CellTable, index: int, block: RosterBlock) -> list[str]:
    """A row, with the cells of any other list beside this one emptied."""
    row = _aligned(table, index, block.fields, block.has_neighbours)
    if not block.has_neighbours:
        return row
    is_last = block.columns.stop == len(block.fields.header)
    end = len(row) if is_last else block.columns.stop
    return [cell if block.columns.start <= at < end else "" for at, cell in enumerate(row)]


def _unheaded_ids(table: CellTable, block: RosterBlock, rows: list[list[str]]) -> Iterator[str]:
    """A notice of any columns that have no heading, but seem to hold ids.

    A second list that has no headings of its own cannot be told from remarks.
    """
    header = block.fields.header
    columns = {
        at
        for row in rows
        for at, cell in enumerate(row)
        if cell and not any(header[at : at + 1]) and looks_like_an_id(cell)
        if len(cell) > 2 or (at > block.fields.identifiers[0][1] and any(row[at + 1 : at + 2]))
    }
    if columns:
        yield (
            f"{table.at(block.header_row)}: columns with no heading are not read: "
            f"{some([column_name(at) for at in sorted(columns)])} "
            "(if they list more students, give them the same headings)"
        )


def _doubts(table: CellTable, entries: list[_Entry]) -> Iterator[str]:
    """Name those who may not be sitting. A spare paper does less harm than a missing one."""
    groups: dict[str, list[str]] = {}
    for _, student, set_aside, doubt in entries:
        if doubt or set_aside:
            reason = quoted(doubt) if doubt else set_aside
            groups.setdefault(reason, []).append(f"{student.id} {student.name}".strip())
    for reason, people in groups.items():
        yield (
            f"{table.place}: {reason}, but given a paper: {some(people, 200)} "
            "(delete the row of anyone who is not sitting)"
        )


def _aligned(table: CellTable, index: int, fields: Fields, has_neighbours: bool) -> list[str]:
    """A row with a cell for each heading. An unquoted "Okoro, Ada" is put together again."""
    row, width = table.rows[index], len(fields.header)
    if table.separator:
        row = list(map(unescaped, row))
    if table.separator == "," and any(row[width:]):
        if has_neighbours:
            raise QbankError(_TOO_MANY_CELLS, table.at(index))
        end = fields.names[0] + len(row) - width + 1 if len(fields.names) == 1 else 0
        pieces = row[fields.names[0] : end] if end else []
        if pieces and not re.search(r"[0-9@]", "".join(pieces)):
            row[fields.names[0] : end] = [", ".join(filter(None, pieces))]
        elif any(column > min(fields.names, default=width) for _, column in fields.identifiers):
            raise QbankError(_TOO_MANY_CELLS, table.at(index))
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
    too_long = isinstance(cell, NumberCell) and re.fullmatch(r"-?[1-9][0-9]{15}|.*e\+[0-9]+", cell)
    if too_long or isinstance(cell, DateCell | ErrorCell) or _ROUNDED.fullmatch(cell):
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
    table: CellTable, entries: list[_Entry], notices: list[str]
) -> list[_Entry]:
    """A hidden or struck-out row gives way to another of the same id. Other repeats are refused."""
    standing = {entry.student.id for entry in entries if not entry.set_aside}
    kept = []
    rows: dict[str, list[int]] = {}
    for entry in entries:
        if entry.set_aside and entry.student.id in standing:
            notices.append(
                f"{table.at(entry.row_index)}: left out, as it is {entry.set_aside}, "
                f"and another row has the id {quoted(entry.student.id)}"
            )
        else:
            kept.append(entry)
            rows.setdefault(entry.student.id, []).append(entry.row_index + 1)
    repeated = [
        f"{quoted(each)} is in rows {some(numbers)}"
        for each, numbers in rows.items()
        if len(numbers) > 1
    ]
    if repeated:
        cure = "give each student one row and an id of their own"
        raise QbankError(f"duplicate ids: {some(repeated, 10)} ({cure})", table.place)
    return kept
