"""``qbank paper extend`` and ``resume``: one student's time."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qbank.cli.consent import Yes, with_consent
from qbank.cli.context import PaperName, StudentId, bank
from qbank.cli.output import say, warn
from qbank.errors import QbankError
from qbank.phrasing import counted

if TYPE_CHECKING:
    from qbank.workflows.sitting import SittingStatus


def extend(
    context: typer.Context,
    name: PaperName,
    student: Annotated[str | None, typer.Argument(metavar="[STUDENT]", help="Their id.")] = None,
    time: Annotated[
        str | None, typer.Argument(metavar="[TIME]", help="Minutes, or a share such as 25%.")
    ] = None,
    roster: Annotated[
        Path | None, typer.Option(metavar="FILE", help='A class list with an "extra time" column.')
    ] = None,
    yes: Yes = False,
) -> None:
    """Give students extra time, in place of any that they had."""
    from qbank.workflows import own_time

    if roster and student is None:
        from_roster = partial(own_time.extra_time_from_roster, bank(context), name, roster)
        found, students = with_consent(from_roster, yes)
    elif student is not None and time is not None and not roster:
        try:
            extras = {student: own_time.read_extra_time(time)}
        except QbankError as error:
            raise typer.BadParameter(error.message) from None
        found = with_consent(partial(own_time.give_extra_time, bank(context), name, extras), yes)
        students = [student]
    else:
        raise typer.BadParameter("give either a student and their extra time, or --roster FILE")
    warn(found.warnings)
    for each in students:
        _tell_of_extra_time(found, each)


def _tell_of_extra_time(found: SittingStatus, student: str) -> None:
    own, minutes = found.seats[student].own, found.extra_minutes(student)
    amount = counted(minutes, "extra minute")
    if own.extra.percent:
        amount = f"{amount} ({own.extra})" if minutes else f"{own.extra} extra time"
    say(f"{student} has {amount}{_until(found, student) or ' after the paper is closed'}.")
    if not minutes or own.finished is not None or not found.of(student).is_over(found.now):
        return
    if found.schedule.timer and own.started:
        warn(
            [
                "that time has passed: the minutes count from the end of their timer "
                f"(give more, or run qbank paper resume {found.name} {student} --new-timer)"
            ]
        )
    elif found.schedule.ends:
        warn(["that time has passed: the minutes count from the class's end (give more)"])


def _until(found: SittingStatus, student: str) -> str:
    from qbank.workflows.timetable import time_text

    own = found.of(student)
    timer = f", with a timer of {counted(own.timer, 'minute')}" if own.timer else ""
    return f"{timer}, until {time_text(own.ends)}" if own.ends else timer


def resume(
    context: typer.Context,
    name: PaperName,
    student: StudentId,
    new_timer: Annotated[
        bool, typer.Option("--new-timer", help="Let them start their timer afresh.")
    ] = False,
    yes: Yes = False,
) -> None:
    """Let a student who has finished go back to their paper. Their answers are kept."""
    from qbank.workflows import own_time

    found = with_consent(partial(own_time.resume, bank(context), name, student, new_timer), yes)
    warn(found.warnings)
    say(f"{student} can go on{_until(found, student)}.")
