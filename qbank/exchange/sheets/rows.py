"""The rows of one table, turned into answers."""

import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import repeat
from operator import itemgetter

from msgspec.structs import replace

from qbank.errors import QbankError
from qbank.exchange.headings import field_of, key_of
from qbank.exchange.sheets.alignment import Aligner
from qbank.exchange.sheets.answers import Answer, FormAttempt, Ledger, PaperOf, TypedName
from qbank.exchange.sheets.identity import IdentifiedStudent, Register, id_text, unescaped
from qbank.exchange.sheets.layouts import Layout
from qbank.exchange.sheets.part_labels import PartLabels
from qbank.exchange.sheets.qualifiers import QualifierColumns, Units, is_own_unit, unit_in_heading
from qbank.exchange.spreadsheets.table import CellTable, ErrorCell, Struck, TypedCell
from qbank.marking.reading.plain_spelling import is_blank
from qbank.phrasing import quoted, some
from qbank.units import Unit

_CLOZE_PART = re.compile(r"(?:^|;\s*)part ([0-9]{1,3}):\s*", re.IGNORECASE)
_ABSENT = re.compile(r"(-*+(absent|abs\.?)-*+)++", re.IGNORECASE)
_UNFINISHED = ("in progress", "overdue", "never submitted")


class SheetRows:
    """Reads a table into a ledger. ``owner`` is the student, if the rows do not name theirs."""

    def __init__(
        self,
        table: CellTable,
        layout: Layout,
        register: Register,
        ledger: Ledger,
        owner: str | None,
    ) -> None:
        self._table, self._layout, self._fields = table, layout, layout.fields
        self._register, self._ledger, self._owner = register, ledger, owner
        self._width = len(self._fields.header)
        self._aligner = Aligner(table, layout, register, ledger.notices)
        self._unanswered: list[str] = []
        self._set_aside: list[str] = []
        self._withdrawn: set[str] = set()
        self._paper_column = self._fields.first("paper_of")
        self._matches: dict[tuple[str, ...], IdentifiedStudent] = {}

    def read(self, labels: PartLabels, units: Units) -> None:
        if not self._layout.answer_columns:
            deque(self._rows(), maxlen=0)  # they say only which papers were sat
        elif self._layout.answer_column is None:
            self._read_wide(units)
        else:
            self._read_long(self._layout.answer_column, labels, units)
        self._aligner.report()
        if self._set_aside:
            self._ledger.notices.append(
                f"{self._table.place}: hidden or struck-out rows are read, where no other row "
                f"takes their place: {some(self._set_aside, 50)}"
            )
        if self._unanswered:
            self._ledger.notices.append(
                f"{self._table.place}: rows with no answers count as absent, not as zero: "
                + some(self._unanswered, 50)
            )

    def _read_wide(self, units: Units) -> None:
        parts = self._layout.parts
        labels = [each[0] for each in parts.values()]
        cells_of = itemgetter(*parts, 0)  # the spare index makes it a tuple even for one part
        from_moodle = self._layout.from_moodle
        if from_moodle:
            labels = [label for each in parts.values() for label in each]
        headed = {} if from_moodle else self._units_of_columns(units)
        qualified = (
            [] if from_moodle else [at for at in parts if at in headed | self._layout.qualifiers]
        )
        for number, source, student, row in self._rows():
            cells = cells_of(row)[:-1]
            if from_moodle:
                cells = tuple(c for at in parts for c in _cloze(row[at], len(parts[at])))
            continues = self._continues_above(number - 1) and student in self._ledger.answers
            if continues and not any(cells):
                continue
            if not any(cells) or _is_absent(cells):
                if student not in self._register.spares and not self._names_a_paper(row):
                    self._unanswered.append(f"{student} (row {number})")
                if any(cells) or any(map(_ABSENT.fullmatch, row)):  # as under "Attendance"
                    self._ledger.absent[student] = source
                else:
                    self._ledger.unanswered.add(student)
                continue
            answers = dict(zip(labels, _answers(cells, source), strict=True))
            for at in qualified:
                label = parts[at][0]
                answer = replace(answers[label], unit=headed.get(at, ""))
                answers[label] = self._completed(answer, row, at, units.get(label))
            if continues:
                answers = {label: answer for label, answer in answers.items() if answer.text}
                held = self._ledger.answers[student]
                held |= {at: new for at, new in answers.items() if at in held and not held[at].text}
                answers = {at: new for at, new in answers.items() if held.get(at) is not new}
            self._ledger.add(student, answers)

    def _continues_above(self, index: int) -> bool:
        """Whether a row shares one merged id with the row above, so that the two are one."""
        merged = self._table.merged_from_above
        return bool(merged) and any((index, at) in merged for at in self._identity_columns[:1])

    def _rows_set_aside(self) -> set[int]:
        """The indexes of the rows that are hidden, or whose student is struck out."""
        if self._table.separator:
            return set()
        return self._table.hidden_rows | {
            index
            for index, row in enumerate(self._table.rows)
            for at in self._identity_columns
            if at < len(row) and isinstance(row[at], Struck)
        }

    def _units_of_columns(self, units: Units) -> dict[int, str]:
        """The units in the headings, or in a row under them, that are not the parts' own."""
        found = {}
        for at, (label, *_) in self._layout.parts.items():
            under = "".join(self._layout.units[at : at + 1]).strip("()[]")
            heading = self._fields.header[at] + (f" ({under})" if under else "")
            if unit := unit_in_heading(heading, label, units.get(label)):
                found[at] = unit
                self._ledger.notices.append(
                    f"{self._table.place}: a bare number under {label} is taken to be in "
                    f"{quoted(unit)}, as its heading says, and not in {units[label]}"
                )
        return found

    def _completed(self, answer: Answer, row: list[str], column: int, own: Unit | None) -> Answer:
        """The answer in a cell, with the unit and the sense that stand beside it."""
        if is_blank(answer.text):
            return replace(answer, unit="")
        qualifiers = self._layout.qualifiers.get(column, QualifierColumns())
        unit, sense = (
            "" if at is None else str(row[at]) for at in (qualifiers.unit, qualifiers.sense)
        )
        if unit == "T" and not sense:
            unit, sense = "", unit  # likelier tension than tonnes
        if own and not is_blank(unit):
            # A student's own unit is part of their answer, so it is kept even if it is wrong.
            answer = replace(answer, unit="" if is_own_unit(unit, own) else unit)
        if not is_blank(sense):
            answer = replace(answer, text=f"{answer.text} ({sense.strip('()')})")
        return answer

    def _read_long(self, column: int, labels: PartLabels, units: Units) -> None:
        first, last = self._layout.label_columns[0], self._layout.label_columns[-1]

        @cache
        def named(question: str, part: str) -> tuple[Sequence[str], str]:
            """The parts that a row's label may mean, and any unit that it or the heading gives."""
            parts = labels.find_split(question, part)
            if len(parts) != 1:
                return parts, ""
            headings = (part or question, self._fields.header[column])
            given = (unit_in_heading(each, parts[0], units.get(parts[0])) for each in headings)
            return parts, next(filter(None, given), "")

        absent: dict[str, int] = {}
        for number, source, student, row in self._rows():
            question, part = row[first], "" if first == last else row[last]
            if field_of(question) == "paper_of" or (
                self._names_a_paper(row) and not (question or part or row[column])
            ):
                if row[column] and not self._owner:
                    self.note_paper(student, row[column], source)
                continue
            parts, unit = named(question, part)
            if _ABSENT.fullmatch(row[column] if parts else row[column] or question):
                absent.setdefault(student, number)
                self._ledger.absent.setdefault(student, source)
                if len(parts) != 1:
                    continue
            if len(parts) == 1:
                cell, label = row[column], parts[0]
                text, kind = (cell, "text") if type(cell) is str else (str(cell), _kind(cell))
                answer = Answer(text, kind, source, unit)
                if unit or self._layout.qualifiers:
                    answer = self._completed(answer, row, column, units.get(label))
                self._ledger.add_one(student, label, answer)
            elif not (self._owner and field_of(question)):  # such a row says whose sheet it is
                known = f"the parts are {some(labels.labels)}"
                hint = f"is it {' or '.join(parts)}?" if parts else known
                text = quoted(f"{question} {part}".strip())
                self._ledger.notices.append(f"{source}: not imported: no part {text} ({hint})")
        for student, number in absent.items():
            texts = (answer.text for answer in self._ledger.answers.get(student, {}).values())
            if all(not text or _ABSENT.fullmatch(text) for text in texts):
                self._ledger.answers.pop(student, None)
                self._unanswered.append(f"{student} (row {number})")

    def _rows(self) -> Iterator[tuple[int, str, str, list[str]]]:
        """The number, source, student and cells of each row that belongs to a known student."""
        fields, start, place = self._fields, self._layout.start, self._table.place
        times, state = fields.columns.get("time", []), fields.first("state")
        whose, last, student = itemgetter(*self._identity_columns or [0]), None, None
        other = ""
        rows: Iterable[tuple[int, list[str]]] = enumerate(self._table.rows[start:], start + 1)
        if set_aside := self._rows_set_aside():
            rows = sorted(rows, key=lambda each: each[0] - 1 in set_aside)
        shown: dict[str, int] = {}
        for number, row in rows:
            if not any(row):
                continue
            source = f"{place}, row {number}"
            if len(row) != self._width:
                row = self._aligner.aligned(number - 1)
            # In a long sheet, most rows are of the same student as the last.
            if student is None or whose(row) != last:
                last = whose(row)
                student, other = self._student(row, source)
                if student is None:
                    continue
            if student in self._register.withdrawn:
                if student not in self._withdrawn:
                    self._withdrawn.add(student)
                    self._ledger.notices.append(
                        f"{source}: not imported: {student} is withdrawn (qbank paper withdraw "
                        "--undo brings a student back)"
                    )
                continue
            if other:
                self._ledger.misnamed[source] = other
            if times or state is not None:
                time = next((row[column] for column in times if row[column]), "")
                finished = state is None or row[state].lower() not in _UNFINISHED
                self._ledger.attempts[source] = FormAttempt(time, finished)
            if number - 1 in set_aside:
                if self._layout.parts and student in shown:
                    self._ledger.notices.append(
                        f"{source}: not imported, as it is hidden or struck out, "
                        f"and {student} is also in row {shown[student]}"
                    )
                    continue
                attempt = self._ledger.attempts.get(source, FormAttempt())
                self._ledger.attempts[source] = attempt._replace(set_aside=True)
                self._set_aside.append(f"{student} (row {number})")
            elif set_aside:
                shown[student] = number
            if self._paper_column is not None:
                self.note_paper(student, row[self._paper_column], source)
            yield number, source, student, row

    def _names_a_paper(self, row: list[str]) -> bool:
        return self._paper_column is not None and not is_blank(row[self._paper_column])

    def note_paper(self, student: str, cell: str, source: str) -> None:
        """Note whose paper a student sat. A doubtful id is refused, as any guess may cost marks."""
        earlier = self._ledger.papers_of.get(student)
        if is_blank(cell):
            self._ledger.papers_of.setdefault(student, PaperOf("", source))
            return
        owners = self._register.candidates(unescaped(cell) if self._table.separator else cell)
        if len(owners) != 1:
            raise QbankError(f"paper_of: {self._register.unknown(id_text(cell), owners)}", source)
        if earlier is None or not earlier.owner:
            self._ledger.papers_of[student] = PaperOf(owners[0], source)
        elif earlier.owner != owners[0]:
            raise QbankError(
                f"paper_of is {owners[0]} here, but {earlier.owner} in {earlier.source} (a student "
                "sits one paper: correct the one that is wrong)",
                source,
            )

    def _student(self, row: list[str], source: str) -> tuple[str | None, str]:
        """Whose row this is, and any other student whose name it has."""
        fields = self._fields
        if self._owner:
            return self._owner, ""
        if self._table.separator:
            for column in self._identity_columns:
                row[column] = unescaped(row[column])
        if self._id_column is not None and type(cell := row[self._id_column]) is str:
            name = self._register.names.get(cell)
            if name is not None and (not fields.names or name == fields.name_in(row)):
                return cell, ""
        key = tuple(row[column] for column in self._identity_columns)
        seen = key in self._matches
        if not seen:
            self._matches[key] = self._register.identify(row, fields)
        student, remark, other = self._matches[key]
        if student is None and not self._is_header_again(row, source):
            self._ledger.notices.append(f"{source}: not imported: {remark}")
        elif student and remark and not seen:
            self._ledger.notices.append(f"{source}: {remark}")
        if student in self._register.unnamed and student is not None:
            name = " ".join(fields.name_in(row).split())
            if name != self._register.names[student] and _is_a_name(name):
                self._ledger.names[source] = TypedName(student, name)
        return student, other

    @cached_property
    def _id_column(self) -> int | None:
        """The column in which an exact id settles the matter, as it does in nearly every row."""
        if len(self._fields.identifiers) != 1:
            return None
        [(field, column)] = self._fields.identifiers
        return None if self._register.alias_under(field, self._fields.header[column]) else column

    @cached_property
    def _identity_columns(self) -> list[int]:
        return [column for _, column in self._fields.identifiers] + self._fields.names

    def _is_header_again(self, row: list[str], source: str) -> bool:
        """Whether the row repeats the header, as it does in joined files.

        One that differs is refused, since it would put answers in the wrong parts.
        """
        if not any(field_of(row[column]) for column in self._identity_columns):
            return False
        if list(map(key_of, row)) != list(map(key_of, self._fields.header)):
            message = "a second header row, unlike the first (put each table in its own file)"
            raise QbankError(message, source)
        return True


def _is_a_name(text: str) -> bool:
    return any(map(str.isalpha, text)) and text != "anonymous" and not _ABSENT.fullmatch(text)


def _is_absent(cells: tuple[str, ...]) -> bool:
    """Whether the cells mark the student absent.

    A register's "AB" counts only if it fills the row, since it may also be two options.
    """
    return bool(_ABSENT.fullmatch("".join(cells))) or cells.count("AB") == len(cells) > 2


def _answers(cells: tuple[str, ...], source: str) -> Iterator[Answer]:
    if set(map(type, cells)) != {str}:
        return (Answer(str(cell), _kind(cell), source) for cell in cells)
    return map(Answer, cells, repeat("text"), repeat(source))


def _kind(cell: str) -> str:
    return cell.kind if isinstance(cell, TypedCell) else "text"


def _cloze(cell: str, parts: int) -> list[str]:
    """The answers in one of Moodle's cells: ``part 1: 12.5; part 2: Tension``, or ``-``."""
    if cell in ("", "-"):
        return [""] * parts
    before, *pieces = _CLOZE_PART.split(cell)
    answers = dict(zip(map(int, pieces[::2]), pieces[1::2], strict=True))
    if not answers and parts == 1:
        return [cell]
    if before or len(answers) * 2 != len(pieces) or not answers.keys() <= set(range(1, parts + 1)):
        return [ErrorCell(cell)] * parts
    return [answers.get(number, "").strip() for number in range(1, parts + 1)]
