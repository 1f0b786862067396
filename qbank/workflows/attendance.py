"""Who has signed in to a paper, when they were last seen, and how far they have got."""

from datetime import UTC, datetime
from typing import NamedTuple

from qbank.people import Student
from qbank.store import responses, sittings
from qbank.store.database import Database
from qbank.workflows.records import Record
from qbank.workflows.sitting import SittingStatus, sitting_status


class Attendance(NamedTuple):
    """One student's progress through a sitting."""

    student: Student
    answered: int  # parts
    last_seen: float | None  # None if they have not signed in
    state: str  # their phase, "finished" or "revoked"


def attendance(database: Database, name: str) -> tuple[SittingStatus, list[Attendance]]:
    """A sitting's status, and the progress of each student who has a seat at it."""
    with database.reading() as connection:
        found = sitting_status(connection, name)
        handed_in = responses.handed_in(connection, found.issued.id)
        seen = sittings.last_seen(connection, found.issued.id)
    answered = {
        student: sum(bool(response.text.strip()) for response in held.answers().values())
        for student, held in handed_in.items()
    }
    return found, [
        Attendance(each, answered.get(each.id, 0), seen.get(each.id), _state(found, each.id))
        for each in found.roster
        if each.id in found.seats
    ]


def _state(found: SittingStatus, student: str) -> str:
    seat, phase = found.seats[student], found.of(student).phase(found.now)
    if not seat.code_hash:
        return "revoked"
    return "finished" if phase == "closed" and seat.own.finished is not None else phase


def status_record(found: SittingStatus, students: list[Attendance]) -> Record:
    """A sitting as ``paper status --json`` gives it."""
    schedule = found.schedule
    return {
        "paper": found.name,
        "state": schedule._replace(timer=None).phase(found.now),
        "starts": _moment(schedule.starts),
        "ends": _moment(schedule.ends),
        "timer": schedule.timer,
        "marks_released": schedule.shows_marks,
        "students": [
            {
                "student_id": each.student.id,
                "name": each.student.name,
                "state": each.state,
                "answered": each.answered,
                "extra_minutes": found.extra_minutes(each.student.id),
                "signed_in": each.last_seen is not None,
                "last_seen": _moment(each.last_seen),
                "started": _moment(found.seats[each.student.id].own.started),
                "ends": _moment(found.of(each.student.id).ends),
            }
            for each in students
        ],
    }


def _moment(seconds: float | None) -> str | None:
    if seconds is None:
        return None
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="seconds")
