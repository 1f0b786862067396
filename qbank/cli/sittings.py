"""``qbank paper open``, ``close`` and ``release``, ``status``, and a student's code."""

from __future__ import annotations

import re
import time
from datetime import datetime
from functools import partial
from math import ceil, inf
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qbank.cli.consent import Yes, with_consent
from qbank.cli.context import AsJson, Format, InFormat, PaperName, bank, warn_of_wrong_keys
from qbank.cli.output import print_files, print_json, print_table, progress, say, warn
from qbank.cli.times import read_moment
from qbank.errors import UnconfirmedError
from qbank.phrasing import counted, some

if TYPE_CHECKING:
    from qbank.workflows.attendance import Attendance
    from qbank.workflows.banks import Database
    from qbank.workflows.scripts import Scripts
    from qbank.workflows.sitting import SittingStatus

_YEAR = 366 * 24 * 60  # minutes
CodesFile = Annotated[
    Path | None,
    typer.Option("--out", metavar="FILE", help="The CSV of links and codes [NAME-codes.csv]."),
]


def open_paper(
    context: typer.Context,
    name: PaperName,
    url: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Where students reach the site.")
    ] = None,
    starts: Annotated[
        str | None, typer.Option("--from", metavar="TIME", help="Show no questions before this.")
    ] = None,
    until: Annotated[
        str | None, typer.Option(metavar="TIME", help='The deadline, or "never".')
    ] = None,
    minutes: Annotated[
        int | None, typer.Option(min=1, max=_YEAR, metavar="N", help="A deadline, from the start.")
    ] = None,
    timer: Annotated[
        int | None,
        typer.Option(
            min=0, max=_YEAR, metavar="N", help="Minutes for each student, from their own start."
        ),
    ] = None,
    out: CodesFile = None,
    print_to: Annotated[
        Path | None, typer.Option("--print", metavar="DIR", help="Print papers with QR codes.")
    ] = None,
    format: InFormat = Format.pdf,
    yes: Yes = False,
) -> None:
    """Open a paper on the site, and write the links and codes."""
    if until and minutes:
        raise typer.BadParameter("give either --until TIME or --minutes N")
    from qbank.workflows import sitting
    from qbank.workflows.practice import practice_warnings
    from qbank.workflows.timetable import Times

    ends = inf if until == "never" else read_moment(until, "--until")
    times, database = Times(read_moment(starts, "--from"), ends, minutes, timer), bank(context)

    def opening(confirmed: bool) -> SittingStatus:
        if starts and not until and not confirmed:
            _check_not_tomorrow(starts)
        if print_to and not confirmed:
            from qbank.workflows.printing import check_same_issue

            check_same_issue(database, name, print_to)
        return sitting.open_paper(database, name, times, url, out, bool(print_to), confirmed)

    found = with_consent(opening, yes)
    warn(found.warnings)
    warn_of_wrong_keys(context, name)
    say(_described(found))
    if found.codes_file:
        students = counted(len(found.new_codes), "student")
        say(f"Wrote the links and codes of {students} to {found.codes_file}")
        say("Keep that file private. The bank cannot give these codes again.")
        extended = [
            f"{id} ({seat.own.extra})" for id, seat in found.seats.items() if seat.own.extra
        ]
        if extended:
            say(f"Extra time, from the roster: {some(extended)}")
        warn(address_warnings(found.schedule.address))
        warn(practice_warnings(database, name))
    else:
        say(
            f"The codes already made still work. To replace one: qbank paper reissue {name} STUDENT"
        )
    if print_to:
        from qbank.workflows.printed_codes import print_with_codes

        written = print_with_codes(database, found, out, print_to, format.value, progress)
        warn(written.warnings)
        if found.schedule.timer:
            warn(["these printed papers show the questions, whether or not a timer has started"])
        print_files(written.files)
        if written.remark:
            say(f"{written.remark} Use another folder, since those papers have no codes.")
    say(f"Students go to {found.schedule.address} while qbank serve is running.")


def _check_not_tomorrow(starts: str) -> None:
    """Ask for confirmation of a start that has no date and is well past.

    It was probably meant for another day.
    """
    moment = read_moment(starts, "--from") or 0
    if re.match(r"\s*\d\d?:", starts) and moment < time.time() - 3600:
        raise UnconfirmedError(
            f"{starts} today has passed, so the questions would show at once; for another day, "
            "give the date too",
            "--from",
        )


def address_warnings(address: str) -> list[str]:
    if re.match(r"https?://(127\.|localhost\b|\[::1\])", address):
        return [f"the links lead to {address}, which only this machine can reach (give --url)"]
    if address.startswith("http:"):
        return ["codes and answers will cross the network unencrypted (use an https address)"]
    return []


def _described(found: SittingStatus) -> str:
    from qbank.workflows.timetable import time_text

    name, schedule = found.name, found.schedule
    starts, ends = schedule.starts, schedule.ends
    if schedule.released:
        return f"{name} is released."
    if schedule.marks_only:
        return f"The marks of {name} are released, but not its keys or solutions."
    if starts is None:
        return f"{name} is not open."
    until = f"until {time_text(ends)}" if ends else f"until you run: qbank paper close {name}"
    if schedule.timer:
        until += f"\nEach student has {counted(schedule.timer, 'minute')}, from pressing Start."
    if found.now < starts:
        return f"{name} will be open from {time_text(starts)} {until}"
    if ends and ends <= found.now:
        return f"{name} closed at {time_text(ends)}."
    return f"{name} is open {until}"


def status(context: typer.Context, name: PaperName, as_json: AsJson = False) -> None:
    """Show whether a paper is open, who has signed in, and each student's progress."""
    from qbank.workflows.attendance import attendance, status_record

    database = bank(context)
    found, students = attendance(database, name)
    if as_json:
        print_json(status_record(found, students))
        return
    say(_described(found))
    rows = [
        (
            each.student.id,
            each.student.name,
            f"{each.answered} of {len(found.issued.paper.labels)}",
            _extra_minutes(found, each.student.id),
            _state(found, each),
            _last_seen(found, each),
        )
        for each in students
    ]
    if rows:
        header = ("Student", "Name", "Answered", "Extra minutes", "State", "Last seen")
        print_table(header, rows, right=(2, 3))
        signed_in = sum(each.last_seen is not None for each in students)
        say(f"Signed in: {signed_in:,} of {counted(len(students), 'student')}.")
    _tell_of_late_answers(database, name)


def _extra_minutes(found: SittingStatus, student: str) -> str:
    extra, minutes = found.seats[student].own.extra, found.extra_minutes(student)
    if extra.percent:
        return f"{minutes} ({extra})" if minutes else str(extra)
    return str(minutes or "")


def _state(found: SittingStatus, each: Attendance) -> str:
    ends = found.of(each.student.id).ends
    if each.state == "open" and found.schedule.timer and ends:
        return f"open, {ceil((ends - found.now) / 60)} min left"
    state = "not started" if each.state == "ready" else each.state
    return f"{state} (make-up)" if found.window(each.student.id) else state


def _last_seen(found: SittingStatus, each: Attendance) -> str:
    if each.last_seen is None:
        return "not signed in"
    seen = datetime.fromtimestamp(each.last_seen)
    is_today = seen.date() == datetime.fromtimestamp(found.now).date()
    return f"{seen:%H:%M}" if is_today else f"{seen:%H:%M %a %d %b}"


def _tell_of_late_answers(database: Database, name: str) -> None:
    from qbank.workflows.lateness import late_answers

    if late := late_answers(database, name):
        students = some(list(dict.fromkeys(each.student.id for each in late)), 5)
        say(
            f"To accept or decline: {counted(len(late), 'late answer')}, from {students} "
            f"(qbank review {name})."
        )


def close(
    context: typer.Context,
    name: PaperName,
    everyone: Annotated[bool, typer.Option("--all", help="Take away extra time too.")] = False,
) -> None:
    """End the handing in, and mark the answers. Any extra time runs on from now."""
    from qbank.workflows import sitting
    from qbank.workflows.timetable import time_text

    database = bank(context)
    found, scripts = sitting.close_paper(database, name, everyone, progress)
    warn(found.warnings)
    warn_of_wrong_keys(context, name)
    say(f"{_described(found)} {_handed_in(scripts)}")
    if later := [student for student in found.still_writing() if found.window(student)]:
        say(f"The make-up of {some(later, 5)} goes on (qbank paper make-up --close ends it).")
    if not found.is_opened:
        return
    if found.schedule.starts is None and not found.schedule.released:
        say(f"It was called off before its start. To undo that: qbank paper open {name}")
        return
    _tell_of_late_answers(database, name)
    if writing := found.writing_with_class():
        last = time_text(max(found.of(student).ends or 0 for student in writing))
        say(f"With extra time, {some(writing, 5)} can hand in until {last}.")
        say(f"To end that now: qbank paper close {name} --all")
    if not found.schedule.released:
        say(f"Show the marks and solutions with: qbank paper release {name}")


def _handed_in(scripts: Scripts) -> str:
    from qbank.workflows.totals import class_totals

    told = f"{len(scripts.handed_in):,} of {counted(len(scripts), 'student')} handed in."
    if waiting := sum(each.to_review for each in class_totals(scripts)):
        told += f" To review: {counted(waiting, 'answer')} (qbank review {scripts.paper.name})."
    return told


def release(
    context: typer.Context,
    name: PaperName,
    marks_only: Annotated[
        bool, typer.Option("--marks-only", help="Keep back the keys and solutions.")
    ] = False,
    yes: Yes = False,
) -> None:
    """Show students their marks and solutions. It frees the paper's numbers for practice."""
    from qbank.workflows.releasing import release_paper

    database = bank(context)
    releasing = partial(release_paper, database, name, progress, marks_only=marks_only)
    scripts, warnings = with_consent(releasing, yes)
    warn(warnings)
    warn_of_wrong_keys(context, name)
    if marks_only:
        say(f"The marks of {name} are released. {_handed_in(scripts)}")
        say(f"Show the keys and solutions with: qbank paper release {name}")
    else:
        say(f"{name} is released. {_handed_in(scripts)}")
    _tell_of_late_answers(database, name)


def revoke(
    context: typer.Context,
    name: PaperName,
    students: Annotated[list[str], typer.Argument(metavar="STUDENT...", help="Their ids.")],
) -> None:
    """Stop students' codes from working. Their answers are kept."""
    from qbank.workflows import sitting

    sitting.revoke_codes(bank(context), name, students)
    say(f"Revoked {counted(len(set(students)), 'code')}. Make new ones with: qbank paper reissue")


def reissue(
    context: typer.Context,
    name: PaperName,
    students: Annotated[
        list[str] | None, typer.Argument(metavar="[STUDENT...]", help="Their ids.")
    ] = None,
    everyone: Annotated[bool, typer.Option("--all", help="Every student.")] = False,
    out: CodesFile = None,
    yes: Yes = False,
) -> None:
    """Give students new codes. Their old ones stop working, and their answers are kept."""
    if bool(students) == everyone:
        raise typer.BadParameter("name the students, or else give --all")
    from qbank.workflows import sitting

    found = with_consent(partial(sitting.reissue_codes, bank(context), name, students, out), yes)
    warn(found.warnings)
    if students:
        print_table(("Student", "New code"), found.new_codes.items())
    say(f"Wrote {counted(len(found.new_codes), 'new code')} to {found.codes_file}")
