"""The rows of one table, turned into answers."""

import re
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import pairwise, repeat
from operator import itemgetter

from qbank.errors import QbankError
from qbank.exchange.answers import Answer, Attempt, Ledger
from qbank.exchange.headings import field_of, key_of
from qbank.exchange.identity import Match, Register, id_text, unescaped
from qbank.exchange.layouts import Layout
from qbank.exchange.notices import listed, quoted
from qbank.exchange.part_labels import PartLabels
from qbank.exchange.spreadsheets.table import Error, Table, Typed

_DECIMAL_COMMA = re.compile(r"[^.,]*[0-9],[0-9][^.,]*")
_GROUPED = re.compile(r"[^.,]*[0-9](,[0-9]{2,3})+(\.[0-9]+)?[^.,]*")
_CLOZE_PART = re.compile(r"(?:^|;\s*)part ([0-9]{1,3}):\s*", re.IGNORECASE)
_ABSENT = re.compile(r"(abs(ent)?)*", re.IGNORECASE)
_UNFINISHED = ("in progress", "overdue", "never submitted")


class SheetRows:
    """Reads a table into a ledger. ``owner`` is the student, if the rows do not name theirs."""

    def __init__(
        self, table: Table, layout: Layout, register: Register, ledger: Ledger, owner: str | None
    ) -> None:
        self._table, self._layout, self._fields = table, layout, layout.fields
        self._register, self._ledger, self._owner = register, ledger, owner
        self._width = len(self._fields.header)
        self._unanswered: list[str] = []
        self._matches: dict[tuple[str, ...], Match] = {}

    def read(self, labels: PartLabels) -> None:
        if self._layout.answer_column is None:
            self._read_wide()
        else:
            self._read_long(self._layout.answer_column, labels)
        if self._unanswered:
            self._ledger.notices.append(
                f"{self._table.place}: rows with no answers count as absent, not as zero: "
                + listed(self._unanswered, 50)
            )

    def _read_wide(self) -> None:
        parts = self._layout.parts
        labels = [each[0] for each in parts.values()]
        cells_of = itemgetter(*parts, 0)  # the spare index makes it a tuple even for one part
        from_moodle = self._layout.from_moodle
        if from_moodle:
            labels = [label for each in parts.values() for label in each]
        for number, source, student, row in self._rows():
            cells = cells_of(row)[:-1]
            if from_moodle:
                cells = tuple(c for at in parts for c in _cloze(row[at], len(parts[at])))
            if _ABSENT.fullmatch("".join(cells)):
                self._unanswered.append(f"{student} (row {number})")
                continue
            kinds = repeat("text") if set(map(type, cells)) == {str} else map(_kind, cells)
            # Answer(...) itself would double the time that a large class takes.
            answers = map(
                tuple.__new__, repeat(Answer), zip(map(str, cells), kinds, repeat(source))
            )
            self._ledger.add(student, dict(zip(labels, answers, strict=True)))

    def _read_long(self, column: int, labels: PartLabels) -> None:
        @cache
        def parts_named(*cells: str) -> tuple[str, ...]:
            texts = [id_text(cell) for cell in cells if cell]
            # "Q1" and "a" in two columns, unless the second is the whole label.
            whole = labels.find(texts[-1]) if texts and not texts[-1].isdigit() else ()
            return (
                whole
                or labels.find("Q" + ".".join(texts).lstrip("Qq"))
                or labels.find(".".join(texts))
            )

        first, last = self._layout.label_columns[0], self._layout.label_columns[-1]
        for _, source, student, row in self._rows():
            cells = (row[first],) if first == last else (row[first], row[last])
            parts = parts_named(*cells)
            if len(parts) == 1:
                cell = row[column]
                self._ledger.add(student, {parts[0]: Answer(str(cell), _kind(cell), source)})
            elif not (self._owner and field_of(cells[0])):
                hint = (
                    f"is it {' or '.join(parts)}?"
                    if parts
                    else f"the parts are {listed(labels.labels)}"
                )
                text = quoted(" ".join(cells))
                self._ledger.notices.append(f"{source}: not imported: no part {text} ({hint})")

    def _rows(self) -> Iterator[tuple[int, str, str, list[str]]]:
        """The number, source, student and cells of each row that belongs to a known student."""
        fields, start, place = self._fields, self._layout.start, self._table.place
        times, state = fields.columns.get("time", []), fields.first("state")
        for number, row in enumerate(self._table.rows[start:], start + 1):
            if not any(row):
                continue
            source = f"{place}, row {number}"
            if len(row) != self._width:
                row = self._aligned(row, source)
            student = self._student(row, source)
            if student is None:
                continue
            if times or state is not None:
                time = next((row[column] for column in times if row[column]), "")
                finished = state is None or row[state].lower() not in _UNFINISHED
                self._ledger.attempts[source] = Attempt(time, finished)
            yield number, source, student, row

    def _student(self, row: list[str], source: str) -> str | None:
        fields = self._fields
        if self._owner:
            return self._owner
        if self._table.separator:
            for column in self._identity_columns:
                row[column] = unescaped(row[column])
        if len(fields.identifiers) == 1 and type(cell := row[fields.identifiers[0][1]]) is str:
            name = self._register.names.get(cell)
            if name is not None and (not fields.names or name == fields.name_in(row)):
                return cell
        key = tuple(row[column] for column in self._identity_columns)
        seen = key in self._matches
        if not seen:
            self._matches[key] = self._register.identify(row, fields)
        student, remark = self._matches[key]
        if student is None and not self._is_header_again(row, source):
            self._ledger.notices.append(f"{source}: not imported: {remark}")
        elif student and remark and not seen:
            self._ledger.notices.append(f"{source}: {remark}")
        return student

    @cached_property
    def _identity_columns(self) -> list[int]:
        return [column for _, column in self._fields.identifiers] + self._fields.names

    def _is_header_again(self, row: list[str], source: str) -> bool:
        """Joined files repeat their header. One that differs would put answers in wrong parts."""
        if not any(field_of(row[column]) for column in self._identity_columns):
            return False
        if list(map(key_of, row)) != list(map(key_of, self._fields.header)):
            message = "a second header row, unlike the first (put each table in its own file)"
            raise QbankError(message, source)
        return True

    @cached_property
    def _ends_every_row_with_a_separator(self) -> bool:
        rows = [row for row in self._table.rows[self._layout.start :] if any(row)]
        return len(rows) > 1 and all(len(row) == len(rows[0]) and not row[-1] for row in rows)

    def _aligned(self, row: list[str], source: str) -> list[str]:
        """A row with a cell for each heading. If a comma may have shifted it, none is trusted."""
        width, notices = self._width, self._ledger.notices
        if len(row) < width:
            return row + [""] * (width - len(row))
        spare = row[width:]
        if self._table.separator != ",":
            if any(spare):
                text = quoted(" ".join(filter(None, spare)))
                notices.append(f"{source}: not imported, as it is under no heading: {text}")
            return row[:width]
        columns = self._layout.answer_columns
        if not any(spare) and (self._ends_every_row_with_a_separator or not self._is_split(row)):
            return row[:width]
        whole = ",".join(row[columns[0] :]).rstrip(",")
        if columns == [width - 1] and (
            _DECIMAL_COMMA.fullmatch(whole) or _GROUPED.fullmatch(whole)
        ):
            notices.append(f"{source}: a comma split the answer in two; read as {quoted(whole)}")
            return [*row[: width - 1], whole]
        notices.append(
            f"{source}: more cells than headings, so its answers go to review "
            '(put quotation marks round any cell with a comma, such as "12,5", and grade again)'
        )
        return [Error(whole) if at in columns else cell for at, cell in enumerate(row[:width])]

    def _is_split(self, row: list[str]) -> bool:
        """Whether a row whose spare cells are empty shows any sign of an unquoted comma."""
        answers = row[self._layout.answer_columns[0] : self._width]
        pairs = map(",".join, pairwise(answers))
        if any(_DECIMAL_COMMA.fullmatch(pair) or _GROUPED.fullmatch(pair) for pair in pairs):
            return True
        return any(
            self._register.named(" ".join(row[at : at + 2]))
            for at in self._fields.names
            if row[at + 1]
        )


def _kind(cell: str) -> str:
    return cell.kind if isinstance(cell, Typed) else "text"


def _cloze(cell: str, parts: int) -> list[str]:
    """The answers in one of Moodle's cells: ``part 1: 12.5; part 2: Tension``, or ``-``."""
    if cell in ("", "-"):
        return [""] * parts
    before, *pieces = _CLOZE_PART.split(cell)
    answers = dict(zip(map(int, pieces[::2]), pieces[1::2], strict=True))
    if not answers and parts == 1:
        return [cell]
    if before or len(answers) * 2 != len(pieces) or not answers.keys() <= set(range(1, parts + 1)):
        return [Error(cell)] * parts
    return [answers.get(number, "").strip() for number in range(1, parts + 1)]
