"""The marks that a sheet would take from stored answers, where that is likely to be a mistake."""

from collections.abc import Iterator, Mapping
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.exchange.sheets.answers import Answer
from qbank.marking.examiner import mark_copy
from qbank.marking.marks import UNCONFIRMED, Mark, Response, total
from qbank.papers.counting import tally
from qbank.papers.paper import Copy
from qbank.phrasing import counted, some
from qbank.store import papers, responses, sampling
from qbank.store.responses import HandedIn, Override
from qbank.workflows.scripts import ruled
from qbank.workflows.sheet_checks import spread

_MOST_NAMED = 5  # students in one warning
_MANY = 5  # students: more than a correction is likely to lower at once


class Suspicion(StrEnum):
    """Why a change may not be a correction, as the warning puts it."""

    ERASES = "the sheet's empty cells would erase answers that count"
    REVERTS = "the sheet would bring back worse answers that a later one replaced"
    RENAMES = "the sheet would replace better answers that were given under another name"
    INTERRUPTS = "the sheet would replace better answers of students who are still writing online"


class _Marked(NamedTuple):
    student: str
    before: list[Mark]
    after: list[Mark]


class Costs:
    """Marks a student before and after a change, and only if there is cause to."""

    def __init__(
        self,
        connection: Connection,
        issued: papers.Issued,
        earlier: Mapping[str, HandedIn],
        changed: Mapping[str, Mapping[str, Answer]],
        overrides: Mapping[str, Mapping[str, Override]],
    ) -> None:
        self._connection, self._issued = connection, issued
        self._earlier, self._changed, self._overrides = earlier, changed, overrides
        self._suspects: dict[Suspicion, list[str]] = {}

    def suspect(self, student: str, suspicion: Suspicion) -> None:
        self._suspects.setdefault(suspicion, []).append(student)

    def earns_nothing(self, student: str) -> bool:
        """Whether the stored answers have no marks, and none to come from a review."""
        [marked] = self._marked([student])
        return not any(mark.score > 0 or mark.status == "review" for mark in marked.before)

    def warnings(self) -> list[str]:
        found = []
        for suspicion, students in self._suspects.items():
            losers = []
            for marked in self._marked(students):
                if lost := self._lost(marked, suspicion):
                    losers.append(f"{marked.student} ({some(lost, 4)})")
                if len(losers) > _MOST_NAMED:
                    losers[-1] = "and others"
                    break
            if losers:
                found.append(f"{suspicion}: {', '.join(losers)}")
        if returning := self._returning():
            found.append(
                f"the sheet would bring back answers that were withdrawn: {some(returning)}"
            )
        return found or list(self._wholesale())

    def _lost(self, marked: _Marked, suspicion: Suspicion) -> list[str]:
        """The parts that would earn less, or lose an answer that awaits review."""
        changed, older = self._changed[marked.student], self._earlier[marked.student].superseded()
        lost = []
        for label, old, new in zip(
            self._issued.paper.labels, marked.before, marked.after, strict=True
        ):
            if label not in changed:
                continue
            text = changed[label].text
            if new.slip == UNCONFIRMED:
                continue  # nothing is lost before a person has read it
            if suspicion is Suspicion.ERASES and text.strip():
                continue
            if suspicion is Suspicion.REVERTS and (label, text) not in older:
                continue
            if new.score < old.score or (old.status == "review" and new.status != "correct"):
                lost.append(label)
        return lost

    def _returning(self) -> list[str]:
        """Absent students whose withdrawn answers are on this sheet, and would earn little."""
        connection, paper = self._connection, self._issued.id
        again = [
            student
            for student in responses.absent_again(connection, paper)
            if student in self._changed
            for _, answers, _ in responses.submissions_of(connection, paper, student)
            if answers and texts_of(answers) == texts_of(self._changed[student])
        ]
        half = self._issued.paper.out_of / 2
        return [
            marked.student for marked in self._marked(again) if self._score(marked.after) < half
        ]

    def _wholesale(self) -> Iterator[str]:
        """A warning if a sample shows that the class's marks would halve, or all become full."""
        students = [each for each in self._changed if each in self._earlier]
        if len(students) < _MANY or 2 * len(students) < len(self._earlier):
            return
        sample = list(self._marked(spread(students)))
        before = [self._score(each.before) for each in sample]
        after = [self._score(each.after) for each in sample]
        change = f"the sheet would replace the answers of {counted(len(students), 'student')}"
        if sum(new < old for old, new in zip(before, after, strict=True)) >= _MANY:
            if 2 * total(after) < total(before):
                yield f"{change}, and take away more than half of their marks"
        elif len(students) >= 2 * _MANY and min(after) == self._issued.paper.out_of > min(before):
            yield f"{change} with ones that all earn full marks, as the key would"

    def _marked(self, students: list[str]) -> Iterator[_Marked]:
        for batch in sampling.copies_of(self._connection, self._issued.edition, students):
            for copy in batch:
                student = copy.student.id
                held = self._earlier[student].answers() if student in self._earlier else {}
                new = {
                    label: Response(answer.text, answer.cell, answer.unit, answer.scan)
                    for label, answer in self._changed.get(student, {}).items()
                }
                yield _Marked(student, self._marks(copy, held), self._marks(copy, held | new))

    def _score(self, marks: list[Mark]) -> Fraction:
        return tally(self._issued.paper, marks).score

    def _marks(self, copy: Copy, answers: Mapping[str, Response]) -> list[Mark]:
        paper, overrides = self._issued.paper, self._overrides.get(copy.student.id, {})
        marks = mark_copy(paper, copy, answers, explain=False)
        texts = [answers[label].text if label in answers else "" for label in paper.labels]
        return [
            ruled(slot, text, mark, overrides.get(slot.label)) or mark
            for slot, text, mark in zip(paper.slots, texts, marks, strict=True)
        ]


def texts_of(answers: Mapping[str, Answer | Response]) -> frozenset[tuple[str, str]]:
    """Each label with its answer, blanks aside, so that two rows can be compared."""
    return frozenset((label, answer.text) for label, answer in answers.items() if answer.text)
