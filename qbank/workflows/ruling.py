"""The instructor's decisions on single answers, and the record of them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.documents.markup import to_text
from qbank.errors import QbankError, UnconfirmedError, unknown
from qbank.marking.marks import MarkedPart, Script
from qbank.numerals import marks_text
from qbank.papers.counting import tally
from qbank.papers.paper import Paper
from qbank.people import Student
from qbank.store import papers, responses, sittings, standing
from qbank.store.database import Database
from qbank.store.late_answers import ARRIVALS, DECISIONS
from qbank.workflows.named_students import present_student, student_named
from qbank.workflows.records import Record, marks_number
from qbank.workflows.scanned_answers import awaits_reading
from qbank.workflows.scripts import load_scripts


@dataclass(frozen=True)
class AnswerToReview:
    """An answer that earns nothing until the instructor decides."""

    student: Student
    label: str
    asked: str
    response: str
    key: str
    why: str
    out_of: Fraction
    is_scanned: bool = field(default=False, kw_only=True)
    awaits_reading: bool = field(default=False, kw_only=True)  # so its key is kept out of sight

    def record(self) -> Record:
        """The answer as ``review --json`` prints it."""
        record: Record = {
            "student_id": self.student.id,
            "label": self.label,
            "response": self.response,
            "key": self.key,
            "feedback": self.why,
            "out_of": marks_number(self.out_of),
        }
        return record | {"key": "", "reading": True} if self.awaits_reading else record


class HistoryEntry(NamedTuple):
    """One event in the record of a student's answers and marks."""

    at: str  # in UTC
    label: str  # of a part, or "all"
    what: str
    source: str


def answers_to_review(database: Database, name: str) -> list[AnswerToReview]:
    """The answers that await a decision, part by part, so that like ones are judged together."""
    with database.reading() as connection:
        issued = papers.load(connection, name)
        scripts = load_scripts(connection, issued, explain=False)
        waiting = [script for script in scripts if script.to_review]
        copies = papers.copies(connection, issued, [script.student for script in waiting])
    paper, found = issued.paper, []
    for script, copy in zip(waiting, copies, strict=True):
        parts = iter(script.parts)
        answers = scripts.handed_in[script.student.id].answers()
        scanned = {label for label, answer in answers.items() if answer.scan}
        for question, posed in zip(paper.questions, copy.posed, strict=True):
            for slot, key, part in zip(question.slots, posed.keys, parts, strict=False):
                if part.mark.status == "review":
                    texts = (question.variant(posed).ask(slot.part), key.shown(slot.tolerance))
                    asked, shown, why = map(to_text, (*texts, part.mark.feedback))
                    found.append(
                        AnswerToReview(
                            copy.student,
                            slot.label,
                            asked,
                            part.response,
                            shown,
                            why,
                            slot.marks,
                            is_scanned=slot.label in scanned,
                            awaits_reading=awaits_reading(part),
                        )
                    )
    return sorted(found, key=lambda answer: paper.labels.index(answer.label))


def read_score(text: str, out_of: Fraction) -> Fraction | None:
    """The share of a part's marks that ``text`` gives. "auto" leaves it to the machine."""
    word = text.strip().lower().replace(",", ".")
    if word in ("auto", "full"):
        return Fraction(1) if word == "full" else None
    # A fraction or a decimal: 2/3, 2, 1.5 or .5
    if not re.fullmatch(r"\d{1,6}/[1-9]\d{0,5}|\d{1,6}\.?\d{0,20}|\.\d{1,20}", word):
        raise QbankError(f'"{text}" is not a mark (give a number from 0 to {marks_text(out_of)})')
    score, (above, _, below) = Fraction(word), word.partition("/")
    if below and int(below) == out_of and score * out_of != score:
        raise QbankError(
            f'"{text}" may mean {above} out of {below}, or a fraction of one mark '
            f"(give {above} or {marks_text(score)})"
        )
    if marks_text(score) == marks_text(out_of):  # 3.3333, as the tables print ten thirds
        return Fraction(1)
    if score > out_of:
        raise QbankError(f"{text} is more than the part's {marks_text(out_of)} marks")
    return score / out_of


def override(
    database: Database,
    name: str,
    student_id: str,
    part: str,
    score: str,
    reason: str,
    confirmed: bool = False,
    judged: str | None = None,
) -> tuple[Script, MarkedPart]:
    """Set one mark, and give the student's script afterwards, and the part in it.

    To lower a mark that has been released, it must be confirmed. ``judged`` is the answer that the
    instructor was shown, which may have been replaced while they thought about it.
    """
    with database.writing() as connection:
        issued = papers.load(connection, name)
        student = present_student(connection, issued, student_id)
        label = part_label(issued.paper, part)
        return set_mark(connection, issued, student, label, score, reason, confirmed, judged)


def set_mark(
    connection: Connection,
    issued: papers.Issued,
    student: Student,
    label: str,
    score: str,
    reason: str,
    confirmed: bool,
    judged: str | None,
) -> tuple[Script, MarkedPart]:
    """Do the work of ``override``, within a transaction that may hold other marks too."""
    name = issued.paper.name
    index = issued.paper.labels.index(label)
    slot = issued.paper.slots[index]
    script = load_scripts(connection, issued, [student])[0]
    if script.absent:
        raise QbankError(f"{student.id} has handed in nothing (grade their sheet first)")
    if slot.dropped:
        raise QbankError(f"{slot.label} is dropped (restore it first, with qbank regrade)")
    if slot.full_marks:
        raise QbankError(
            f"everyone has full marks for {slot.label} (undo that first, with qbank regrade "
            f"{name} --restore {slot.label})"
        )
    if judged is not None and judged != script.parts[index].response:
        raise QbankError(
            f"{student.id} has since changed their answer to {slot.label}, so this mark was "
            f"not recorded (run qbank review {name} again)"
        )
    ruling = responses.Override(script.parts[index].response, read_score(score, slot.marks), reason)
    responses.add_override(connection, issued.id, student.id, slot.label, ruling)
    was = script.parts[index].mark.score
    script = load_scripts(connection, issued, [student])[0]
    now = script.parts[index].mark.score
    if now < was and not confirmed and sittings.schedule(connection, issued.id).shows_marks:
        raise UnconfirmedError(
            f'"{name}" is released, and {student.id} would see {slot.label} fall from '
            f"{marks_text(was)} to {marks_text(now)}"
        )
    return script, script.parts[index]


def part_label(paper: Paper, text: str, whole_questions: bool = False) -> str:
    """The label of the part that ``text`` names: ``q1(a)`` and ``1a`` are both Q1a."""
    label = "Q" + re.sub(r"\W", "", text.lower()).removeprefix("q")
    for question in paper.questions:
        if label == question.label and (whole_questions or len(question.slots) == 1):
            return label if whole_questions else question.slots[0].label
    if label not in paper.labels:
        raise unknown("part", text, paper.labels)
    return label


def history(database: Database, name: str, student_id: str) -> list[HistoryEntry]:
    """Every answer, override and total that a student has had, oldest first."""
    with database.reading() as connection:
        issued = papers.load(connection, name)
        everyone = papers.membership(connection, issued).everyone
        ids = {old: each.id for each in everyone for old in each.former_ids}
        ids |= {each.id: each.id for each in everyone}
        student = student_named(everyone, ids.get(student_id, student_id))
        rows = [
            HistoryEntry(
                at, label, f'answered "{answer.text}"' if answer.text else "left blank", source
            )
            for at, answers, source in responses.submissions_of(connection, issued.id, student.id)
            for label, answer in answers.items()
            if source != responses.RESTATED
        ]
        for at, answers, source in responses.submissions_of(connection, issued.id, student.id):
            if not answers:
                rows.append(HistoryEntry(at, "all", "marked absent", source))
        rows += _late_history(connection, issued.id, student.id)
        rows += _class_history(connection, issued.id, student, everyone)
        out_of = {slot.label: slot.marks for slot in issued.paper.slots}
        for at, label, ruling in responses.overrides_of(connection, issued.id, student.id):
            what = "override undone"
            if ruling.share is not None:
                marks = out_of[label]
                what = f"given {marks_text(ruling.share * marks)} of {marks_text(marks)}"
            rows.append(HistoryEntry(at, label, what, ruling.reason))
        for at, note, marking in responses.markings_of(connection, issued.id, student.id):
            score = marks_text(tally(issued.paper, marking.marks()).score)
            rows.append(HistoryEntry(at, "all", f"marked {score}, before overrides", note))
    rows.sort(key=lambda row: row.at)
    return [row._replace(at=row.at[:19].replace("T", " ")) for row in rows]


def _late_history(connection: Connection, paper: int, student: str) -> list[HistoryEntry]:
    rows = [
        HistoryEntry(
            at, arrival.label, f'sent "{arrival.text}" late; kept apart', responses.FROM_BROWSER
        )
        for _, _, arrival, at in ARRIVALS.of(connection, paper, student)
    ]
    for _, _, decision, at in DECISIONS.of(connection, paper, student):
        what = "late answer accepted" if decision.accepted else "late answer declined"
        rows.append(HistoryEntry(at, decision.label, what, "review"))
    return rows


def _class_history(
    connection: Connection, paper: int, student: Student, everyone: Sequence[Student]
) -> Iterator[HistoryEntry]:
    """A student's joining, changes of id, withdrawals, and changes of the paper sat."""
    for _, _, is_spare, at in standing.JOININGS.of(connection, paper, student.id)[:1]:
        yield HistoryEntry(at, "all", "added as a spare" if is_spare else "added", "paper add")
    renamings = standing.RENAMINGS.of(connection, paper, student.id)
    later_ids = [*(event.detail for event in renamings[1:]), student.id]
    for (_, _, old, at), new in zip(renamings, later_ids, strict=False):
        yield HistoryEntry(at, "all", f"renamed from {old} to {new}", "paper rename")
    for _, _, withdrawal, at in standing.WITHDRAWALS.of(connection, paper, student.id):
        what = "withdrawn" if withdrawal.is_withdrawn else "withdrawal undone"
        yield HistoryEntry(at, "all", what, "paper withdraw")
    for _, _, sat, at in standing.PAPERS_SAT.of(connection, paper, student.id):
        owner = everyone[sat.position].id
        what = "sat their own paper" if owner == student.id else f"sat the paper of {owner}"
        yield HistoryEntry(at, "all", what, sat.source)
