"""Reading answer sheets: wide or long, a class to a file or a file to a student."""

import gc
import re
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from qbank.errors import QbankError
from qbank.exchange.headings import HEADER_DEPTH, IDENTIFIERS, field_of
from qbank.exchange.sheets.answers import Answer, Ledger, PaperOf, TypedName
from qbank.exchange.sheets.blank_sheet import paper_marked_on
from qbank.exchange.sheets.blocks import answer_blocks
from qbank.exchange.sheets.identity import Register, id_text
from qbank.exchange.sheets.layouts import Layout, column_notices, find_layout, with_ids_found
from qbank.exchange.sheets.lms_reports import as_answer_sheet
from qbank.exchange.sheets.part_labels import PartLabels
from qbank.exchange.sheets.qualifiers import Units
from qbank.exchange.sheets.rows import SheetRows
from qbank.exchange.spreadsheets.reading import read_tables
from qbank.exchange.spreadsheets.table import CellTable, column_name
from qbank.files import readable
from qbank.people import Student
from qbank.phrasing import some

_SYSTEM_FILE = re.compile(r"\.|~\$|__MACOSX$|thumbs\.db$|desktop\.ini$", re.IGNORECASE)
_TYPED = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_ID_FIELDS = (*IDENTIFIERS, "student")
_NOT_ANSWERS = re.compile(r"\b(marks|scores|grades|gradebook|key|solutions?)\b", re.IGNORECASE)


class SheetFile(NamedTuple):
    """The answers in one file, by student id and label, in the order of its rows."""

    path: Path
    answers: dict[str, dict[str, Answer]]
    marked_for: str = ""  # the paper that it says it was made for


@dataclass(frozen=True)
class Sheets:
    """Answers by student id and label. A student who is not in ``answers`` gave none."""

    answers: dict[str, dict[str, Answer]]
    notices: list[str]
    absent: dict[str, str] = field(default_factory=dict)  # the row that says so, by student
    unanswered: set[str] = field(default_factory=set)  # the students whose row is empty
    misnamed: dict[str, str] = field(default_factory=dict)  # the other student, by a row's source
    names: dict[str, TypedName] = field(default_factory=dict)  # by source, of the rows that stand
    files: list[SheetFile] = field(default_factory=list)
    papers_of: dict[str, PaperOf] = field(default_factory=dict)  # by student


def read_sheets(
    paths: Iterable[str | Path],
    students: Sequence[Student],
    labels: Sequence[str],
    units: Units,
    named_on_sheets: Iterable[str] = (),
    scans: Container[Path] = (),
    withdrawn: Container[str] = (),
    spares: Container[str] = (),
) -> Sheets:
    """Read files and folders in turn. A later one replaces the parts that it holds.

    ``named_on_sheets`` are the students whose names came from an earlier sheet, not the roster.
    The files in ``scans`` are passed over. ``withdrawn`` and ``spares`` are among ``students``.
    """
    reader = _Reader(
        Register(students, named_on_sheets, withdrawn, spares), PartLabels(labels), units
    )
    total = Ledger([])
    with _collector_paused():
        for path in map(Path, paths):
            ledger = Ledger(total.notices)
            if path.is_dir():
                reader.read_folder(path, ledger, scans)
            elif path not in scans:
                reader.read_file(path, ledger, [path.stem])
            total.take(ledger)
    answers, absent = total.answers, {}
    for student, source in total.absent.items():
        if student not in answers:
            absent[student] = source
        elif source not in (sources := _sources(answers[student])):
            total.notices.append(
                f"{source}: {student} is marked absent, but the answers in {sources[0]} stand"
            )
    names = {
        source: typed
        for source, typed in total.names.items()
        if typed.student not in answers or source in _sources(answers[typed.student])
    }
    unanswered = total.unanswered - answers.keys() - absent.keys()
    return Sheets(
        answers,
        total.notices,
        absent,
        unanswered,
        total.misnamed,
        names,
        reader.files,
        total.papers_of,
    )


def scans_among(paths: Iterable[str | Path]) -> list[Path]:
    """The PDFs and pictures among these files and in these folders."""
    found = []
    for path in map(Path, paths):
        files = _files_in(path) if path.is_dir() else [path]
        if others := [each for each in files if each.suffix.lower() not in _TYPED]:
            from qbank.exchange.scans.scan_files import is_scan, natural_order  # slow to import

            scans = (each for each in others if each.is_file() and is_scan(each))
            found += sorted(scans, key=natural_order)
    return found


def _files_in(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.rglob("*")):
        if not (path.is_dir() or any(map(_SYSTEM_FILE.match, path.relative_to(folder).parts))):
            yield path


def _sources(answers: dict[str, Answer]) -> list[str]:
    return [answer.source for answer in answers.values()]


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A million answers hold no cycles, but looking for some takes longer than reading them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@dataclass(frozen=True)
class _Reader:
    register: Register
    labels: PartLabels
    units: Units
    files: list[SheetFile] = field(default_factory=list)

    def read_folder(self, folder: Path, ledger: Ledger, scans: Container[Path]) -> None:
        """One student's unreadable file is reported, and does not hold up the class."""
        problems, has_scans = [], False
        for path in _files_in(folder):
            names = path.relative_to(folder).parts
            if path in scans:
                has_scans = True
                continue
            try:
                if not path.is_file():
                    raise QbankError("this is not an ordinary file (replace it)", str(path))
                self.read_file(path, ledger, [path.stem, *reversed(names[:-1])])
            except QbankError as error:
                problems.append(f"{error}")
                ledger.notices.append(readable(f"{error}; the file is not imported"))
        if ledger.is_empty and not has_scans:
            cause = problems[0] if problems else "it holds no files"
            raise QbankError(f"no answer sheet in this folder could be read: {cause}", str(folder))

    def read_file(self, path: Path, into: Ledger, names: list[str]) -> None:
        """Add all of a file to ``into``, or none. ``names`` may say whose sheet it is."""
        tables, notices = read_tables(path, self._is_heading)
        names = list(map(readable, names))
        ledger = Ledger(notices, attempts=into.attempts)
        layouts = []
        for table in tables:
            if _NOT_ANSWERS.search(table.worksheet) and not all(
                _NOT_ANSWERS.search(each.worksheet) for each in tables
            ):
                notices.append(f"{table.place}: not read, as its name says it is not answers")
                continue
            for block in answer_blocks(as_answer_sheet(table, self.labels, notices), self.labels):
                if layout := find_layout(block, self.labels):
                    layouts.append((block, self._with_ids(block, layout, notices)))
                else:
                    notices.append(f"{block.place}: not read, as no row has the headings of parts")
        if not layouts:
            raise QbankError(
                f"no header row names a part of this paper (head the columns student_id, "
                f"{some(self.labels.labels, 4)}; or student_id, part, answer)",
                str(path),
            )
        about_columns: list[str] = []
        for table, layout in layouts:
            about_columns += column_notices(table, layout, self.labels)
            try:
                owner = None if layout.names_students else self._owner(table, layout, names)
            except QbankError as error:
                if len(layouts) == 1:
                    raise
                notices.append(f"{error}; the sheet is not imported")
            else:
                rows = SheetRows(table, layout, self.register, ledger, owner)
                rows.read(self.labels, self.units)
                if owner and "paper_of" not in layout.fields.columns:
                    for index, cell in _stated(table.rows, ("paper_of",)):
                        rows.note_paper(owner, cell, table.at(index))
        if ledger.is_empty:
            cause = "; ".join(notices[-3:]) or "there are no rows under the header"
            raise QbankError(f"no answers to import: {cause}", str(path))
        into.notices += about_columns + notices
        as_read = {student: dict(answers) for student, answers in ledger.answers.items()}
        self.files.append(SheetFile(path, as_read, paper_marked_on(path)))
        into.take(ledger)

    def _is_heading(self, cell: str) -> bool:
        return bool(field_of(cell)) or (not cell[:1].isdigit() and bool(self.labels.find(cell)))

    def _with_ids(self, table: CellTable, layout: Layout, notices: list[str]) -> Layout:
        if not layout.names_students:
            layout = with_ids_found(table, layout, self.register.ids)
            for _, column in layout.fields.identifiers:
                notices.append(f"{table.place}: column {column_name(column)} is taken as the ids")
        return layout

    def _owner(self, table: CellTable, layout: Layout, names: list[str]) -> str:
        """Whose sheet this is, from a line such as "Student ID: 007" or else from its name."""
        if layout.parts and sum(map(any, table.rows[layout.start :])) > 1:
            message = 'several rows, but no column of ids (head one "student_id")'
            raise QbankError(message, table.place)
        named = next(filter(None, map(self._mentioned, [table.worksheet, *names])), [])
        for index, cell in _stated(table.rows[: layout.start + HEADER_DEPTH], _ID_FIELDS):
            stated = self.register.candidates(cell)
            if len(stated) != 1:
                raise QbankError(self.register.unknown(id_text(cell), stated), table.at(index))
            if len(named) == 1 and named != stated:
                message = f"the sheet says {stated[0]} but its name says {named[0]}"
                raise QbankError(f"{message} (correct the one that is wrong)", table.at(index))
            return stated[0]
        if len(named) != 1:
            raise QbankError(
                'no "student_id" column, and the file is not named after one student: '
                + self.register.unknown(names[0], named),
                table.place,
            )
        return named[0]

    def _mentioned(self, name: str) -> list[str]:
        """The students in a name such as ``quiz1_21CE-007 (2)``, by its longest runs of words."""
        name = re.sub(r" ?\([0-9]\)$|^(Sheet|Tabelle|Feuille?|Hoja) ?[0-9]+$", "", name)
        words = list(re.finditer(r"[^\s_,.()\[\]-]+", name))[:20]
        found: dict[str, None] = {}
        taken: set[int] = set()
        for length in range(len(words), 0, -1):
            for first in range(len(words) - length + 1):
                run = range(first, first + length)
                text = name[words[first].start() : words[run[-1]].end()]
                students = self.register.candidates(text) if taken.isdisjoint(run) else []
                # Among other words, the 1 of "quiz 1" is not student 001.
                if students and (len(run) == len(words) or not text.isdigit() or text in students):
                    found |= dict.fromkeys(students)
                    taken.update(run)
        return list(found)


def _stated(rows: list[list[str]], fields: Container[str]) -> Iterator[tuple[int, str]]:
    """The value in each line such as ``Student ID: 007``, in one cell or two, with its row's index.

    Only the lines that are headed by one of ``fields`` count.
    """
    for index, row in enumerate(rows):
        cells = list(filter(None, row))[:20]
        for cell, following in zip(cells, [*cells[1:], ""], strict=False):
            heading, _, value = cell.partition(":")
            if field_of(heading) in fields and (value := value.strip() or following):
                yield index, value
