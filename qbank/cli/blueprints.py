"""``qbank paper new``."""

import sys
from typing import Annotated

import typer

from qbank.cli.context import InUnits, ToFile, bank_if_any
from qbank.cli.output import say, warn


def new(
    context: typer.Context,
    topic: Annotated[
        list[str] | None, typer.Option(metavar="T", help="A topic to examine. Repeat it for more.")
    ] = None,
    marks: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="The paper's total marks.")
    ] = None,
    minutes: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="The time allowed.")
    ] = None,
    out: ToFile = None,
    units: InUnits = None,
) -> None:
    """Write a balanced, commented blueprint to start from."""
    from qbank.workflows.new_blueprint import new_blueprint

    database = bank_if_any(context)
    made = new_blueprint(database, topic or (), marks, minutes, out, units)
    warn(made.warnings)
    if out is None:
        sys.stdout.write(made.source)
        return
    say(f"Wrote {out}: {made.summary}")
    if database is None:
        say("There is no bank here yet. Make one with: qbank init")
    say(f"Issue it with: qbank paper create {out} --roster FILE --out DIR")
