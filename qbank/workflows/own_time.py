"""The instructor's changes to one student's time: extra time, and letting them back in."""

from collections.abc import Mapping
from pathlib import Path

from qbank.errors import QbankError, UnconfirmedError
from qbank.exchange.rosters.reading import read_roster
from qbank.people import ExtraTime
from qbank.phrasing import counted, some
from qbank.store import sittings
from qbank.store.database import Database
from qbank.workflows.sitting import (
    SittingStatus,
    check_unreleased,
    end_waiting,
    opened,
    sitting_status,
)


def read_extra_time(text: str) -> ExtraTime:
    extra = ExtraTime.read(text)
    if extra is None:
        raise QbankError(
            f'"{text}" is not extra time (write whole minutes, such as 15, or a share, such as 25%)'
        )
    return extra


def give_extra_time(
    database: Database, name: str, extras: Mapping[str, ExtraTime], confirmed: bool = False
) -> SittingStatus:
    """Give each of these students their extra time, in place of any that they had."""
    with database.writing() as connection:
        before = opened(connection, name, list(extras))
        check_unreleased(before, list(extras))
        if waiting := [
            each for each in extras if before.schedule.released and not before.of(each).starts
        ]:
            raise QbankError(f"{waiting[0]} has no time to add to (see qbank paper make-up --help)")
        end_waiting(connection, before, extras)
        sittings.set_extra_time(connection, before.issued.id, extras)
        after = sitting_status(connection, name)
        at_work, writing = set(before.at_work()), set(after.still_writing())
        for student, extra in extras.items():
            had = before.extra_minutes(student)
            if student in at_work and student not in writing and not confirmed:
                raise UnconfirmedError(
                    f"{student} is using {counted(had, 'extra minute')}; "
                    f"{after.extra_minutes(student)} in place of those would end their time at once"
                )
            if extra and (old := before.seats[student].own.extra) and old != extra:
                replaced = f"{old.percent:g}%" if old.percent else old.minutes
                after.warnings.append(f"these minutes replace the {replaced} that {student} had")
            _warn_if_shut_out(after, student)
        if not confirmed:
            _check_marks_unseen(before, after)
    return after


def extra_time_from_roster(
    database: Database, name: str, roster: str | Path, confirmed: bool = False
) -> tuple[SittingStatus, list[str]]:
    """Give the extra time in a class list's column. Gives the ids of those who got some too."""
    read = read_roster(roster)
    extras = {each.id: each.extra_time for each in read.students if each.extra_time}
    if not extras:
        cure = 'head a column "extra time", and write 25% or 15 min in it'
        problem = "; ".join([*read.notices, f"no one in this list has extra time ({cure})"])
        raise QbankError(problem, str(roster))
    after = give_extra_time(database, name, extras, confirmed)
    after.warnings[:0] = read.notices
    return after, list(extras)


def resume(
    database: Database, name: str, student: str, new_timer: bool, confirmed: bool = False
) -> SittingStatus:
    """Take back a student's "I have finished", and with ``new_timer`` their start too."""
    with database.writing() as connection:
        before = opened(connection, name, [student])
        check_unreleased(before, [student])
        if new_timer and not before.schedule.within(before.window(student)).timer:
            raise QbankError(f'"{name}" has no timer (qbank paper extend gives more time)')
        sittings.FINISHED.record(connection, before.issued.id, [(student, None)])
        if new_timer:
            sittings.STARTED.record(connection, before.issued.id, [(student, None)])
        after = sitting_status(connection, name)
        if after.of(student).is_over(after.now):
            cure = f"first run qbank paper extend {name} {student} MINUTES"
            if after.schedule.timer and not after.schedule.is_over(after.now):
                cure = "add --new-timer"
            raise QbankError(f"{student}'s time has run out ({cure})")
        if not confirmed:
            _check_marks_unseen(before, after)
    if not after.seats[student].code_hash:
        _warn_if_shut_out(after, student)
    return after


def _warn_if_shut_out(found: SittingStatus, student: str) -> None:
    seat = found.seats[student]
    if not seat.code_hash:
        found.warnings.append(f"{student}'s code is revoked (qbank paper reissue gives a new one)")
    elif seat.own.finished is not None:
        found.warnings.append(
            f"{student} has said that they have finished "
            f"(qbank paper resume {found.name} {student} lets them back in)"
        )


def _check_marks_unseen(before: SittingStatus, after: SittingStatus) -> None:
    """Ask for confirmation if someone could change answers whose marks they have been shown."""
    let_back_in = set(after.still_writing()) - set(before.still_writing())
    if before.schedule.marks_only and (
        knowing := sorted(id for id in let_back_in if before.seats[id].has_saved)
    ):
        raise UnconfirmedError(
            f'the marks of "{before.name}" are released, so {some(knowing, 5)} may know which '
            "of their answers to change"
        )
