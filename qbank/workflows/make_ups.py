"""A place online for a student who joins late, and a time of their own for a make-up."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.errors import QbankError, UnconfirmedError
from qbank.phrasing import some
from qbank.store import responses, sittings, standing
from qbank.store.database import Database
from qbank.store.schedules import OwnWindow, Schedule
from qbank.workflows import codes
from qbank.workflows.named_students import present_student
from qbank.workflows.sitting import LOCAL_ADDRESS, SittingStatus, seat_students, sitting_status
from qbank.workflows.timetable import Times, rescheduled


class OnlineRequest(NamedTuple):
    """The times that some students are to have, if not the class's, and where their codes go."""

    times: Times = Times()
    address: str | None = None  # of the site
    codes_file: Path | None = None

    @property
    def has_times(self) -> bool:
        return self.times != Times()


def give_places(
    connection: Connection, name: str, students: Sequence[str], online: OnlineRequest
) -> SittingStatus:
    """Seat newcomers, if the paper is sat online or they have times of their own."""
    found = sitting_status(connection, name)
    if students and online.has_times:
        return _with_own_window(connection, found, students, online)
    unseated = [student for student in students if student not in found.seats]
    if not (unseated and found.is_opened):
        return found
    schedule = found.schedule
    if (schedule.starts is not None and schedule.is_over(found.now)) or schedule.released:
        # The class's page would show them their questions, or even their keys, before they sit.
        sittings.set_windows(connection, found.issued.id, dict.fromkeys(unseated, OwnWindow()))
        found.warnings.append(
            f'the time for "{name}" is over, so the site shows nothing yet to {some(unseated, 5)} '
            f"(give them a time with: qbank paper make-up {name} {unseated[0]} --minutes N)"
        )
    return seat_students(connection, found, unseated, online.codes_file)


def set_make_up(
    database: Database,
    name: str,
    ids: Sequence[str],
    online: OnlineRequest,
    confirmed: bool = False,
) -> SittingStatus:
    """Give students a time online apart from the class's, and a code to any who have none."""
    if online.times.ends is None and not online.times.minutes:
        raise QbankError("a make-up needs an end (give --minutes N or --until TIME)")
    with database.writing() as connection:
        found = sitting_status(connection, name)
        students = _students(connection, found, ids)
        if not confirmed:
            _check_nothing_seen(connection, found, students)
        return _with_own_window(connection, found, students, online)


def end_make_up(database: Database, name: str, ids: Sequence[str]) -> SittingStatus:
    """End these students' own time at once. One that has not started is called off."""
    with database.writing() as connection:
        found = sitting_status(connection, name)
        students = _students(connection, found, ids)
        if without := [each for each in students if not found.window(each)]:
            raise QbankError(
                f"there is no make-up for {some(without)} (qbank paper close {name} ends the "
                "class's time)"
            )
        sittings.end_windows(connection, found.issued.id, students, found.now)
        return sitting_status(connection, name)


def _students(connection: Connection, found: SittingStatus, ids: Sequence[str]) -> list[str]:
    students = [present_student(connection, found.issued, each).id for each in dict.fromkeys(ids)]
    if spares := sorted(standing.spares(connection, found.issued.id).intersection(students)):
        raise QbankError(
            f"{spares[0]} is a spare (give it to a student first, with qbank paper sat or rename)"
        )
    return students


def _check_nothing_seen(
    connection: Connection, found: SittingStatus, students: Sequence[str]
) -> None:
    """Ask first about a student who has sat the paper, or may have read their own copy."""
    paper, name = found.issued.id, found.name
    sitting_now = set(found.still_writing())
    earlier = [each for each in students if each not in sitting_now]
    answered, seen = responses.sources(connection, paper), sittings.last_seen(connection, paper)
    has_fresh_copy = standing.papers_sat(connection, paper)
    if again := [each for each in earlier if each in answered]:
        raise UnconfirmedError(f'{some(again, 5)} handed in "{name}", and could change the answers')
    if knowing := [
        each
        for each in earlier
        if each in seen
        and each not in has_fresh_copy
        and found.of(each).phase(found.now) != "waiting"
    ]:
        shown = "solutions" if found.of(knowing[0]).released else "questions"
        raise UnconfirmedError(
            f"{some(knowing, 5)} signed in, and may have read their {shown}. For new numbers, "
            f"first run qbank paper add {name} --copies 1, and then qbank paper sat {name} "
            f"{knowing[0]} with that spare's id"
        )


def _with_own_window(
    connection: Connection, found: SittingStatus, students: Sequence[str], online: OnlineRequest
) -> SittingStatus:
    paper, schedule = found.issued.id, found.schedule
    address = codes.site_address(online.address or schedule.address or LOCAL_ADDRESS)
    sittings.set_schedule(connection, paper, schedule._replace(address=address))
    new = rescheduled(Schedule(timer=schedule.timer), Schedule(), online.times, found.now)
    window = OwnWindow(new.starts, new.ends, new.timer)
    sittings.set_windows(connection, paper, dict.fromkeys(students, window))
    # One who is in the middle of the paper keeps the timer that is running.
    restarting = [each for each in students if each in found.seats and each not in found.at_work()]
    for event in (sittings.STARTED, sittings.FINISHED):
        event.record(connection, paper, ((student, None) for student in restarting))
    warnings = []
    if schedule.released:
        warnings.append(f'"{found.name}" is released, so classmates have its worked solutions')
    if new.timer and new.starts and new.ends and new.starts + 60 * new.timer > new.ends + 1:
        warnings.append(
            f"the make-up ends before its timer of {new.timer} minutes could (give a later end, "
            "or another --timer)"
        )
    seats = found.seats
    if revoked := [each for each in students if each in seats and not seats[each].code_hash]:
        warnings.append(f"the code of {some(revoked)} is revoked (qbank paper reissue replaces it)")
    after = replace(sitting_status(connection, found.name), warnings=warnings)
    unseated = [student for student in students if student not in seats]
    return seat_students(connection, after, unseated, online.codes_file)
