"""``qbank paper add``, ``rename``, ``withdraw``, ``sat`` and ``make-up``: changes to a class."""

from __future__ import annotations

from functools import partial
from math import inf
from pathlib import Path
from shlex import quote
from typing import TYPE_CHECKING, Annotated

import typer

from qbank.cli.consent import Yes, with_consent
from qbank.cli.context import Format, InFormat, PaperName, StudentId, bank, warn_of_wrong_keys
from qbank.cli.marks import show_class
from qbank.cli.output import print_files, print_table, progress, say, warn
from qbank.cli.papers import NoKey, Scan, Solutions
from qbank.cli.sittings import address_warnings
from qbank.cli.times import read_moment
from qbank.errors import QbankError
from qbank.people import Student
from qbank.phrasing import counted, some

if TYPE_CHECKING:
    from qbank.workflows.joining import Joined
    from qbank.workflows.make_ups import OnlineRequest
    from qbank.workflows.sitting import SittingStatus

_YEAR = 366 * 24 * 60  # minutes
Students = Annotated[list[str], typer.Argument(metavar="STUDENT...", help="Their ids.")]
From = Annotated[
    str | None, typer.Option("--from", metavar="TIME", help="The start of their own time online.")
]
Until = Annotated[str | None, typer.Option(metavar="TIME", help='Their deadline, or "never".')]
Minutes = Annotated[
    int | None, typer.Option(min=1, max=_YEAR, metavar="N", help="Their deadline, from the start.")
]
Timer = Annotated[
    int | None,
    typer.Option(min=0, max=_YEAR, metavar="N", help="Minutes for each, from their own start."),
]
Address = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Where students reach the site.")
]
Codes = Annotated[Path | None, typer.Option(metavar="FILE", help="The CSV for any new codes.")]


def add(
    context: typer.Context,
    paper: PaperName,
    student: Annotated[
        str | None, typer.Argument(metavar="[STUDENT]", help="The newcomer's id.")
    ] = None,
    name: Annotated[str, typer.Option(metavar="TEXT", help="The newcomer's name.")] = "",
    roster: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Add those on this list who are new.")
    ] = None,
    copies: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Add spare copies, with no names.")
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Print only theirs here.")] = None,
    format: InFormat = Format.pdf,
    solutions: Solutions = False,
    no_key: NoKey = False,
    scan: Scan = False,
    starts: From = None,
    until: Until = None,
    minutes: Minutes = None,
    timer: Timer = None,
    url: Address = None,
    codes: Codes = None,
    yes: Yes = False,
) -> None:
    """Add students or spares to an issued paper. No one else's numbers change."""
    given = [each for each in (student, roster, copies) if each is not None]
    if len(given) != 1:
        raise typer.BadParameter("give one of STUDENT, --roster FILE and --copies N")
    if name and student is None:
        raise typer.BadParameter("--name goes with one STUDENT")
    if student and Path(student).suffix.lower() in (".csv", ".xlsx", ".xls", ".ods", ".tsv"):
        raise typer.BadParameter(f"{student} is a file, not an id (write --roster {student})")
    from qbank.documents.scan_sheet import check_scannable
    from qbank.workflows import joining, printing

    if scan:
        check_scannable(format.value)
    online = _online(starts, until, minutes, timer, url, codes)
    database, who = bank(context), given[0]
    joiners = Student(who, name) if isinstance(who, str) else who

    def adding(confirmed: bool) -> Joined:
        if out and not confirmed:
            printing.check_same_issue(database, paper, out)
        return joining.add_students(database, paper, joiners, online, progress)

    joined = with_consent(adding, yes)
    warn(joined.warnings)
    warn_of_wrong_keys(context, paper)
    _tell_of_joiners(paper, joined, are_spares=copies is not None)
    if not joined.ids:
        return
    _tell_of_places(joined.online, joined.ids)
    chosen = "".join(f" --student {quote(each)}" for each in joined.ids)
    again = f"qbank paper render {paper}{chosen} --out DIR{' --scan' if scan else ''}"
    if out is None:
        say(f"Print with: {again}")
        return
    try:
        written = printing.render(
            database,
            paper,
            out,
            format.value,
            progress,
            solutions,
            key_size="none" if no_key else "usual",
            confirmed=True,
            scan=scan,
            only=joined.ids,
        )
    except QbankError as error:
        error.message += f". The new copies are safe in the bank; print them with: {again}"
        raise
    warn(written.warnings)
    print_files(written.files)


def _tell_of_joiners(paper: str, joined: Joined, are_spares: bool) -> None:
    if added := [student.id for student in joined.added]:
        number = counted(len(added), "spare" if are_spares else "student")
        say(f"Added {number} to {paper}: {some(added)}")
    for student in joined.returned:
        say(f"{student.id} was withdrawn, and is back on {paper} with the same numbers.")
    if not joined.ids:
        say(f"No one on that list is new to {paper}, so nothing has changed.")
    if are_spares:
        say(f"When one is used, say who sat it: qbank paper sat {paper} STUDENT {added[0]}")


def _online(
    starts: str | None,
    until: str | None,
    minutes: int | None,
    timer: int | None,
    url: str | None,
    codes: Path | None,
) -> OnlineRequest:
    if until and minutes:
        raise typer.BadParameter("give either --until TIME or --minutes N")
    from qbank.workflows.make_ups import OnlineRequest
    from qbank.workflows.timetable import Times

    ends = inf if until == "never" else read_moment(until, "--until")
    return OnlineRequest(Times(read_moment(starts, "--from"), ends, minutes, timer), url, codes)


def _tell_of_places(found: SittingStatus, students: list[str]) -> None:
    """Say what time these students have of their own, and where any new codes are."""
    from qbank.workflows.timetable import time_text

    window = found.window(students[0])
    if window and window.starts is not None:
        until = f"until {time_text(window.ends)}" if window.ends else "until you close it"
        timer = f", with a timer of {counted(window.timer, 'minute')}" if window.timer else ""
        say(f"For {some(students, 5)}, it is open from {time_text(window.starts)} {until}{timer}.")
        say(f"Afterwards, show them their marks with: qbank paper release {found.name}")
    if found.codes_file:
        print_table(("Student", "New code"), found.new_codes.items())
        say(f"Wrote {counted(len(found.new_codes), 'new code')} to {found.codes_file}")
        warn(address_warnings(found.schedule.address))


def make_up(
    context: typer.Context,
    name: PaperName,
    students: Students,
    starts: From = None,
    until: Until = None,
    minutes: Minutes = None,
    timer: Timer = None,
    url: Address = None,
    codes: Codes = None,
    close: Annotated[bool, typer.Option("--close", help="End it now, or call it off.")] = False,
    yes: Yes = False,
) -> None:
    """Give students a time of their own online, even once the paper is closed or released."""
    from qbank.workflows import make_ups

    online = _online(starts, until, minutes, timer, url, codes)
    if close and online.has_times:
        raise typer.BadParameter("--close takes no times")
    if close:
        make_ups.end_make_up(bank(context), name, students)
        say(f"The make-up is over for {some(students, 5)}.")
        return
    found = with_consent(partial(make_ups.set_make_up, bank(context), name, students, online), yes)
    warn(found.warnings)
    warn_of_wrong_keys(context, name)
    _tell_of_places(found, students)


def rename(
    context: typer.Context,
    name: PaperName,
    old_id: Annotated[str, typer.Argument(metavar="OLD_ID", help="The student's present id.")],
    new_id: Annotated[str, typer.Argument(metavar="NEW_ID", help="The id that they are to have.")],
) -> None:
    """Change a student's id. Their numbers, answers, marks and link are kept."""
    from qbank.workflows.class_changes import rename_student

    warn(rename_student(bank(context), name, old_id, new_id))
    say(f"{old_id} is {new_id.strip()} on {name}. Sheets and scans with the old id are still read.")


def withdraw(
    context: typer.Context,
    name: PaperName,
    students: Students,
    undo: Annotated[bool, typer.Option("--undo", help="Bring them back, as they were.")] = False,
    yes: Yes = False,
) -> None:
    """Take students out of a paper's prints, results and statistics. Their history is kept."""
    from qbank.workflows.class_changes import withdraw_students

    done = with_consent(partial(withdraw_students, bank(context), name, students, undo), yes)
    warn(done.warnings)
    if not done.ids:
        say("Nothing has changed.")
    elif undo:
        say(f"Back on {name}, with the same numbers, answers and marks: {some(done.ids)}")
    else:
        say(f"Withdrew {counted(len(done.ids), 'student')} from {name}: {some(done.ids)}")
        if done.with_answers:
            say(f"The answers and marks of {some(done.with_answers)} are kept, but do not count.")
        say(f"To undo that: qbank paper withdraw {name} {' '.join(map(quote, done.ids))} --undo")


def sat(
    context: typer.Context,
    name: PaperName,
    student: StudentId,
    paper_of: Annotated[
        str, typer.Argument(metavar="PAPER_OF", help="The id printed on the paper that they sat.")
    ],
    swap: Annotated[bool, typer.Option("--swap", help="Each sat the other's paper.")] = False,
    yes: Yes = False,
) -> None:
    """Mark a student against someone else's paper, or a spare. Their own id undoes it."""
    from qbank.workflows.papers_sat import record_papers_sat

    recording = partial(record_papers_sat, bank(context), name, student, paper_of, swap)
    scripts, notices = with_consent(recording, yes)
    for notice in notices or ["That was known already, so nothing has changed."]:
        say(notice)
    say()
    show_class(scripts)
