"""Which newer versions of its templates an issued paper can take, and the keys that they give."""

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.documents.differences import Difference, differences
from qbank.errors import QbankError, located
from qbank.papers.blueprint import Rules
from qbank.papers.correction import check_answers_fit, corrected, correction_warnings
from qbank.papers.paper import IssuedVariant, Paper, PlacedTemplate, Question
from qbank.papers.part_marks import in_halves
from qbank.people import Student
from qbank.progress import Progress
from qbank.questions.excerpts import excerpt
from qbank.store import papers, templates
from qbank.store.database import to_json


class PassedOver(NamedTuple):
    """A newer version that was not taken."""

    label: str
    warning: str
    reasons: list[str]
    fault: QbankError | None = None  # if the stored answers do not fit it at all


class Versions(NamedTuple):
    """The templates and copies that a paper has once it takes the newer versions that it can."""

    placed: list[PlacedTemplate]
    copies: papers.Copies
    warnings: list[str]
    passed_over: list[PassedOver]

    @classmethod
    def unchanged(cls, paper: Paper, copies: papers.Copies) -> "Versions":
        return cls([question.placed for question in paper.questions], copies, [], [])


class _Column(NamedTuple):
    """One version of one question, as each student has it."""

    question: Question
    posed: Sequence[IssuedVariant]

    @classmethod
    def of(cls, paper: Paper, copies: papers.Copies, place: int) -> "_Column":
        return cls(paper.questions[place], [copy.posed[place] for copy in copies])


def newer_versions(
    connection: Connection,
    issued: papers.Issued,
    copies: papers.Copies,
    adopt: Container[str],
    progress: Progress,
) -> Versions:
    """Take each newest version that reads as the paper did, or whose label is in ``adopt``."""
    old, students = issued.paper, copies.students
    placed = [question.placed for question in old.questions]
    newest = Paper(old.blueprint, old.seed, [_newest(connection, p) for p in placed], Rules())
    taken: dict[int, Sequence[IssuedVariant]] = {}
    warnings: list[str] = []
    passed_over = []

    def sat(place: int) -> Iterator[_Column]:
        """The question as it stands, and as it was issued: going back to that is no change."""
        yield _Column.of(old, copies, place)
        first = papers.load(connection, old.name, as_issued=True)
        is_changed = first.paper.questions[place].placed != old.questions[place].placed
        # One who joined after a correction never saw the first edition.
        if is_changed and papers.holders(connection, first) >= {each.id for each in students}:
            yield _Column.of(first.paper, papers.own_copies(connection, first, students), place)

    for place, (was, now) in enumerate(zip(old.questions, newest.questions, strict=True)):
        if was.placed.version == now.placed.version:
            continue
        where = f"{now.label} ({now.template.id} version {now.placed.version})"
        keeps = f"{was.label} keeps version {was.placed.version} of {was.template.id}"
        try:
            with located(where):
                column = _rekeyed(_Column.of(old, copies, place), now, students, progress)
                changes = [] if was.label in adopt else _unseen(sat(place), column, students)
        except QbankError as fault:
            if was.label in adopt:
                raise
            passed_over.append(PassedOver(was.label, f"{keeps}. {fault}", [], fault))
            continue
        if changes:
            lines = [
                f"{keeps}, because version {now.placed.version} is not what the students saw "
                f"(if it asks the same thing, regrade with --adopt {was.label})",
                *changes,
            ]
            passed_over.append(PassedOver(was.label, "\n  ".join(lines), changes))
            continue
        placed[place], taken[place] = now.placed, column.posed
        warnings += [f"{where}: {warning}" for warning in correction_warnings(was, now)]
    return Versions(placed, _with_columns(copies, taken), warnings, passed_over)


def _newest(connection: Connection, placed: PlacedTemplate) -> PlacedTemplate:
    stored = templates.get(connection, placed.template.id)
    if stored.listing.version == placed.version:
        return placed
    template, part_marks = excerpt(stored.template, placed.template.asked), placed.part_marks
    # Marks that the blueprint set stay; marks that came from the template follow it.
    marks = template.marks if placed.marks == placed.template.marks else placed.marks
    if part_marks and template.part_marks != placed.template.part_marks:
        part_marks = in_halves(marks, template.part_marks)
    return placed._replace(
        template=template, version=stored.listing.version, marks=marks, part_marks=part_marks
    )


def _rekeyed(
    was: _Column, now: Question, students: Sequence[Student], progress: Progress
) -> _Column:
    check_answers_fit(was.question, now)
    posed = []
    pairs = zip(students, was.posed, strict=True)
    for student, had in progress(pairs, f"Working out the keys of {now.label}", len(students)):
        with located(f"student {student.id}"):
            posed.append(corrected(was.question, now, had))
    return _Column(now, posed)


def _unseen(sat: Iterator[_Column], new: _Column, students: Sequence[Student]) -> list[str]:
    """How ``new`` differs for the first student who would see a difference.

    There is nothing to tell if one of the versions in ``sat`` reads as it does for everyone.
    """
    lines: list[str] = []
    for column in sat:
        found = _first_difference(column, new, students)
        if found is None:
            return []
        student, changes = found
        lines = [f"for student {student.id}, {change}" for change in changes]
    return lines


def _first_difference(
    old: _Column, new: _Column, students: Sequence[Student]
) -> tuple[Student, list[Difference]] | None:
    for student, had, has in zip(students, old.posed, new.posed, strict=True):
        if changes := differences(old.question, had, new.question, has):
            return student, changes
    return None


def _with_columns(
    copies: papers.Copies, columns: dict[int, Sequence[IssuedVariant]]
) -> papers.Copies:
    if not columns:
        return copies
    rows = (
        [columns[place][n] if place in columns else had for place, had in enumerate(copy.posed)]
        for n, copy in enumerate(copies)
    )
    return papers.Copies(copies.students, list(map(to_json, rows)))
