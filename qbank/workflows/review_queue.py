"""One sitting of review: what awaits a decision, in an order that holds while it is decided."""

import random
import threading
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from qbank.errors import UnconfirmedError
from qbank.marking.marks import MarkedPart
from qbank.numerals import marks_text
from qbank.phrasing import quoted
from qbank.workflows import answer_groups, lateness, ruling, scanned_answers, stray_scripts
from qbank.workflows.answer_groups import AnswerGroup
from qbank.workflows.banks import Database
from qbank.workflows.lateness import LateAnswer
from qbank.workflows.scanned_answers import ReadingPlace, ScannedAnswer
from qbank.workflows.stray_scripts import StrayScript

AUDIT_SIZE = 20
Subject = TypeVar("Subject")


@dataclass
class Case(Generic[Subject]):
    """Something to decide, with what has been decided about it in this sitting."""

    subject: Subject
    outcome: str = ""  # a sentence; empty while it waits
    marks: str = ""  # as they were typed
    reason: str = ""
    is_closed: bool = False  # it cannot be decided again
    is_corrected: bool = False  # of a reading: it is not what the machine read

    def lapse(self) -> None:
        self.outcome, self.is_closed = "This was decided or changed elsewhere.", True

    def note_mark(self, part: MarkedPart, marks: str, reason: str) -> None:
        if part.mark.status == "review":  # the mark was taken back
            self.outcome, self.marks, self.reason = "", "", ""
        else:
            self.outcome = f"Given {marks_text(part.mark.score)} of {marks_text(part.out_of)}."
            self.marks, self.reason = marks, reason


def undecided(cases: Iterable[Case[Subject]]) -> list[Case[Subject]]:
    return [case for case in cases if not case.outcome]


class ReviewQueue:
    """Cases are only ever added, so each keeps its number and the lecturer can go back to it."""

    def __init__(self, database: Database, name: str) -> None:
        self.database, self.name = database, name
        self.papers_sat: list[Case[StrayScript]] = []
        self.readings: list[Case[ReadingPlace]] = []
        self.answers: list[Case[AnswerGroup]] = []
        self.audit: list[Case[ReadingPlace]] = []
        self._gathering = threading.Lock()
        self.gather()

    def gather(self) -> None:
        """Add what has come to need a decision, and close what no longer does."""
        with self._gathering:
            self._gather_papers_sat()
            waiting = ruling.answers_to_review(self.database, self.name)
            self._gather_readings([answer for answer in waiting if answer.awaits_reading])
            self._gather_answers([answer for answer in waiting if not answer.awaits_reading])

    def _gather_papers_sat(self) -> None:
        found = stray_scripts.find(self.database, self.name)
        unlisted = {(each.student.id, each.owner.id): each for each in found}
        for case in undecided(self.papers_sat):
            if fresh := unlisted.pop((case.subject.student.id, case.subject.owner.id), None):
                case.subject = fresh
            else:
                case.lapse()
        self.papers_sat += map(Case, unlisted.values())

    def decide_paper_sat(self, case: Case[StrayScript], sat_it: bool, confirmed: bool) -> None:
        notices = stray_scripts.decide(self.database, self.name, case.subject, sat_it, confirmed)
        case.outcome = f"{'; '.join(notices) or 'Left as it is'}."
        case.is_closed = True
        self.gather()

    def _gather_readings(self, waiting: list[ruling.AnswerToReview]) -> None:
        unlisted = {(each.student.id, each.label): each.student for each in waiting}
        for case in undecided(self.readings):
            if unlisted.pop((case.subject.student.id, case.subject.label), None) is None:
                case.lapse()
        self.readings += [Case(ReadingPlace(who, label)) for (_, label), who in unlisted.items()]

    def _gather_answers(self, on_time: list[ruling.AnswerToReview]) -> None:
        late = lateness.late_answers(self.database, self.name)
        unlisted = {_identity(answer) for answer in (*on_time, *late)}
        for case in undecided(self.answers):
            listed = set(map(_identity, case.subject.answers))
            if listed <= unlisted:
                unlisted -= listed
            else:
                case.lapse()
        on_time = [answer for answer in on_time if _identity(answer) in unlisted]
        groups = answer_groups.grouped(self.database, self.name, on_time)
        groups += [AnswerGroup((answer,)) for answer in late if _identity(answer) in unlisted]
        self.answers += map(Case, groups)

    def unaudited(self) -> list[ReadingPlace]:
        """The readings that were marked without a person, and are in no sample yet."""
        drawn = {(case.subject.student.id, case.subject.label) for case in self.audit}
        accepted = scanned_answers.accepted_readings(self.database, self.name)
        return [place for place in accepted if (place.student.id, place.label) not in drawn]

    def draw_audit(self) -> None:
        with self._gathering:
            places = self.unaudited()
            self.audit += map(Case, random.sample(places, min(AUDIT_SIZE, len(places))))

    def scan_at(self, place: ReadingPlace) -> ScannedAnswer | None:
        """The scanned answer, unless a typed one has taken its place."""
        found = scanned_answers.scanned_answers_of(self.database, self.name, place.student.id)
        return found.get(place.label)

    def read(
        self, case: Case[ReadingPlace], shown: ScannedAnswer, text: str, confirmed: bool
    ) -> None:
        """Record what a scanned answer says. The outcome does not tell whether that is right."""
        student, label = case.subject
        if case.marks and text == shown.text:  # any other text ends the override by itself
            self.mark_handwriting(case, shown, "auto", "", confirmed)
        try:
            script, part = scanned_answers.confirm_reading(
                self.database, self.name, student.id, label, text, shown.text, confirmed
            )
        except UnconfirmedError:
            warning = f'"{self.name}" is released, and this student would see their score fall'
            raise UnconfirmedError(warning) from None
        case.marks, case.reason, case.is_corrected = "", "", text != shown.machine_text
        case.outcome = f"Read as {quoted(text)}." if text else "Read as blank."
        if part.mark.status == "review":
            case.outcome += " It still needs your mark, after the readings."
        waiting = {each.label for each in script.parts if scanned_answers.awaits_reading(each)}
        for other in undecided(self.readings):
            if other.subject.student.id == student.id and other.subject.label not in waiting:
                other.outcome, other.is_closed = "An earlier reading settled this.", True

    def mark_handwriting(
        self,
        case: Case[ReadingPlace],
        shown: ScannedAnswer,
        marks: str,
        reason: str,
        confirmed: bool,
    ) -> None:
        """Give marks to a formula, words or a drawing without transcribing it."""
        judged = [(shown.student, shown.text)]
        part = answer_groups.mark_together(
            self.database, self.name, shown.label, judged, marks, reason, confirmed
        )
        case.note_mark(part, marks, reason)

    def mark(self, case: Case[AnswerGroup], marks: str, reason: str, confirmed: bool) -> None:
        judged = [(answer.student, answer.response) for answer in case.subject.answers]
        part = answer_groups.mark_together(
            self.database, self.name, case.subject.first.label, judged, marks, reason, confirmed
        )
        case.note_mark(part, marks, reason)

    def decide_lateness(self, case: Case[AnswerGroup], late: LateAnswer, accepted: bool) -> None:
        script = lateness.decide(self.database, self.name, late, accepted)
        part = next(each for each in script.parts if each.label == late.label) if accepted else None
        case.is_closed = True
        if part is None:
            case.outcome = "Declined."
        elif part.mark.status == "review":
            case.outcome = "Accepted. It needs your mark, and joins the end of the list."
        else:
            earned = f"{marks_text(part.mark.score)} of {marks_text(part.out_of)}"
            case.outcome = f"Accepted. It earns {earned}."
        if accepted:
            self.gather()


def _identity(answer: ruling.AnswerToReview) -> Hashable:
    arrival = answer.arrival if isinstance(answer, LateAnswer) else None
    return answer.student.id, answer.label, answer.response, answer.key, arrival
