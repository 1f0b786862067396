"""The student's side of handing in: their paper, their saves and, once released, their marks."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.documents.own_writing import NO_WRITING, Writings
from qbank.errors import QbankError
from qbank.marking.marks import Response, Script
from qbank.papers.paper import Copy, Paper
from qbank.store import papers, responses, sittings, standing
from qbank.store.batches import Batches
from qbank.store.database import Database, clock
from qbank.store.events import EventKind
from qbank.store.late_answers import ARRIVALS, Arrival
from qbank.store.schedules import Phase
from qbank.store.sittings import Candidate
from qbank.workflows.admission import SignIn, seated
from qbank.workflows.presence import Presence
from qbank.workflows.scanned_answers import own_writing
from qbank.workflows.scripts import load_scripts

# Every save is kept, so one student must not be able to fill the disk.
MOST_CHARACTERS = 50_000_000
# A form does not say when it was typed in, so it is kept as late only if it comes soon enough.
LATE_FORM_SECONDS = 600


class Edit(NamedTuple):
    """An answer sent from the browser, with a stamp that tells which of two is newer."""

    text: str
    stamp: int  # when it was typed: milliseconds on the bank's clock, as the browser reckons it


@dataclass(frozen=True)
class CandidatePaper:
    """One student's paper at one moment."""

    issued: papers.Issued
    candidate: Candidate
    now: float
    late: Mapping[str, str] = field(default_factory=dict)  # sent just now, and kept apart

    @property
    def paper(self) -> Paper:
        return self.issued.paper

    @property
    def phase(self) -> Phase:
        return self.candidate.schedule.phase(self.now)

    @property
    def shows_questions(self) -> bool:
        """Whether this student's time has begun. With a timer, they must have started it."""
        return self.phase in ("open", "closed") and not self.candidate.schedule.timer

    @property
    def shows_marks(self) -> bool:
        schedule = self.candidate.schedule
        return schedule.shows_marks and schedule.is_over(self.now)

    @property
    def seconds_late(self) -> float | None:
        """How long ago this student's time ended, if it has."""
        ends = None if self.candidate.schedule.timer else self.candidate.schedule.ends
        return self.now - ends if ends and self.phase in ("closed", "released") else None

    @cached_property
    def copy(self) -> Copy:
        return papers.Copies([self.candidate.student], [self.candidate.posed])[0]

    def stamp(self, label: str) -> int:
        return self.candidate.stamps.get(label, 0)

    def edit(self, label: str, text: str) -> Edit:
        """An edit that is newer than the saved answer."""
        return Edit(text, max(int(1000 * self.now), self.stamp(label) + 1))


class OnlineSittings:
    """Every paper that can be sat. Each call checks the sign-in, so revoking is immediate."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self._batches = Batches(database)
        self._presence = Presence(self._batches)
        self._editions: dict[tuple[int, str], papers.Issued] = {}

    def look(self, sign_in: SignIn) -> tuple[CandidatePaper, dict[str, str]]:
        """A student's paper, and their saved answers."""
        with self.database.reading() as connection:
            candidate_paper = self._candidate_paper(connection, sign_in)
            saved = _answers(connection, candidate_paper)
        self._note_presence(sign_in, candidate_paper)
        return candidate_paper, saved

    def start(self, sign_in: SignIn) -> None:
        """Start the student's timer, if it is ready. A second start changes nothing."""
        self._record(sign_in, sittings.STARTED, "ready")

    def finish(self, sign_in: SignIn) -> None:
        """End the student's time, if it is running."""
        self._record(sign_in, sittings.FINISHED, "open")

    def _record(self, sign_in: SignIn, event: EventKind[float | None], during: Phase) -> None:
        def change(connection: Connection) -> None:
            found = self._candidate_paper(connection, sign_in)
            if found.phase == during:
                event.record(connection, sign_in.paper, [(found.candidate.student.id, found.now)])

        self._batches.commit(change)

    def marks(self, sign_in: SignIn) -> tuple[CandidatePaper, Script | None]:
        """A student's paper and their marked script, which is None until marks are released."""
        with self.database.reading() as connection:
            candidate_paper = self._candidate_paper(connection, sign_in)
            if not candidate_paper.shows_marks:
                return candidate_paper, None
            return candidate_paper, load_scripts(
                connection, candidate_paper.issued, [candidate_paper.candidate.student]
            )[0]

    def writing(self, candidate_paper: CandidatePaper) -> Writings:
        """The pictures of the student's own answers, if they were scanned."""
        paper, student = candidate_paper.issued.id, candidate_paper.candidate.student.id
        with self.database.reading() as connection:
            held = responses.handed_in(connection, paper, student).get(student)
            return own_writing(connection, paper, student, held) if held else NO_WRITING

    def save(
        self, sign_in: SignIn, edits: Mapping[str, Edit]
    ) -> tuple[CandidatePaper, dict[str, str]]:
        """Keep each edit that is in time, and newer than the saved answer.

        One that was typed in time but comes late is kept apart, for the instructor to judge.
        Gives the paper afterwards, and the answers to these parts that are now committed.
        """

        def change(connection: Connection) -> tuple[CandidatePaper, dict[str, str]]:
            candidate_paper = self._candidate_paper(connection, sign_in)
            known = {
                label: edits[label] for label in candidate_paper.paper.labels if label in edits
            }
            candidate_paper, kept = _keep(connection, candidate_paper, known)
            if len(kept) < len(known):
                kept = _answers(connection, candidate_paper)
            if candidate_paper.seconds_late is not None:
                due = 1000 * (candidate_paper.now - candidate_paper.seconds_late)
                in_time = {label: edit for label, edit in known.items() if edit.stamp < due}
                candidate_paper = _keep_apart(connection, candidate_paper, in_time, kept)
            return candidate_paper, {label: kept.get(label, "") for label in known}

        candidate_paper, answers = self._batches.commit(change)
        self._note_presence(sign_in, candidate_paper)
        return candidate_paper, answers

    def revise(
        self,
        sign_in: SignIn,
        choose: Callable[[CandidatePaper, Mapping[str, str]], Mapping[str, str]],
    ) -> tuple[CandidatePaper, dict[str, str]]:
        """Keep, if in time, what ``choose`` picks on seeing the saved answers. Gives them all."""

        def change(connection: Connection) -> tuple[CandidatePaper, dict[str, str]]:
            candidate_paper = self._candidate_paper(connection, sign_in)
            saved = _answers(connection, candidate_paper)
            edits = {
                label: candidate_paper.edit(label, text)
                for label, text in choose(candidate_paper, saved).items()
            }
            candidate_paper, kept = _keep(connection, candidate_paper, edits)
            late = candidate_paper.seconds_late
            if candidate_paper.phase == "closed" and late is not None and late < LATE_FORM_SECONDS:
                candidate_paper = _keep_apart(connection, candidate_paper, edits, saved)
            return candidate_paper, saved | kept

        return self._batches.commit(change)

    def goes_by(self, sign_in: SignIn, student_id: str) -> bool:
        """Whether this is an id of the student who is signed in, before or after a renaming."""
        with self.database.reading() as connection:
            present = seated(connection, sign_in).student.id
            former = standing.former_ids(connection, sign_in.paper).get(present, ())
        return student_id in (present, *former)

    def _note_presence(self, sign_in: SignIn, found: CandidatePaper) -> None:
        self._presence.note(sign_in._replace(student=found.candidate.student.id), found.now)

    def _candidate_paper(self, connection: Connection, sign_in: SignIn) -> CandidatePaper:
        found = seated(connection, sign_in)
        if found.edition not in self._editions:
            self._editions[found.edition] = papers.load(connection, found.paper_name)
        return CandidatePaper(self._editions[found.edition], found, clock(connection))


def _answers(connection: Connection, candidate_paper: CandidatePaper) -> dict[str, str]:
    return responses.latest_texts(
        connection, candidate_paper.issued.id, candidate_paper.candidate.student.id
    )


def _keep(
    connection: Connection, candidate_paper: CandidatePaper, edits: Mapping[str, Edit]
) -> tuple[CandidatePaper, dict[str, str]]:
    newer = {
        label: edit for label, edit in edits.items() if edit.stamp > candidate_paper.stamp(label)
    }
    if candidate_paper.phase != "open" or not newer:
        return candidate_paper, {}
    before = candidate_paper.candidate
    stamps = before.stamps | {label: edit.stamp for label, edit in newer.items()}
    after = _charged(before, newer)._replace(stamps=stamps)
    answers = {label: Response(edit.text) for label, edit in newer.items()}
    submission = responses.Submission(before.student.id, answers, responses.FROM_BROWSER)
    responses.submit(connection, before.paper, [submission])
    sittings.note_save(connection, after)
    return CandidatePaper(candidate_paper.issued, after, candidate_paper.now), {
        label: edit.text for label, edit in newer.items()
    }


def _keep_apart(
    connection: Connection,
    candidate_paper: CandidatePaper,
    edits: Mapping[str, Edit],
    saved: Mapping[str, str],
) -> CandidatePaper:
    """Record edits as late, each once however often it is sent. They change no answer."""
    paper, student = candidate_paper.issued.id, candidate_paper.candidate.student.id
    newer = {
        label: edit for label, edit in edits.items() if edit.stamp > candidate_paper.stamp(label)
    }
    if not newer:
        return candidate_paper
    last = {label: Edit(saved.get(label, ""), 0) for label in newer}
    for event in ARRIVALS.of(connection, paper, student):
        last[event.detail.label] = Edit(event.detail.text, event.detail.stamp)
    fresh = {
        label: edit
        for label, edit in newer.items()
        if edit.stamp > last[label].stamp and edit.text != last[label].text
    }
    if fresh:
        sittings.note_save(connection, _charged(candidate_paper.candidate, fresh))
        due, released = (
            candidate_paper.now - (candidate_paper.seconds_late or 0),
            candidate_paper.phase == "released",
        )
        arrivals = [
            (student, Arrival(label, edit.text, edit.stamp, due, candidate_paper.now, released))
            for label, edit in fresh.items()
        ]
        ARRIVALS.record(connection, paper, arrivals)
    kept = last | fresh
    late = {label: kept[label].text for label in newer if kept[label].text != saved.get(label, "")}
    return replace(candidate_paper, late=late)


def _charged(candidate: Candidate, edits: Mapping[str, Edit]) -> Candidate:
    """The candidate, with these edits counted against their limit."""
    characters = candidate.characters + sum(len(edit.text) for edit in edits.values())
    if characters > MOST_CHARACTERS:
        raise QbankError(f"{candidate.student.id} has saved more text than anyone could type")
    return candidate._replace(characters=characters)
