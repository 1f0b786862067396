"""Late answers: those that await the instructor, and accepting or declining one."""

from collections.abc import Iterator
from dataclasses import dataclass

from sqlalchemy import Connection

from qbank.documents.markup import to_text
from qbank.errors import QbankError
from qbank.marking.marks import Response, Script
from qbank.phrasing import duration
from qbank.store import papers, responses, sittings
from qbank.store.database import Database
from qbank.store.events import Event
from qbank.store.late_answers import ARRIVALS, DECISIONS, Arrival, Decision
from qbank.workflows.records import Record
from qbank.workflows.ruling import AnswerToReview
from qbank.workflows.scripts import load_scripts


@dataclass(frozen=True)
class LateAnswer(AnswerToReview):
    """An answer that came after the end. If accepted, it takes the place of the ``saved`` one."""

    saved: str
    arrival: int

    def record(self) -> Record:
        return super().record() | {"late": True, "saved": self.saved}


def undecided(connection: Connection, paper: int) -> list[tuple[Event[Arrival], str]]:
    """The last late answer to each part, with the saved answer that it would replace."""
    last = {(each.student, each.detail.label): each for each in ARRIVALS.of(connection, paper)}
    decided = {each.detail.arrival for each in DECISIONS.of(connection, paper)}
    found = []
    for (student, label), event in last.items():
        seated = sittings.candidate(connection, paper, student)
        # Given more time, the student may have saved it, or a later answer, themselves.
        if event.id in decided or not seated or seated.stamps.get(label, 0) >= event.detail.stamp:
            continue
        saved = responses.latest_texts(connection, paper, student).get(label, "")
        if saved != event.detail.text:
            found.append((event, saved))
    return found


def late_answers(database: Database, name: str) -> list[LateAnswer]:
    """The late answers that await a decision.

    They come student by student, because one dropped connection is the cause of all of theirs.
    """
    with database.reading() as connection:
        found = list(_late_answers(connection, papers.load(connection, name)))
    return sorted(found, key=lambda late: late.student.id)


def _late_answers(connection: Connection, issued: papers.Issued) -> Iterator[LateAnswer]:
    waiting = undecided(connection, issued.id)
    roster = {each.id: each for each in papers.roster(connection, issued)} if waiting else {}
    for event, saved in waiting:
        if event.student not in roster:  # withdrawn
            continue
        student, arrival = roster[event.student], event.detail
        copy = papers.copies(connection, issued, [student])[0]
        for question, posed in zip(issued.paper.questions, copy.posed, strict=True):
            for slot, key in zip(question.slots, posed.keys, strict=True):
                if slot.label == arrival.label:
                    yield LateAnswer(
                        student,
                        slot.label,
                        asked=to_text(question.variant(posed).ask(slot.part)),
                        response=arrival.text,
                        key=to_text(key.shown(slot.tolerance)),
                        why=_timing(arrival),
                        out_of=slot.marks,
                        saved=saved,
                        arrival=event.id,
                    )


def _timing(arrival: Arrival) -> str:
    told = f"It arrived {duration(arrival.arrived - arrival.due)} late"
    if arrival.after_release:
        told += ", after the keys were released"
    if arrival.seconds_in_hand is None:
        return f"{told}. When it was typed is not known."
    in_hand = duration(arrival.seconds_in_hand)
    return f"{told}. The student's browser says that it was typed {in_hand} before the end."


def decide(database: Database, name: str, late: LateAnswer, accepted: bool) -> Script:
    """Record the decision, and give the student's script afterwards."""
    with database.writing() as connection:
        issued, student = papers.load(connection, name), late.student.id
        waiting = {event.id: event.detail for event, _ in undecided(connection, issued.id)}
        seated = sittings.candidate(connection, issued.id, student)
        if late.arrival not in waiting or seated is None:
            raise QbankError(
                f"{student}'s late answer to {late.label} has been decided or replaced meanwhile "
                f"(run qbank review {name} again)"
            )
        decision = Decision(late.arrival, late.label, accepted)
        DECISIONS.record(connection, issued.id, [(student, decision)])
        if accepted:
            answers = {late.label: Response(late.response)}
            submission = responses.Submission(student, answers, responses.FROM_BROWSER)
            responses.submit(connection, issued.id, [submission])
            stamps = seated.stamps | {late.label: waiting[late.arrival].stamp}
            sittings.note_save(connection, seated._replace(stamps=stamps))
        return load_scripts(connection, issued, [late.student], save=True)[0]
