"""Finding an answer sheet's header, and what each column under it holds."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, zip_longest

from qbank.errors import QbankError
from qbank.exchange.headings import HEADER_DEPTH, MAX_HEADINGS, Fields, field_of, key_of
from qbank.exchange.sheets.part_labels import PartLabels, names_a_question
from qbank.exchange.sheets.qualifiers import (
    QualifierColumns,
    holds_units,
    is_row_of_units,
    qualifier_columns,
)
from qbank.exchange.spreadsheets.table import CellTable, column_name
from qbank.phrasing import quoted, some

_LETTER = re.compile(r"(?:part )?\(?([a-z])(?:[).].*| ?[(\[].*)?", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    """Where a sheet's answers start, and what its columns hold.

    A wide sheet has ``parts``; a long one has ``label_columns`` and an ``answer_column``.
    """

    start: int  # the index of the first row under the header
    fields: Fields
    parts: dict[int, tuple[str, ...]]
    label_columns: tuple[int, ...] = ()
    answer_column: int | None = None
    # By the column of the answer.
    qualifiers: dict[int, QualifierColumns] = field(default_factory=dict)
    units: Sequence[str] = ()  # a row of them under the header

    @property
    def names_students(self) -> bool:
        return bool(self.fields.identifiers or self.fields.names)

    @property
    def answer_columns(self) -> list[int]:
        return list(self.parts) if self.answer_column is None else [self.answer_column]

    @property
    def from_moodle(self) -> bool:
        return any(_is_response(self.fields.header[column]) for column in self.parts)


def find_layout(table: CellTable, labels: PartLabels) -> Layout | None:
    """The best header near the top of ``table``, or None if no row heads any answers."""
    layout = _best_header(table, labels)
    return layout and _qualified(_without_rivals(layout, table), table)


def _best_header(table: CellTable, labels: PartLabels) -> Layout | None:
    found = [
        _layout(start, header, labels, table.hidden_columns) for start, header in _headers(table)
    ]
    best = max(filter(None, found), key=_merit, default=None)
    if best and best.names_students and (best.label_columns or _has_rows(table, best)):
        return best
    # One student's sheet may be no more than a list of labels and answers.
    listing = [
        index
        for index, row in enumerate(table.rows[:HEADER_DEPTH])
        if len(row) > 1 and names_a_question(row[0]) and not names_a_question(row[1])
        if labels.find(row[0])
    ]
    if not listing or (best and best.label_columns):
        return best
    rows = [table.rows[index] for index in listing]
    if not any(rows[0][2:]) or (holds_units(rows, 2) and not any(rows[0][3:])):
        header = (
            ["part", "answer", "unit"] if any(any(row[2:3]) for row in rows) else ["part", "answer"]
        )
        return Layout(listing[0], Fields(header), {}, (0,), 1)
    # The first line of a list with more columns is no header, and which column is the answer?
    return None if best and listing[1:] and best.start - 1 in listing else best


def _qualified(layout: Layout, table: CellTable) -> Layout:
    """The layout with the columns, and any row, that give the answers' units and senses."""
    start, fields, columns = layout.start, layout.fields, layout.answer_columns
    under = table.rows[start] if start < len(table.rows) else []
    if layout.parts and layout.names_students and is_row_of_units(under, fields, columns):
        layout = replace(layout, start=start + 1, units=under)
    found = {
        at: qualifier_columns(table, layout.start, fields, at, not layout.parts) for at in columns
    }
    taken = set(columns) | {None}
    found = {at: each for at, each in found.items() if not {each.unit, each.sense} <= taken}
    return replace(layout, qualifiers=found)


def _has_rows(table: CellTable, layout: Layout) -> bool:
    return any(map(any, islice(table.rows, layout.start, None)))


def _merit(layout: Layout) -> tuple[bool, bool, int]:
    named = set(layout.parts.values())
    return (
        layout.names_students,
        bool(layout.label_columns),
        len(named) + len(layout.fields.columns),
    )


def _headers(table: CellTable) -> Iterator[tuple[int, list[str]]]:
    """Each row that might be the header, alone and joined to the next, and where data starts."""
    rows = table.rows
    for index in islice((index for index, row in enumerate(rows) if any(row)), HEADER_DEPTH):
        upper = rows[index][:MAX_HEADINGS]
        yield index + 1, upper
        if index + 1 < len(rows) and (joined := _joined(upper, rows[index + 1][:MAX_HEADINGS])):
            yield index + 2, joined


def _joined(upper: list[str], lower: list[str]) -> list[str] | None:
    """One header from two rows: Q1, merged across columns, over a and b."""
    header, question = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        if field_of(top) and bottom and not field_of(bottom):
            return None  # the lower row is a student's
        if top:
            number = re.search("[0-9]+", top) if names_a_question(top) else None
            question = f"Q{number[0]}" if number else ""
        if question and (letter := _LETTER.fullmatch(bottom)):
            header.append(question + letter[1])
        else:
            header.append(bottom if field_of(bottom) or names_a_question(bottom) else top or bottom)
    return header


def _is_response(heading: str) -> bool:
    return re.fullmatch("response[0-9]+", key_of(heading)) is not None


def _layout(start: int, header: list[str], labels: PartLabels, hidden: set[int]) -> Layout | None:
    fields = Fields(header, hidden)
    label_columns = [fields.first(name) for name in ("question", "part")]
    if (answer := fields.first("answer")) is not None and label_columns != [None, None]:
        return Layout(start, fields, {}, tuple(c for c in label_columns if c is not None), answer)
    columns = [column for column, text in enumerate(header) if text and not field_of(text)]
    # In Moodle's report, "Question 1" is the question's text and "Response 1" the answer.
    responses = [column for column in columns if _is_response(header[column])]
    parts = {
        column: found
        for column in responses or columns
        if (found := labels.find(header[column])) and (responses or len(found) == 1)
    }
    layout = Layout(start, fields, parts)
    if layout.names_students and "paper_of" in fields.columns:
        return layout  # which may list only who sat which paper
    worded = any(re.search("[a-zA-Z]", header[column]) for column in parts)
    return layout if worded or (parts and layout.names_students) else None


def _without_rivals(layout: Layout, table: CellTable) -> Layout:
    """Refuse marks in the place of answers, and two columns with an equal claim to one part."""
    header, place = layout.fields.header, table.at(layout.start - 1)
    if layout.parts and {"score", "outof"} <= set(map(key_of, header)):
        raise QbankError("this is a gradebook: it holds marks (give the sheet of answers)", place)
    claims: dict[tuple[str, ...], list[int]] = {}
    for column, parts in layout.parts.items():
        claims.setdefault(parts, []).append(column)
    for parts, columns in claims.items():
        if len(columns) == 1:
            continue
        shown = [column for column in columns if column not in table.hidden_columns] or columns
        plain = [at for at in shown if len(shown) == 1 or header[at].lower() == parts[0].lower()]
        if len(plain) != 1:
            rivals = some([f"{column_name(c)} {quoted(header[c])}" for c in columns])
            raise QbankError(f"columns {rivals} all name {parts[0]} (rename all but one)", place)
        for column in set(columns) - set(plain):
            del layout.parts[column]
    return layout


def with_ids_found(table: CellTable, layout: Layout, ids: Container[str]) -> Layout:
    """The layout with a column of ids, if no heading names the students.

    That is the one spare column that is mostly their ids.
    """
    header = list(layout.fields.header)
    rows = list(islice(filter(any, islice(table.rows, layout.start, None)), 200))
    spare = set(range(len(header))) - {*layout.answer_columns, *layout.label_columns}
    spare -= set(layout.fields.columns.get("paper_of", []))
    found = [
        column
        for column in spare
        if 2 * sum(row[column] in ids for row in rows if column < len(row)) > max(len(rows), 2)
    ]
    if len(found) != 1:
        return layout
    header[found[0]] = "student_id"
    return replace(layout, fields=Fields(header))


def column_notices(table: CellTable, layout: Layout, labels: PartLabels) -> Iterator[str]:
    """The columns that were not imported, and the parts that have no column."""
    fields = layout.fields
    used = {*layout.answer_columns, *layout.label_columns, *fields.names}
    used |= {column for _, column in fields.identifiers} | set(fields.columns.get("time", []))
    used |= set(fields.columns.get("paper_of", [])[:1])
    qualifiers = (at for each in layout.qualifiers.values() for at in (each.unit, each.sense))
    used |= {at for at in qualifiers if at is not None}
    unmatched = []
    for column, heading in enumerate(fields.header):
        if column in used:
            continue
        if heading:
            parts = labels.find(heading)
            which = (
                f" (is it {' or '.join(parts)}?)" if parts[1:] and not layout.from_moodle else ""
            )
            unmatched.append(f"{column_name(column)} {quoted(heading)}{which}")
        elif any(any(row[column : column + 1]) for row in islice(table.rows, layout.start, None)):
            unmatched.append(f"{column_name(column)} (no heading)")
    place = table.at(max(layout.start - 1 - bool(layout.units), 0))
    if unmatched:
        yield f"{place}: columns not imported, as they match no part: {some(unmatched, 100)}"
    held = {label for parts in layout.parts.values() for label in parts}
    if held and (missing := [label for label in labels.labels if label not in held]):
        yield f"{place}: no column for {some(missing, 100)}"
    if layout.from_moodle:
        yield (
            f"{table.place}: these Moodle responses are marked against each student's own paper, "
            "not against any variant that Moodle drew"
        )
