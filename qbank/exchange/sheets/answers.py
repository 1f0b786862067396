"""Answers as they are collected, and which one stands when a student has given two."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec import Struct

from qbank.exchange.sheets.timestamps import is_later
from qbank.marking.marks import Handwritten
from qbank.phrasing import quoted, some

_PLACE_IN_FILE = re.compile(r', (?:columns [A-Z]+ to |sheet "|(?:row|page) [0-9])')


class Answer(Struct, frozen=True, gc=False):
    """One answer on a sheet, and where it came from.

    ``cell`` is "text" or "number", or else "date", "error" or "struck", which go to review.
    """

    text: str
    cell: str = "text"
    source: str = ""
    unit: str = ""  # of a bare number, if the sheet gives one in a heading or another cell
    scan: Handwritten | None = None


class FormAttempt(NamedTuple):
    """What a form or an LMS says about a row."""

    time: str = ""
    finished: bool = True
    set_aside: bool = False  # hidden, or struck out


class TypedName(NamedTuple):
    """The name that a sheet gives for a student."""

    student: str
    name: str


class PaperOf(NamedTuple):
    """What a row says of the paper that its student sat."""

    owner: str  # the id printed on that paper; empty if the cell is
    source: str


def file_of(source: str) -> str:
    """The file in an answer's source: ``a.csv`` for ``a.csv, row 3``."""
    return _PLACE_IN_FILE.split(source, maxsplit=1)[0]


@dataclass
class Ledger:
    """Each student's answers by label, and what else their rows say, by each row's source."""

    notices: list[str]
    answers: dict[str, dict[str, Answer]] = field(default_factory=dict)
    attempts: dict[str, FormAttempt] = field(default_factory=dict)
    misnamed: dict[str, str] = field(default_factory=dict)  # the other student whom a row names
    names: dict[str, TypedName] = field(default_factory=dict)  # where the roster gave none
    absent: dict[str, str] = field(default_factory=dict)  # the row that says so, by student
    unanswered: set[str] = field(default_factory=set)  # the students whose row is empty
    papers_of: dict[str, PaperOf] = field(default_factory=dict)  # by student

    @property
    def is_empty(self) -> bool:
        names_a_paper = any(each.owner for each in self.papers_of.values())
        return not (self.answers or self.absent or self.names or names_a_paper)

    def take(self, later: "Ledger") -> None:
        """Add what a later file holds."""
        self.misnamed |= later.misnamed
        self.names |= later.names
        self.absent |= later.absent
        self.unanswered |= later.unanswered
        for student, said in later.papers_of.items():
            if said.owner or student not in self.papers_of:
                self.papers_of[student] = said
        # A file that lists only absences, or lists the same students again, is a correction.
        if not later.answers or not self.answers.keys().isdisjoint(later.answers):
            for student, source in later.absent.items():
                if student in self.answers and student not in later.answers:
                    del self.answers[student]
                    self.notices.append(
                        f"{source}: {student} is absent, so earlier rows are not used"
                    )
        for student, answers in later.answers.items():
            self.add(student, answers)

    def add_one(self, student: str, label: str, answer: Answer) -> None:
        held = self.answers.get(student)
        if held is None or held.setdefault(label, answer) is not answer:
            self.add(student, {label: answer})

    def add(self, student: str, answers: dict[str, Answer]) -> None:
        held = self.answers.setdefault(student, answers)
        if held is answers:
            return
        clashes: dict[tuple[str, str], list[str]] = {}
        for label, answer in answers.items():
            if label in held:
                clashes.setdefault((held[label].source, answer.source), []).append(label)
            else:
                held[label] = answer
        for (earlier, later), labels in clashes.items():
            old, new = ({label: each[label] for label in labels} for each in (held, answers))
            later_stands, reason = self._choose(earlier, later)
            kept, dropped = (new, old) if later_stands else (old, new)
            held.update(kept)
            lost = [
                f"{label} {quoted(answer.text) if answer.text else 'blank'}"
                for label, answer in dropped.items()
                if (answer.text, answer.unit) != (kept[label].text, kept[label].unit)
            ]
            repeat = f"{later}: {student} is repeated from {earlier}"
            if lost:
                used = "this row" if later_stands else "that row"
                if other := self.misnamed.get(earlier if later_stands else later):
                    reason += f"; if the other is {other}'s, correct its id and grade again"
                self.notices.append(f"{repeat}; {used} is used, {reason} (not used: {some(lost)})")
            else:
                self.notices.append(f"{repeat}, with the same answers")

    def _choose(self, earlier: str, later: str) -> tuple[bool, str]:
        """Whether the later of two rows stands, and why."""
        if (earlier in self.misnamed) != (later in self.misnamed):
            return earlier in self.misnamed, "as the other has another student's name"
        old, new = (self.attempts.get(source, FormAttempt()) for source in (earlier, later))
        if old.set_aside != new.set_aside:
            return old.set_aside, "as the other is hidden or struck out"
        if old.finished != new.finished:
            return new.finished, "as the other attempt was not finished"
        if (verdict := is_later(new.time, old.time)) is not None:
            return verdict, "as it was submitted later"
        return True, "only because it comes later"
