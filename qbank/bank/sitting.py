"""The instructor's side of handing in: opening, closing and releasing a paper, time and codes."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from math import inf
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.bank import codes
from qbank.bank.scripts import Scripts, load_scripts
from qbank.documents.content import Format
from qbank.documents.output import Written
from qbank.errors import QbankError, unknown
from qbank.people import Student
from qbank.phrasing import some
from qbank.progress import Progress
from qbank.store import papers, responses, sittings
from qbank.store.database import Database, clock
from qbank.store.sittings import Schedule, Seat

LOCAL_ADDRESS = "http://127.0.0.1:8000"


class Times(NamedTuple):
    """What is not given stays as it was."""

    starts: float | None = None
    ends: float | None = None  # infinity takes a deadline away
    minutes: int | None = None  # from the start, in place of ``ends``


@dataclass
class Standing:
    """A paper's sitting, at one moment."""

    issued: papers.Issued
    roster: list[Student]
    schedule: Schedule
    seats: dict[str, Seat]
    now: float
    new_codes: dict[str, str] = field(default_factory=dict)
    codes_file: Path | None = None
    reopened: bool = False

    def of(self, student: str) -> Schedule:
        return self.schedule.extended(self.seats[student].extra_minutes)

    def still_writing(self) -> list[str]:
        """The students who can hand in, now or later."""
        admitted = (each.id for each in self.roster if each.id in self.seats)
        return [
            id for id in admitted if self.seats[id].code_hash and not self.of(id).is_over(self.now)
        ]


def time_text(moment: float) -> str:
    """In this machine's time zone, which it names."""
    return f"{datetime.fromtimestamp(moment).astimezone():%H:%M %Z on %a %d %b %Y}"


def progress_of(database: Database, name: str) -> tuple[Standing, dict[str, int]]:
    """With the number of parts that each student has answered."""
    with database.reading() as connection:
        found = _standing(connection, name)
        handed_in = responses.handed_in(connection, found.issued.id)
    return found, {
        student: sum(bool(response.text.strip()) for response in held.answers().values())
        for student, held in handed_in.items()
    }


def _standing(connection: Connection, name: str) -> Standing:
    issued = papers.load(connection, name)
    return Standing(
        issued,
        papers.roster(connection, issued),
        sittings.schedule(connection, issued.id),
        sittings.seats(connection, issued.id),
        clock(connection),
    )


def _opened(connection: Connection, name: str, students: Sequence[str] = ()) -> Standing:
    found = _standing(connection, name)
    if not found.seats:
        raise QbankError(
            f'"{name}" has not been opened (run qbank paper open {name}; a paper that was sat '
            f"only on paper needs just qbank paper release {name})"
        )
    for student in students:
        if student not in found.seats:
            raise unknown("student", student, (each.id for each in found.roster))
    return found


def _check_unreleased(found: Standing) -> None:
    if found.schedule.released:
        raise QbankError(
            f'"{found.issued.paper.name}" is released, so its solutions are known '
            "(issue a new paper for anyone who has yet to sit it)"
        )


def open_paper(
    database: Database, name: str, times: Times, address: str | None = None, out: Path | None = None
) -> Standing:
    """Codes are made the first time only. Later it changes the times, or opens the paper again."""
    with database.writing() as connection:
        before = _standing(connection, name)
        _check_unreleased(before)
        site = codes.site_address(address or before.schedule.address or LOCAL_ADDRESS)
        sittings.set_schedule(connection, before.issued.id, Schedule(site, *_span(before, times)))
        if before.seats:
            was_closed = before.schedule.phase(before.now) == "closed"
            return replace(_standing(connection, name), reopened=was_closed)
        made = {student.id: codes.new_code() for student in before.roster}
        sittings.add_seats(connection, before.issued.id, _hashes(made))
        return _handed_over(_standing(connection, name), made, out)


def _span(before: Standing, times: Times) -> tuple[float, float | None]:
    old, now = before.schedule, before.now
    if old.is_over(now):
        old = Schedule()
    starts = times.starts or old.starts or now
    ends = starts + 60 * times.minutes if times.minutes else times.ends or old.ends or inf
    if ends <= max(starts, now):
        passed = "has passed" if ends <= now else f"is not after the start, {time_text(starts)}"
        raise QbankError(f"the deadline, {time_text(ends)}, {passed} (give a later one)")
    return starts, None if ends == inf else ends


def _hashes(made: dict[str, str]) -> dict[str, str]:
    return {student: codes.hashed(code) for student, code in made.items()}


def _handed_over(found: Standing, made: dict[str, str], out: Path | None) -> Standing:
    """Called before the commit, so that no code takes effect unless the instructor has it."""
    name, address = found.issued.paper.name, found.schedule.address
    found.new_codes = made
    found.codes_file = codes.write_codes(name, out, address, found.roster, made)
    return found


def print_with_codes(
    database: Database,
    found: Standing,
    codes_file: Path | None,
    out: Path,
    format: Format,
    progress: Progress,
) -> Written:
    """The bank has only hashes, so codes that are not new are read from the instructor's file."""
    from qbank.documents.printing import write_papers

    paper = found.issued.paper
    known = found.new_codes.values() or codes.written_codes(paper.name, codes_file)
    by_hash = {codes.hashed(code): code for code in known}
    links = {
        seat.student: (codes.link(found.schedule.address, code), code)
        for seat in found.seats.values()
        if (code := by_hash.get(seat.code_hash or ""))
    }
    if not links:
        raise QbankError(
            f'no file of the codes of "{paper.name}" was found, so nothing was printed (name it '
            f"with --out, or make new codes with: qbank paper reissue {paper.name} --all)"
        )
    with database.reading() as connection:
        copies = papers.copies(connection, found.issued, found.roster)
    written = write_papers(paper, copies, out, format, progress, links=links)
    if missing := [student.id for student in found.roster if student.id not in links]:
        written.warnings.append(f"no working code was found to print for {some(missing, 5)}")
    return written


def close_paper(
    database: Database, name: str, everyone: bool, progress: Progress
) -> tuple[Standing, Scripts]:
    """The class's time ends now. Extra time runs on from there, unless ``everyone`` is to stop."""
    with database.writing() as connection:
        found = _opened(connection, name)
        old, now, paper = found.schedule, found.now, found.issued.id
        if old.phase(now) == "waiting":  # called off, so its questions stay unseen
            sittings.set_schedule(connection, paper, Schedule(old.address))
        elif old.phase(now) == "open":
            sittings.set_schedule(connection, paper, old._replace(ends=now))
        if everyone:
            extended = [id for id in found.still_writing() if found.seats[id].extra_minutes]
            sittings.set_extra_time(connection, paper, extended, 0)
    # Apart from the closing, which must stand even if marking is interrupted.
    with database.writing() as connection:
        found = _standing(connection, name)
        return found, load_scripts(connection, found.issued, progress=progress, save=True)


def release_paper(database: Database, name: str, progress: Progress) -> tuple[Scripts, list[str]]:
    """The marks that students can now see, and any warnings."""
    with database.writing() as connection:
        found = _standing(connection, name)
        if writing := found.still_writing():
            cure = f"qbank paper close {name}{' --all' * found.schedule.is_over(found.now)}"
            raise QbankError(
                f'{some(writing, 5)} can still hand in "{name}", so it is not released '
                f"(wait for the end, or run {cure})"
            )
        scripts = load_scripts(connection, found.issued, progress=progress, save=True)
        sittings.set_schedule(connection, found.issued.id, found.schedule._replace(released=True))
        ours = {question.template.id for question in found.issued.paper.questions}
        warnings = [
            f'"{other}" is not yet released, and also uses {some(sorted(ours & theirs), 5)}'
            for other, theirs in sittings.unreleased(connection).items()
            if ours & theirs
        ]
    return scripts, warnings


def give_extra_time(database: Database, name: str, student: str, minutes: int) -> Standing:
    """So many minutes after the class's end, in place of any that they had."""
    with database.writing() as connection:
        found = _opened(connection, name, [student])
        _check_unreleased(found)
        sittings.set_extra_time(connection, found.issued.id, [student], minutes)
        return _standing(connection, name)


def revoke_codes(database: Database, name: str, students: Sequence[str]) -> None:
    with database.writing() as connection:
        found = _opened(connection, name, students)
        sittings.set_codes(connection, found.issued.id, dict.fromkeys(students))


def reissue_codes(
    database: Database, name: str, students: Sequence[str] | None, out: Path | None = None
) -> Standing:
    """New codes for ``students``, or for everyone. The old ones stop working; answers stay."""
    with database.writing() as connection:
        found = _opened(connection, name, students or ())
        made = {student: codes.new_code() for student in students or found.seats}
        sittings.set_codes(connection, found.issued.id, _hashes(made))
        return _handed_over(_standing(connection, name), made, out)
