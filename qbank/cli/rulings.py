"""``qbank override``, ``regrade`` and ``history``: the instructor's own decisions."""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qbank.cli.consent import Yes, with_consent
from qbank.cli.context import AsJson, PaperName, StudentId, bank, warn_of_wrong_keys
from qbank.cli.output import print_json, print_table, progress, say, warn
from qbank.numerals import marks_text

if TYPE_CHECKING:
    pass

Labels = list[str] | None


def override(
    context: typer.Context,
    name: PaperName,
    student: StudentId,
    part: Annotated[str, typer.Argument(help="The part's label, such as Q1a.")],
    score: Annotated[str, typer.Argument(help='The marks: 1.5, 2/3, "full", or "auto" to undo.')],
    reason: Annotated[str, typer.Option(help="Why. The student's feedback shows it.")] = "",
    yes: Yes = False,
) -> None:
    """Record your own mark for one answer."""
    from qbank.workflows import ruling

    script, marked = with_consent(
        partial(ruling.override, bank(context), name, student, part, score, reason), yes
    )
    given = f"{marks_text(marked.mark.score)} of {marks_text(marked.out_of)}"
    total = f"{marks_text(script.score or Fraction())} of {marks_text(script.out_of)}"
    say(f"{script.student.id} {marked.label}: {given}. The total is now {total}.")


def regrade(
    context: typer.Context,
    name: PaperName,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Change nothing.")] = False,
    tolerance: Annotated[
        Labels, typer.Option(metavar="[PART=]SIZE", help="Such as 2%, or Q1b=0.5kN. Repeatable.")
    ] = None,
    drop: Annotated[Labels, typer.Option(metavar="PART", help="Count it for no one.")] = None,
    full_marks: Annotated[
        Labels, typer.Option(metavar="PART", help="Give its marks to everyone who handed in.")
    ] = None,
    restore: Annotated[
        Labels, typer.Option(metavar="PART", help="Undo --drop or --full-marks.")
    ] = None,
    blueprint: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Take the marking rules from this file.")
    ] = None,
    keep_templates: Annotated[
        bool, typer.Option("--keep-templates", help="Ignore newer versions of the templates.")
    ] = False,
    adopt: Annotated[
        Labels,
        typer.Option(
            metavar="QUESTION", help="Take its newest version, though it reads otherwise."
        ),
    ] = None,
    as_json: AsJson = False,
    yes: Yes = False,
) -> None:
    """Mark again, with corrected templates or new rules."""
    from qbank.workflows import regrading

    options = regrading.RegradeOptions(
        tolerance or (),
        drop or (),
        restore or (),
        blueprint,
        keep_templates,
        adopt or (),
        full_marks or (),
    )
    outcome = with_consent(
        partial(regrading.regrade, bank(context), name, options, dry_run, progress), yes
    )
    warn(outcome.warnings)
    warn_of_wrong_keys(context, name)
    if as_json:
        print_json(outcome.record())
        return
    say(f"Changes: {'; '.join(outcome.causes) or 'none to the templates or the rules'}.")
    rows = [
        (
            change.student.id,
            change.student.name,
            marks_text(change.before),
            marks_text(change.after),
            _signed_marks(change.after - change.before),
            ", ".join(change.labels),
        )
        for change in outcome.changes
    ]
    if rows:
        print_table(("Student", "Name", "Before", "After", "Change", "Parts"), rows, range(2, 5))
    gain = sum(change.after > change.before for change in outcome.changes)
    lose = sum(change.after < change.before for change in outcome.changes)
    remark = "This was a dry run: nothing was changed." if dry_run else ""
    say(f"{gain} gain and {lose} lose. {remark}")


def _signed_marks(change: Fraction) -> str:
    return f"+{marks_text(change)}" if change > 0 else marks_text(change)


def history(context: typer.Context, name: PaperName, student: StudentId) -> None:
    """Show every answer, override and total that a student has had."""
    from qbank.workflows import ruling

    print_table(
        ("When (UTC)", "Part", "What", "From"), ruling.history(bank(context), name, student)
    )
