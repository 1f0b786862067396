"""The instructor's side of handing in: opening and closing a paper, and its codes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.errors import QbankError, UnconfirmedError
from qbank.people import ExtraTime, Student
from qbank.phrasing import some
from qbank.progress import Progress
from qbank.store import papers, responses, sittings, standing
from qbank.store.database import Database, clock
from qbank.store.events import WHOLE_PAPER, EventKind
from qbank.store.schedules import OwnWindow, Schedule
from qbank.store.sittings import Seat
from qbank.workflows import codes
from qbank.workflows.named_students import present_student
from qbank.workflows.scripts import Scripts, load_scripts
from qbank.workflows.timetable import Times, dropped_deadline, rescheduled, time_text

LOCAL_ADDRESS = "http://127.0.0.1:8000"


class _Closing(NamedTuple):
    """A closing by hand, and the times that it cut short."""

    starts: float | None
    ends: float | None
    closed_at: float | None  # None if the paper was called off


_CLOSINGS = EventKind("closed", _Closing)


@dataclass
class SittingStatus:
    """A paper's sitting, at one moment."""

    issued: papers.Issued
    roster: list[Student]
    schedule: Schedule
    seats: dict[str, Seat]
    now: float
    new_codes: dict[str, str] = field(default_factory=dict)
    codes_file: Path | None = None
    warnings: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.issued.paper.name

    @property
    def is_opened(self) -> bool:
        """Whether the class has been seated, and not only those who have times of their own."""
        return any(seat.own.window is None for seat in self.seats.values())

    def window(self, student: str) -> OwnWindow | None:
        return self.seats[student].own.window if student in self.seats else None

    def of(self, student: str) -> Schedule:
        return self.schedule.for_student(self.seats[student].own)

    def extra_minutes(self, student: str) -> int:
        own = self.seats[student].own
        return self.schedule.within(own.window).extra_minutes(own.extra)

    def still_writing(self) -> list[str]:
        """The students who can hand in, now or later."""
        admitted = (each.id for each in self.roster if each.id in self.seats)
        return [
            id for id in admitted if self.seats[id].code_hash and not self.of(id).is_over(self.now)
        ]

    def writing_with_class(self) -> list[str]:
        """Those who can still hand in, but for any who have a make-up."""
        return [student for student in self.still_writing() if not self.window(student)]

    def at_work(self) -> list[str]:
        """The students who have saved an answer or started a timer, and whose time is running."""
        running = (id for id in self.still_writing() if self.of(id).phase(self.now) == "open")
        return [id for id in running if self.seats[id].has_saved or self.seats[id].own.started]


def sitting_status(connection: Connection, name: str) -> SittingStatus:
    """Read a paper's roster, times and seats as they are at this moment."""
    issued = papers.load(connection, name)
    return SittingStatus(
        issued,
        papers.roster(connection, issued),
        sittings.schedule(connection, issued.id),
        sittings.seats(connection, issued.id),
        clock(connection),
    )


def opened(connection: Connection, name: str, students: Sequence[str] = ()) -> SittingStatus:
    """The status of a paper that must have been opened, and must have these students."""
    found = sitting_status(connection, name)
    if not found.seats:
        raise QbankError(
            f'"{name}" has not been opened (run qbank paper open {name}; a paper that was sat '
            f"only on paper needs just qbank paper release {name})"
        )
    withdrawn = standing.withdrawn(connection, found.issued.id)
    for student in students:
        if student not in found.seats or student in withdrawn:
            present_student(connection, found.issued, student)
            raise QbankError(
                f"{student} has no access code (qbank paper make-up {name} {student} makes one)"
            )
    return found


def check_unreleased(found: SittingStatus, students: Sequence[str] = ()) -> None:
    """Refuse to change the times of the class, or of these students, once keys are shown."""
    schedules = [found.of(student) for student in students] or [found.schedule]
    if any(schedule.released for schedule in schedules):
        name = found.name
        raise QbankError(
            f'"{name}" is released, so its solutions are known (for anyone who has yet to sit it, '
            f"run qbank paper make-up {name} STUDENT --minutes N; qbank paper add takes a newcomer)"
        )


def end_waiting(connection: Connection, found: SittingStatus, students: Iterable[str]) -> None:
    """Give the class's times to those who joined after its end, and have had none of their own."""
    waiting = [student for student in students if found.window(student) == OwnWindow()]
    if not found.schedule.released:
        sittings.set_windows(connection, found.issued.id, dict.fromkeys(waiting))


def open_paper(
    database: Database,
    name: str,
    times: Times,
    address: str | None = None,
    out: Path | None = None,
    for_printing: bool = False,
    confirmed: bool = False,
) -> SittingStatus:
    """Open a paper and make its codes. Run again, it changes the times and keeps the codes.

    With no times, a run that is for printing or for a new address leaves the times alone.
    """
    with database.writing() as connection:
        before = sitting_status(connection, name)
        site = codes.site_address(address or before.schedule.address or LOCAL_ADDRESS)
        if before.is_opened and times == Times() and (for_printing or address or out):
            new = before.schedule
        else:
            new = _new_schedule(connection, before, times, confirmed)
            end_waiting(connection, before, before.seats)
        new = new._replace(address=site)
        sittings.set_schedule(connection, before.issued.id, new)
        warnings = list(_opening_warnings(connection, before, new))
        after = replace(sitting_status(connection, name), warnings=warnings)
        # After the end, a new code would show a student their questions before they sat them.
        is_seating = not new.is_over(before.now)
        unseated = [each.id for each in before.roster if is_seating and each.id not in before.seats]
        return seat_students(connection, after, unseated, out)


def seat_students(
    connection: Connection, found: SittingStatus, students: Sequence[str], out: Path | None
) -> SittingStatus:
    """Give these students seats, and write their new codes to the instructor's file."""
    if not students:
        return found
    made = {student: codes.new_code() for student in students}
    sittings.add_seats(connection, found.issued.id, _hashes(made))
    after = replace(sitting_status(connection, found.name), warnings=found.warnings)
    return _handed_over(after, made, out)


def _new_schedule(
    connection: Connection, before: SittingStatus, times: Times, confirmed: bool
) -> Schedule:
    if before.is_opened:
        check_unreleased(before)
    planned = _planned(connection, before)
    new = rescheduled(before.schedule, planned, times, before.now)
    risk = dropped_deadline(planned, new, times)
    if before.schedule.released:  # never opened, so the site has shown no one their solutions
        risk = (
            "it is released, so practice may have shown its numbers and keys; opening it takes "
            "the release back"
        )
    elif new.phase(before.now) == "waiting" and (working := before.at_work()):
        risk = f"{some(working, 5)} would be stopped in the middle of it, until the new start"
    elif stopped := _stopped_by_timer(before, new):
        risk = f"that timer would stop {some(stopped, 5)} in the middle of it"
    elif before.schedule.marks_only:
        risk = "its marks are released, so students may know which of their answers to change"
    if risk and not confirmed:
        raise UnconfirmedError(risk, before.name)
    return new


def _stopped_by_timer(before: SittingStatus, new: Schedule) -> list[str]:
    if new.timer == before.schedule.timer:
        return []
    after = replace(before, schedule=new)
    return [id for id in before.at_work() if after.of(id).phase(before.now) != "open"]


def _planned(connection: Connection, found: SittingStatus) -> Schedule:
    """The schedule as it was before ``paper close``, if that is what ended it."""
    now = found.schedule
    closings = _CLOSINGS.of(connection, found.issued.id)
    if closings and now.is_over(found.now) and closings[-1].detail.closed_at == now.ends:
        return now._replace(starts=closings[-1].detail.starts, ends=closings[-1].detail.ends)
    return now


def _opening_warnings(
    connection: Connection, before: SittingStatus, new: Schedule
) -> Iterator[str]:
    old, now = before.schedule, before.now
    if new.timer and new.starts and new.ends and new.ends - new.starts < 60 * new.timer:
        yield f"it is open for less than the timer's {new.timer} minutes, so no one will have them"
    if not before.is_opened:
        if responses.sources(connection, before.issued.id):
            yield (
                f"{before.name} already has answers from sheets, and a student who is given a "
                "code can change theirs until it closes"
            )
        return
    if old.phase(now) == "closed" and not new.is_over(now):
        who = "everyone who has time left" if new.timer else "the whole class"
        yield f"{before.name} had closed, and is now open again to {who}"
    if old.timer and not new.timer:
        yield "with no timer, those whose time had run out can change their answers again"
    finished = [id for id, seat in before.seats.items() if seat.own.finished is not None]
    if finished and old.is_over(now) and not new.is_over(now):
        yield (
            f"{some(finished, 5)} had finished, and cannot change their answers "
            f"(qbank paper resume {before.name} STUDENT lets one back in)"
        )
    if old.is_running(now) and old.ends and new.ends and new.ends < old.ends:
        yield f"the deadline is brought forward from {time_text(old.ends)}"
    if old.address != new.address:
        yield f"the links already written still lead to {old.address}, but their codes work at both"


def _hashes(made: dict[str, str]) -> dict[str, str]:
    return {student: codes.hashed(code) for student, code in made.items()}


def _handed_over(found: SittingStatus, made: dict[str, str], out: Path | None) -> SittingStatus:
    """Write the new codes to the instructor's file, and note it in the status.

    This comes before the commit, so that no code takes effect unless the instructor has it.
    """
    name, address = found.issued.paper.name, found.schedule.address
    found.new_codes = made
    found.codes_file = codes.write_codes(name, out, address, found.roster, made)
    return found


def close_paper(
    database: Database, name: str, everyone: bool, progress: Progress
) -> tuple[SittingStatus, Scripts]:
    """End the class's time, and mark the answers.

    Extra time runs on from this moment, unless ``everyone`` is to stop.
    """
    with database.writing() as connection:
        found = opened(connection, name)
        old, now, paper = found.schedule, found.now, found.issued.id
        if not old.is_over(now):
            # One that has not started is called off, so its questions stay unseen.
            new = old._replace(ends=now)
            if old.phase(now) == "waiting":
                new = old._replace(starts=None, ends=None)
            sittings.set_schedule(connection, paper, new)
            closing = _Closing(old.starts, old.ends, new.ends)
            _CLOSINGS.record(connection, paper, [(WHOLE_PAPER, closing)])
        warnings = []
        extended = {id: found.seats[id].own.extra for id in found.writing_with_class()}
        if everyone:
            begun = [id for id in found.still_writing() if found.of(id).is_running(now)]
            sittings.end_windows(connection, paper, begun, now)
        if everyone and (losing := [id for id, extra in extended.items() if extra]):
            sittings.set_extra_time(connection, paper, dict.fromkeys(losing, ExtraTime()))
            lost = ", ".join(f"{id} ({extended[id]})" for id in losing)
            warnings.append(f"extra time is taken from {lost}; qbank paper extend gives it back")
    # Apart from the closing, which must stand even if marking is interrupted.
    with database.writing() as connection:
        found = replace(sitting_status(connection, name), warnings=warnings)
        return found, load_scripts(connection, found.issued, progress=progress, save=True)


def revoke_codes(database: Database, name: str, students: Sequence[str]) -> None:
    with database.writing() as connection:
        found = opened(connection, name, students)
        sittings.set_codes(connection, found.issued.id, dict.fromkeys(students))


def reissue_codes(
    database: Database,
    name: str,
    students: Sequence[str] | None,
    out: Path | None = None,
    confirmed: bool = False,
) -> SittingStatus:
    """Make new codes for ``students``, or for everyone.

    The old ones stop working, and the answers stay.
    """
    with database.writing() as connection:
        found = opened(connection, name, students or ())
        if not students and not confirmed and (working := found.at_work()):
            raise UnconfirmedError(
                f'"{name}" is being sat: {some(working, 5)} would be signed out, and could save '
                "nothing until given their new codes"
            )
        seated = [each.id for each in found.roster if each.id in found.seats]
        made = {student: codes.new_code() for student in students or seated}
        sittings.set_codes(connection, found.issued.id, _hashes(made))
        after = sitting_status(connection, name)
        if not students:
            sittings.ALL_CODES_REPLACED.record(connection, found.issued.id, [(WHOLE_PAPER, True)])
            after.warnings.append("every code that was already sent or printed has stopped working")
            if revoked := [id for id in seated if not found.seats[id].code_hash]:
                after.warnings.append(f"{some(revoked, 5)} had been shut out, but has a new code")
        return _handed_over(after, made, out)
